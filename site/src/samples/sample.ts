// What the build, the page and the frame hand to each other.

/** A fenced block of the manual. */
export interface Block {
  language: string;
  /** From a first line such as `// chart.ts`. */
  name?: string;
  code: string;
}

/** A sample as a browser can run it. */
export interface Program {
  markup: string;
  /** JavaScript, by the name under which it is imported. */
  modules: Record<string, string>;
  /** The names that the modules import from the library. */
  packages: string[];
}

export interface Sample {
  blocks: Block[];
  program: Program;
}

/** The packages that samples may import, bundled together so that there is one copy of each. */
export interface Library {
  /** The script that prepares a frame. */
  setUp: string;
  /** For each name that can be imported: its file, and then every file that this one needs. */
  packages: Record<string, string[] | undefined>;
}

export interface OutputLine {
  level: 'log' | 'warning' | 'error';
  text: string;
}

export type FrameMessage =
  | ({ type: 'output' } & OutputLine)
  | { type: 'height'; height: number }
  | { type: 'url'; url: string }
  | { type: 'loaded' };

export type PageMessage = { type: 'scheme'; scheme: string } | { type: 'back' };

/** The frame's made-up URL, against which links and routes resolve. Nothing is fetched from it. */
export const SAMPLE_URL = 'https://sample.invalid/';
