import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

/** The throwaway databases of one run, in the system's temporary folder. */
export class DataFolders {
  #top = mkdtempSync(join(tmpdir(), 'sconce-test-'));
  #blank = join(this.#top, 'blank');
  readonly isReady = this.#makeBlank();

  /** A new folder for `SCONCE_DATA`. Copying a database is several times quicker than making one. */
  async make(): Promise<string> {
    await this.isReady;
    const folder = mkdtempSync(join(this.#top, 'data-'));
    if (existsSync(this.#blank)) {
      await cp(this.#blank, join(folder, 'postgres'), { recursive: true });
    }
    return folder;
  }

  remove(folder = this.#top): void {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async #makeBlank(): Promise<void> {
    const file = createRequire(import.meta.url).resolve('#embedded-worker');
    const worker = new Worker(file, { workerData: this.#blank, execArgv: [] });
    worker.postMessage({ type: 'close' });
    // The backend says what is missing, if it needs a database at all.
    await once(worker, 'message').catch(() => {});
    await worker.terminate();
  }
}
