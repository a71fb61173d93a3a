import type { PropSignal } from './prop-signal.js';

/** What a lifetime needs of its element. */
export interface Host extends HTMLElement {
  readonly $: Record<string, PropSignal>;
  render(): unknown;
  host?(): unknown;
  connected?(): unknown;
}

export function requireRender(host: Host): void {
  if (typeof host.render !== 'function') {
    throw new TypeError(`<${host.localName}> has no render() method.`);
  }
}
