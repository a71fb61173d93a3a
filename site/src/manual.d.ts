/** Made from the Markdown, by build/manual-plugin.mjs. */
declare module 'manual' {
  export const pages: {
    path: string;
    title: string;
    load(): Promise<{ default: () => unknown }>;
  }[];
  export const contents: { title: string; links: { text: string; path: string }[] }[];
}
