import { html } from 'sconce';

export default function About(): unknown {
  return html`
    <h1>About</h1>
    <p>This route is lazy: its code came only when you asked for it.</p>
    <p>On an entry, “Read next” is slow on purpose. The server sends the rest of the page first.</p>
  `;
}
