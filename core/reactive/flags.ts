// The first six bits are alien-signals' own: its propagation reads and writes them.

/** Has a value that others can depend on. */
export const MUTABLE = 1;
/** Wants to be told of the next change. Off while the node waits in the queue. */
export const WATCHING = 2;
/** Its function is on the stack. */
export const RUNNING = 4;
/** Wrote, while running, to something that it had already read. */
export const RECURSED = 8;
/** Must run again. */
export const DIRTY = 16;
/** Something upstream changed, which may or may not reach it. */
export const PENDING = 32;

/** Remembers what it read, but is in nobody's list of readers. */
export const ASLEEP = 64;
/** A computed that holds an error, or nothing yet, in place of a value. */
export const FAILED = 128;
/** Runs at the end of the write that reached it, not in the queue. */
export const EAGER = 256;
/** An owner that has let go of everything, and may be resumed. */
export const PAUSED = 512;
/** An owner that is not among its parent's children. */
export const DETACHED = 1024;
/** An owner that stands for DOM, and so outlives a run of its parent. */
export const PLACED = 2048;
/** Development only: cleanups ran when it paused, and nothing will set their work up again. */
export const UNDONE = 4096;
/** An owner that may have children which end with its run. Others skip the search for them. */
export const HAS_EFFECTS = 8192;
/** A computed whose function is not expected to be pure: the loader of a resource. */
export const MAY_WRITE = 16384;
/** A computed or a selector, or a source that one has read. Other writes disturb no sleeper. */
export const DERIVED = 32768;
/** Will hear of no change once this run is over, so what it reads may stay asleep. */
export const GLANCING = 65536;
/** A computed that lost a reader while it was pending, perhaps the one that is checking it. */
export const DESERTED = 131072;
