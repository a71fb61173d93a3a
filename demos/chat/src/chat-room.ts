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
import { submission, watch } from 'sconce/live';
import { chooseName, me } from './auth.server.js';
import './chat-message.js';
import { edit, Message, post, recent } from './chat.server.js';
import { controls } from './controls.js';
import { MOST, PAGE, ROOMS } from './rooms.js';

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
  #sending = submission(post);
  #naming = submission(chooseName, { onSuccess: () => this.#isRenaming.set(false) });

  #attempt(call: Promise<unknown>): void {
    call.then(
      () => this.#problem.set(undefined),
      (error: Error) => this.#problem.set(error.message),
    );
  }

  #onAnswer = ({ detail }: CustomEvent<string>): void => {
    if (detail === 'delete') {
      this.#attempt(Message.delete(this.#doomed.get()!));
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
    const { error, fields, typed, pending } = this.#sending;
    return html`
      <form ${this.#sending}>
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
        <button>${() => (pending.get() ? 'Sending…' : 'Send')}</button>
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
            (message) => message.id,
            (message) => html`
              <chat-message
                .message=${message}
                ?own=${() => message.author === this.#me.get()?.id}
                @message-edit=${({ detail }: CustomEvent<string>) => this.#attempt(edit({ id: message.id, body: detail }))}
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
