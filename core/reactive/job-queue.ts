/**
 * Gives out the job with the lowest `order` first. Most arrive in order, and wait in a plain line,
 * which halves the cost of a wide update. The others wait in a binary heap.
 */
export class JobQueue<Job extends { order: number }> {
  #line: Job[] = [];
  /** How much of the line has been given out. */
  #taken = 0;
  #heap: Job[] = [];
  /** Set when the order of a waiting job has changed. */
  disordered = false;

  add(job: Job): void {
    const line = this.#line;
    if (line.length === 0 || line[line.length - 1].order < job.order) {
      line.push(job);
      return;
    }
    const heap = this.#heap;
    let index = heap.length;
    while (index > 0 && heap[(index - 1) >> 1].order > job.order) {
      heap[index] = heap[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    heap[index] = job;
  }

  take(): Job | undefined {
    const heap = this.#heap;
    if (this.disordered) {
      this.disordered = false;
      const waiting = this.#line.slice(this.#taken).concat(heap.splice(0));
      this.#line = waiting.sort((a, b) => a.order - b.order);
      this.#taken = 0;
    }
    const line = this.#line;
    if (line.length > 0 && (heap.length === 0 || line[this.#taken].order < heap[0].order)) {
      const job = line[this.#taken++];
      if (this.#taken === line.length) {
        line.length = this.#taken = 0;
      }
      return job;
    }
    const first = heap[0];
    const last = heap.pop()!;
    let index = 0;
    for (let child = 1; child < heap.length; child = index * 2 + 1) {
      if (child + 1 < heap.length && heap[child + 1].order < heap[child].order) {
        child++;
      }
      if (last.order < heap[child].order) {
        break;
      }
      heap[index] = heap[child];
      index = child;
    }
    if (index < heap.length) {
      heap[index] = last;
    }
    return first;
  }
}
