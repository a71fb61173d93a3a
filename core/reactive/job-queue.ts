/** A binary heap that gives out the job with the lowest `order` first. */
export class JobQueue<Job extends { order: number }> {
  #heap: Job[] = [];
  /** Set when the order of a waiting job has changed. */
  disordered = false;

  add(job: Job): void {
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
      // A sorted array is a heap.
      heap.sort((a, b) => a.order - b.order);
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
