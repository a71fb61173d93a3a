// These modules are made from the Markdown, by build/manual-plugin.mjs.

declare module 'manual' {
  export interface Link {
    text: string;
    path: string;
  }
  export interface Part {
    title: string;
    links: Link[];
  }
  export const pages: {
    path: string;
    title: string;
    description: string;
    load(): Promise<{ default: () => unknown }>;
  }[];
  export const contents: { title: string; note: string; parts: Part[] }[];
}

declare module 'manual/home' {
  /** A tested sample's code, and the element that runs it. */
  export function Example(): unknown;
  export function DemoCards(): unknown;
  /** Empty if the demos are served nowhere. */
  export const demosUrl: string;
}
