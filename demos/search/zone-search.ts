import {
  bind,
  boundary,
  Component,
  define,
  each,
  html,
  resource,
  signal,
  suspense,
  when,
} from 'sconce';
import { cancelled, findZones, isOffline } from './zone-service.js';

function zoneRow(timeZone: string): unknown {
  const time = new Date().toLocaleTimeString([], { timeZone, timeStyle: 'short' });
  return html`<li class="row">${timeZone.replaceAll('_', ' ')}<span class="muted">${time}</span></li>`;
}

function failure(error: unknown, retry: () => void): unknown {
  return html`<p class="row" role="alert">
    ${(error as Error).message} <button class="primary" @click=${retry}>Try again</button>
  </p>`;
}

class ZoneSearch extends Component({ shadow: false }) {
  #query = signal('');
  #zones = resource(({ signal }) => findZones(this.#query.get(), signal));

  render(): unknown {
    const zones = this.#zones;
    const results = (): unknown => html`
      <ul class="list" aria-busy=${zones.loading}>${each(zones, (zone) => zone, zoneRow)}</ul>
      ${when(
        () => zones.get()?.length === 0,
        () => html`<p role="status">No time zone has that name.</p>`,
      )}
    `;
    return html`
      <input type="search" aria-label="City" placeholder="Find a city's time" ${bind(this.#query)} />
      <div class="row tools">
        <label class="row"><input type="checkbox" ${bind(isOffline)} />Cut the line</label>
        <span class="muted">Requests cancelled: ${cancelled}</span>
      </div>
      ${boundary(() => suspense(results, html`<p class="muted" role="status">Searching…</p>`), failure)}
    `;
  }
}
define('zone-search', ZoneSearch);
