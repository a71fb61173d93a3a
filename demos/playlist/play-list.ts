import {
  Component,
  define,
  each,
  flush,
  html,
  type ReadonlySignal,
  signal,
  type TemplateResult,
  transition,
  when,
} from 'sconce';

const TRACKS = [
  'First Light',
  'Lamplighter',
  'Slow Wick',
  'Paper Lantern',
  'Afterglow',
  'Night Porch',
  'Last Ember',
];

const slide = transition({
  enter: { opacity: [0, 1], translate: ['-2rem', '0'] },
  exit: { opacity: [1, 0], translate: ['0', '2rem'] },
  move: true,
  duration: 300,
});
const fade = transition({ enter: { opacity: [0, 1] }, exit: { opacity: [1, 0] } });

/** A list whose rows and notice animate. Each change is only a write to a signal. */
export class PlayList extends Component({ shadow: false }) {
  #tracks = signal(TRACKS.slice(0, 4));
  #removed = signal<{ track: string; index: number } | undefined>(undefined);

  #nextTrack = (): string | undefined =>
    TRACKS.find((track) => !this.#tracks.get().includes(track));

  #insert(track: string | undefined, index: number): void {
    if (track !== undefined) {
      this.#tracks.update((tracks) =>
        tracks.filter((other) => other !== track).toSpliced(index, 0, track),
      );
      this.#removed.set(undefined);
    }
  }

  #remove(track: string, index: number): void {
    this.#tracks.update((tracks) => tracks.toSpliced(index, 1));
    this.#removed.set({ track, index });
    // A row that is leaving is inert, and cannot keep the focus.
    flush();
    this.querySelector<HTMLElement>('.notice:not([inert]) button')!.focus();
  }

  #undo = (): void => {
    const { track, index } = this.#removed.get()!;
    this.#insert(track, index);
    flush();
    this.querySelectorAll<HTMLElement>('li:not([inert]) .remove')[index].focus();
  };

  #row = (track: string, index: ReadonlySignal<number>): TemplateResult => html`
    <li class="row" ${slide}>
      <span class="title">${track}</span>
      <button class="quiet" aria-label="Move ${track} up" aria-disabled=${() => index.get() === 0} @click=${() => this.#insert(track, Math.max(0, index.get() - 1))}>↑</button>
      <button class="quiet remove" aria-label="Remove ${track}" @click=${() => this.#remove(track, index.get())}>✕</button>
    </li>
  `;

  #notice = (): TemplateResult => html`
    <p class="row notice" ${fade}>
      <span class="muted">Removed ${() => this.#removed.get()!.track}.</span>
      <button @click=${this.#undo}>Undo</button>
    </p>
  `;

  render(): TemplateResult {
    return html`
      <div class="row">
        <button class="primary" aria-disabled=${() => !this.#nextTrack()} @click=${() => this.#insert(this.#nextTrack(), 0)}>Add a track</button>
        <button @click=${() => this.#tracks.update((tracks) => tracks.toReversed())}>Reverse</button>
      </div>
      <ol class="list" aria-label="Tracks">${each(this.#tracks, String, this.#row)}</ol>
      <div role="status">${when(this.#removed, this.#notice)}</div>
    `;
  }
}
define('play-list', PlayList);
