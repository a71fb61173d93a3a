import {
  Component,
  each,
  effect,
  html,
  on,
  prop,
  signal,
  styles,
  type TemplateResult,
  when,
} from 'sconce';
import { href } from 'sconce/router';
import { fetchOnce } from '../fetch-once.js';
import { colourScheme } from '../layout/colour-scheme.js';
import type { BlockEditor } from './editor.js';
import { findFigures } from './find-figures.js';
import { frameDocument } from './frame-document.js';
import { liveSampleStyles } from './live-sample-styles.js';
import type { FrameMessage, OutputLine, PageMessage, Program, Sample } from './sample.js';

/** Without `allow-same-origin`, so that edited code cannot reach this page or its storage. */
const SANDBOX = 'allow-scripts allow-forms allow-modals';
const TYPING_PAUSE = 500;
const MAX_LINES = 200;
const START_LIMIT = 20_000;
const STUCK = 'The sample has not finished starting. If it has an endless loop, reload this page.';
const LABELS = { log: '', warning: 'Warning: ', error: 'Error: ' };

function labelled({ level, text }: OutputLine): TemplateResult | string {
  const code = /^Explanation: \S+warnings\.md#([a-z-]+)$/.exec(text)?.[1];
  if (code !== undefined) {
    return html`Explanation: <a href=${href(`/warnings#${code}`)} target="_blank">${code}</a>`;
  }
  // Colour alone must not say what a line is, and `TypeError: …` says so by itself.
  return /^(\w+Error:|Syntax error)/.test(text) ? text : LABELS[level] + text;
}

/** Runs a sample of the manual in a frame, and turns the blocks above it into editors on request. */
export class LiveSample extends Component({
  props: {
    /** The name of its file in `samples/`. */
    sample: prop.string({ default: '' }),
    /** Runs at once, in a box whose height never changes, so that the page does not shift. */
    preview: prop.boolean(),
    /** Centres and enlarges the result, for the home page. */
    showcase: prop.boolean(),
  },
  styles: liveSampleStyles,
}) {
  /** The frame's page, if there is one. Each run gets a new frame, which adds no history entry. */
  #runs = signal<{ source: string }[]>([]);
  #output = signal<OutputLine[]>([]);
  #height = signal(0);
  /** The sample's own URL, once its router has navigated. */
  #url = signal<string | undefined>(undefined);
  #isStarted = signal(false);
  #isBusy = signal(false);
  #editors = signal<BlockEditor[] | undefined>(undefined);
  #compileEdits: (() => Program) | undefined;
  #latestRun = 0;
  #timer: number | undefined;

  connected(): () => void {
    const listening = new AbortController();
    addEventListener('message', this.#onMessage, { signal: listening.signal });
    effect(() => this.#post({ type: 'scheme', scheme: colourScheme.get() }));
    if (this.preview) void this.#run();
    return () => {
      listening.abort();
      clearTimeout(this.#timer);
      this.#editors.peek()?.forEach((editor) => editor.destroy());
    };
  }

  get #frame(): Window | null | undefined {
    return this.shadowRoot!.querySelector('iframe')?.contentWindow;
  }

  #post(message: PageMessage): void {
    // An opaque origin cannot be named.
    this.#frame?.postMessage(message, '*');
  }

  /** Edited code can send anything, so a message only ever becomes text or a number. */
  #onMessage = ({ source, data }: MessageEvent<FrameMessage | null>): void => {
    if (source === null || source !== this.#frame) return;
    if (data?.type === 'output') this.#print(data.level, String(data.text));
    else if (data?.type === 'height') this.#height.set(Number(data.height) || 0);
    else if (data?.type === 'url') this.#url.set(String(data.url));
    else if (data?.type === 'loaded') this.#isBusy.set(false);
  };

  #print(level: OutputLine['level'], text: string): void {
    const line = { level: Object.hasOwn(LABELS, level) ? level : 'log', text } as const;
    this.#output.set([...this.#output.peek(), line].slice(-MAX_LINES));
  }

  async #load(): Promise<Sample> {
    return JSON.parse(await fetchOnce(`/samples/${this.sample}.json`)) as Sample;
  }

  #run = async (): Promise<void> => {
    const run = ++this.#latestRun;
    clearTimeout(this.#timer);
    this.#isStarted.set(true);
    this.#isBusy.set(true);
    try {
      const program = this.#compileEdits?.() ?? (await this.#load()).program;
      const source = await frameDocument(program, {
        scheme: colourScheme.peek(),
        isShowcase: this.showcase,
      });
      if (run !== this.#latestRun) return;
      this.#output.set([]);
      this.#url.set(undefined);
      this.#runs.set([{ source }]);
      setTimeout(() => {
        if (run === this.#latestRun && this.#isBusy.peek()) this.#print('warning', STUCK);
      }, START_LIMIT);
    } catch (error) {
      if (run !== this.#latestRun) return;
      // The last frame that worked stays, so that the page does not jump while one types.
      this.#output.set([{ level: 'error', text: (error as Error).message }]);
      this.#isBusy.set(false);
    }
  };

  #runAfterPause = (): void => {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(this.#run, TYPING_PAUSE);
  };

  async #edit(): Promise<void> {
    const [{ blocks }, { compile, editBlock }] = await Promise.all([
      this.#load(),
      import('./editor.js'),
    ]);
    // The button may have been pressed twice, or the page left, while the editor was loading.
    if (this.#editors.peek() !== undefined || !this.isConnected) return;
    const editors = findFigures(this, blocks).map((figure, index) =>
      editBlock(figure, blocks[index], this.#runAfterPause),
    );
    this.#editors.set(editors);
    this.#compileEdits = () => compile(editors.map((editor) => editor.read()));
    editors[0].focus();
    await this.#run();
  }

  #editOrReset = (): void => {
    const editors = this.#editors.peek();
    if (editors === undefined) {
      this.#edit().catch(() => {
        this.#print('error', 'The editor could not be loaded. Check your connection, and reload.');
      });
    } else {
      editors.forEach((editor) => editor.reset());
      void this.#run();
    }
  };

  render(): TemplateResult {
    const isRunning = (): boolean => this.preview || this.#isStarted.get();
    const status = (): string => {
      if (this.#editors.get() !== undefined) return 'Runs as you type';
      return this.preview ? 'Live example' : isRunning() ? 'Result' : '';
    };
    return html`
      <div class="box" aria-busy=${() => String(this.#isBusy.get())} ?data-open=${isRunning}>
        <div class="bar">
          <span>${status}</span>
          <button class="run" ${on('click', this.#run)}>${() => (isRunning() ? 'Restart' : 'Run')}</button>
          <button class="edit" ${on('click', this.#editOrReset)}>${() => (this.#editors.get() ? 'Reset' : 'Edit')}</button>
        </div>
        ${when(
          this.#url,
          () => html`
            <div class="url">
              <button @click=${() => this.#post({ type: 'back' })}>Back</button>
              <samp>${this.#url}</samp>
            </div>
          `,
        )}
        <div class="stage" ${styles({ '--content-height': () => `${this.#height.get()}px` })}>
          ${each(
            this.#runs,
            (run) => run,
            (run) =>
              html`<iframe title="The sample, running" sandbox=${SANDBOX} srcdoc=${run.source}></iframe>`,
          )}
        </div>
        <div role="log" aria-label="Output" tabindex=${() => (this.#output.get().length > 0 ? 0 : undefined)}>
          ${() => this.#output.get().map((line) => html`<samp class=${line.level}>${labelled(line)}</samp>`)}
        </div>
      </div>
      <slot></slot>
    `;
  }
}
