import {
  Component,
  computed,
  type TemplateResult,
  css,
  define,
  each,
  html,
  prop,
  signal,
  use,
  when,
} from 'sconce';
import 'sconce/elements/dialog';
import { optimistic, submission, watch } from 'sconce/live';
import { chooseName, me } from './auth.server.js';
import './chat-message.js';
import { edit, Message, post, recent } from './chat.server.js';
import { controls } from './controls.js';
import { MOST, PAGE, ROOMS } from './rooms.js';

type Line = Awaited<ReturnType<typeof recent>>[number];

/** The id of a message that the server does not have yet. */
const UNSENT = 0;

/** The same before and after the server has it, so that it keeps its element. */
const keyOf = ({ id, author, ticket }: Line): unknown => (ticket ? `${author} ${ticket}` : id);

const addTicket = ({ formData }: FormDataEvent): void =>
  formData.set('ticket', crypto.getRandomValues(new Uint32Array(2)).join('-'));

const everyRoom = (): boolean => true;

const editNow = optimistic(edit, (cache, { id, body }) =>
  cache.update(recent, everyRoom, (lines) =>
    lines.map((line) => (line.id === id ? { ...line, body: body.trim(), edited: true } : line)),
  ),
);

const deleteNow = optimistic(Message.delete, (cache, id) =>
  cache.update(recent, everyRoom, (lines) => lines.filter((line) => line.id !== id)),
);

export class ChatRoom extends Component({
  props: { room: prop.oneOf(ROOMS, { default: 'lobby' }) },
  styles: [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 0.75rem;
        min-height: 0;
      }
      /* Reversed, it stays at the newest message by itself. */
      .history {
        display: flex;
        flex: 1;
        flex-direction: column-reverse;
        overflow-y: auto;
        padding: 0.5rem 1rem;
        border: 1px solid var(--line);
        border-radius: 0.875rem;
        background: var(--surface);
      }
      .note {
        margin: 0.25rem 0;
        color: var(--muted);
      }
    `,
  ],
}) {
  #count = signal(PAGE);
  #recent = watch(recent, () => ({ room: this.room, count: this.#count.get() }));
  #messages = computed(() => this.#recent.get()?.toReversed() ?? []);
  #me = watch(me);
  #isRenaming = signal(false);
  /** The id of the message that is about to be deleted. */
  #doomed = signal<number | undefined>(undefined);
  #problem = signal<string | undefined>(undefined);
  #postNow = optimistic(post, (cache, { room, body, ticket = null }) => {
    const { id: author, name } = this.#me.get()!;
    const sent = new Date();
    const line = { id: UNSENT, author, name, body: body.trim(), sent, edited: false, ticket };
    if (line.body !== '') {
      cache.update(
        recent,
        (input) => input.room === room,
        (lines) => [line, ...lines],
      );
    }
  });
  #sending = submission(this.#postNow);
  #naming = submission(chooseName, { onSuccess: () => this.#isRenaming.set(false) });

  #attempt(call: Promise<unknown>): void {
    call.then(
      () => this.#problem.set(undefined),
      (error: Error) => this.#problem.set(error.message),
    );
  }

  #onAnswer = ({ detail }: CustomEvent<string>): void => {
    if (detail === 'delete') {
      this.#attempt(deleteNow(this.#doomed.get()!));
    }
    this.#doomed.set(undefined);
  };

  #nameForm = (): TemplateResult => {
    const { error, fields, typed } = this.#naming;
    return html`
      <form ${this.#naming}>
        <input
          name="name"
          aria-label="Your name"
          placeholder="Choose a name to join in"
          autofocus
          value=${() => typed.get().name ?? this.#me.get()?.name}
          ${use((input: HTMLInputElement) => input.focus())}
        />
        <button>Join</button>
        <p role="alert">${() => fields.get().name ?? error.get()?.message}</p>
      </form>
    `;
  };

  #messageForm = (): TemplateResult => {
    const { error, fields, typed } = this.#sending;
    return html`
      <form ${this.#sending} @formdata=${addTicket}>
        <input type="hidden" name="room" value=${this.$.room} />
        <input
          name="body"
          aria-label="Message"
          placeholder="Say something"
          autocomplete="off"
          autofocus
          value=${() => typed.get().body}
          ${use((input: HTMLInputElement) => input.focus())}
        />
        <button>Send</button>
        <p role="alert">${() => fields.get().body ?? error.get()?.message ?? this.#problem.get()}</p>
      </form>
      <p class="note">
        You are ${() => this.#me.get()?.name}.
        <button class="quiet" @click=${() => this.#isRenaming.set(true)}>Change name</button>
      </p>
    `;
  };

  render(): TemplateResult {
    const hasEarlier = (): boolean =>
      this.#messages.get().length >= this.#count.get() && this.#count.get() < MOST;
    return html`
      <div class="history" role="log" aria-label="Messages" tabindex="0">
        <div>
          ${when(
            hasEarlier,
            () =>
              html`<button class="quiet" @click=${() => this.#count.update((count) => count + PAGE)}>Show earlier</button>`,
          )}
          ${when(
            () => this.#recent.get()?.length === 0,
            () => html`<p class="note">Nothing has been said here yet.</p>`,
          )}
          ${each(
            this.#messages,
            keyOf,
            (message) => html`
              <chat-message
                .message=${message}
                ?unsent=${() => message.id === UNSENT}
                ?own=${() => message.author === this.#me.get()?.id}
                @message-edit=${({ detail }: CustomEvent<string>) => this.#attempt(editNow({ id: message.id, body: detail }))}
                @message-delete=${() => this.#doomed.set(message.id)}
              ></chat-message>
            `,
          )}
        </div>
      </div>
      ${when(() => this.#me.get() && !this.#isRenaming.get(), this.#messageForm, this.#nameForm)}
      <sconce-dialog heading="Delete this message?" ?open=${() => this.#doomed.get() !== undefined} @close=${this.#onAnswer}>
        It goes for everyone.
        <form method="dialog" slot="actions">
          <button class="quiet" autofocus>Keep it</button>
          <button value="delete">Delete it</button>
        </form>
      </sconce-dialog>
    `;
  }
}
define('chat-room', ChatRoom);

declare global {
  interface HTMLElementTagNameMap {
    'chat-room': ChatRoom;
  }
}
