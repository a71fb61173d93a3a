import { type TemplateResult, html } from 'sconce';
import { connection } from 'sconce/live';
import { currentUrl, href, navigating, outlet, route } from 'sconce/router';
import './chat-room.js';
import { type Room, ROOMS } from './rooms.js';

const pathOf = (room: Room): string => (room === 'lobby' ? '/' : `/${room}`);

const link = (room: Room): TemplateResult =>
  html`<a href=${href(pathOf(room))} aria-current=${() => (currentUrl.get().pathname === pathOf(room) ? 'page' : undefined)}>#${room}</a>`;

const notice = (): string | undefined =>
  connection.get() === 'offline'
    ? 'You are offline. What you send goes out when you are back.'
    : undefined;

function failure(error: unknown, retry: () => void): TemplateResult {
  // For the browser's console. The server logs its own errors.
  globalThis.reportError?.(error);
  return html`<p role="alert">This room did not load. <button @click=${retry}>Try again</button></p>`;
}

const routes = [
  ...ROOMS.map((room) =>
    route(pathOf(room), () => html`<chat-room room=${room}></chat-room>`, { title: `#${room}` }),
  ),
  route('*', () => html`<p>There is no such room.</p>`, { title: 'Not found', status: 404 }),
];

export default function App(): TemplateResult {
  return html`
    <header>
      <h1>Chat</h1>
      <nav aria-label="Rooms">${ROOMS.map(link)}</nav>
    </header>
    <div class="notice" role="status">${notice}</div>
    <main aria-busy=${() => navigating.get() !== undefined}>
      ${outlet(routes, { wait: true, error: failure })}
    </main>
  `;
}
