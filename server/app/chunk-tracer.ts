/** The key of the global symbol under which the chunks of a server build find a `ChunkTracer`. */
export const CHUNK_TRACER = 'sconce.chunks';

/** The URLs of the chunks that have begun to run. */
export const loadedChunks = new Set<string>();

/** A chunk is known by its file's name. */
export interface ChunkTracer {
  /** The own code of the chunk at `url` is about to run. */
  begin(url: string): void;
  /** It has run. */
  end(chunk: string): void;
  /** Stands for an `import()` of a chunk. */
  imports(chunk: string, load: () => Promise<object>): Promise<object>;
}

export interface BuildChunk {
  load(): Promise<unknown>;
  /** The addresses of the scripts and styles that a browser needs in its place. */
  readonly files: string[];
}

export type BuildChunks = Readonly<Record<string, BuildChunk | undefined>>;
