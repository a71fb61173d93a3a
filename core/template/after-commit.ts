import type { Owner } from '../reactive/owner.js';

let depth = 0;
const waiting: [Owner, () => void][] = [];

export function startCommit(): void {
  depth++;
}

export function endCommit(): void {
  if (--depth === 0 && waiting.length > 0) {
    waiting.splice(0).forEach(([owner, work]) => owner.attempt(work));
  }
}

/** Runs `work` once the template that is being rendered is whole and in its place. */
export function afterCommit(owner: Owner, work: () => void): void {
  startCommit();
  waiting.push([owner, work]);
  endCommit();
}
