import { Component, define, each, html, signal, signalList } from 'sconce';
import { channel, from, merge, task } from 'sconce/streams';

async function* frames(): AsyncGenerator<'frame'> {
  while (true) {
    await new Promise(requestAnimationFrame);
    yield 'frame';
  }
}

function clock(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(14, 22);
}

class StopWatch extends Component({ shadow: false }) {
  #presses = channel<'main' | 'side'>();
  #elapsed = signal(0);
  #isRunning = signal(false);
  #laps = signalList<{ time: number }>();

  connected(): void {
    task(async () => {
      while (true) {
        this.#isRunning.set(false);
        for await (const press of this.#presses) {
          if (press === 'main') break;
          this.#elapsed.set(0);
          this.#laps.clear();
        }

        this.#isRunning.set(true);
        const start = performance.now() - this.#elapsed.get();
        for await (const message of merge(this.#presses, from(frames()))) {
          this.#elapsed.set(performance.now() - start);
          if (message === 'main') break;
          if (message === 'side') this.#laps.push({ time: this.#elapsed.get() });
        }
      }
    });
  }

  render(): unknown {
    const press = (button: 'main' | 'side'): unknown => this.#presses.contraMap(() => button);
    const label = (running: string, stopped: string) => () =>
      this.#isRunning.get() ? running : stopped;
    return html`
      <p role="timer">${() => clock(this.#elapsed.get())}</p>
      <div class="row">
        <button class="primary" @click=${press('main')}>${label('Stop', 'Start')}</button>
        <button @click=${press('side')}>${label('Lap', 'Reset')}</button>
      </div>
      <ol class="list">
        ${each(
          this.#laps,
          (lap) => lap,
          (lap, index) =>
            html`<li class="row"><span class="muted">Lap ${() => index.get() + 1}</span>${clock(lap.time)}</li>`,
        )}
      </ol>
    `;
  }
}
define('stop-watch', StopWatch);
