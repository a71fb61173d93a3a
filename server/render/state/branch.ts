let current: Branch | undefined;

/** The branch that is being rendered. There is none outside functions that have had to wait. */
export function currentBranch(): Branch | undefined {
  return current;
}

/**
 * Output that may turn out not to be needed: one pass of a function that is waiting, or a view or
 * component that a later pass may take over. What waits inside a dropped pass is held back. If it
 * ran again too, each level of nesting would double the work.
 */
export class Branch {
  isDropped = false;
  #outer: Branch | undefined;
  #held: (() => void)[] | undefined;

  constructor(outer: Branch | undefined) {
    this.#outer = outer;
  }

  /** Calls `resume` now, or when this is in no dropped pass any more. */
  whenKept(resume: () => void): void {
    const path = this.#path();
    const dropped = path.findIndex((branch) => branch.isDropped);
    if (dropped === -1) {
      resume();
      return;
    }
    let isHeld = true;
    const check = (): void => {
      if (isHeld) {
        isHeld = false;
        this.whenKept(resume);
      }
    };
    path.slice(0, dropped).forEach((branch) => (branch.#held ??= []).push(check));
  }

  /** Makes it a part of the branch that is being rendered. */
  takeOver(): void {
    if (current === undefined || !current.#path().includes(this)) {
      this.#outer = current;
    }
    this.#held?.splice(0).forEach((check) => check());
  }

  #path(): Branch[] {
    const path: Branch[] = [this];
    for (let branch = this.#outer; branch !== undefined; branch = branch.#outer) {
      path.push(branch);
    }
    return path;
  }
}

export function runInBranch<Result>(branch: Branch | undefined, work: () => Result): Result {
  const outer = current;
  current = branch;
  try {
    return work();
  } finally {
    current = outer;
  }
}
