import { Component, define, event, html, prop } from 'sconce';

/** It has each kind of prop, and some with the names of a directive's members. */
export default class TripNote extends Component({
  props: {
    fullText: prop.string({ required: true }),
    startDay: prop.custom({ parse: (text) => new Date(text) }),
    stops: prop.json<string[]>({ default: [] }),
    seatCount: prop.number({ attribute: 'seats' }),
    isPaid: prop.boolean(),
    element: prop.string(),
    write: prop.value<string>(),
  },
  events: { noteRead: event<number>() },
}) {
  render() {
    return html`<button @click=${() => this.emit('noteRead', 1)}>${this.$.fullText}</button>`;
  }
}
define('trip-note', TripNote);

define(
  'bare-badge',
  class extends Component({ props: { level: prop.number({ default: 1 }) } }) {
    render() {
      return html`<b>Level ${this.$.level}</b>`;
    }
  },
);
