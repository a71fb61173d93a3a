/** Tells whether the children of a node have changed, without a look at each of them. */
export class ChildWatch {
  #parent: Node | undefined;
  #observer = new MutationObserver(() => this.stop());

  start(parent: Node): void {
    this.#observer.observe((this.#parent = parent), { childList: true });
  }

  /** Stops, and says whether it has watched `parent` since `start` and seen no change. */
  stop(parent?: Node | null): boolean {
    const isSame = parent === this.#parent && this.#observer.takeRecords().length === 0;
    this.#parent = undefined;
    this.#observer.disconnect();
    return isSame;
  }
}
