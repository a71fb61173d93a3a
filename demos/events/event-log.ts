import { each, html, signal, when } from 'sconce';

interface Entry {
  id: number;
  type: string;
  detail: string;
}

const entries = signal<Entry[]>([]);
let nextId = 0;

/** Adds an event to the log, which keeps the latest five. */
export function record({ type, detail }: CustomEvent<unknown>): void {
  const entry = { id: nextId++, type, detail: JSON.stringify(detail) };
  entries.update((older) => [entry, ...older].slice(0, 5));
}

export const eventLog = html`
  <ol>
    ${when(
      () => entries.get().length === 0,
      () => html`<li>None yet.</li>`,
    )}
    ${each(
      entries,
      (entry) => entry.id,
      ({ type, detail }) => html`<li>${type} <samp>${detail}</samp></li>`,
    )}
  </ol>
`;
