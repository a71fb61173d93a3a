import {
  Component,
  type TemplateResult,
  css,
  define,
  event,
  html,
  prop,
  signal,
  use,
  when,
} from 'sconce';
import 'sconce/elements/field';
import { controls } from './controls.js';

export interface Said {
  name: string;
  body: string;
  sent: Date;
  edited: boolean;
}

/** One message. It only asks for changes, by its events, so it can be tested without a server. */
export class ChatMessage extends Component({
  props: {
    message: prop.value<Said>({ required: true }),
    own: prop.boolean(),
    unsent: prop.boolean(),
  },
  events: { 'message-edit': event<string>(), 'message-delete': event<void>() },
  styles: [
    controls,
    css`
      :host {
        display: block;
        padding: 0.5rem 0;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        gap: 0 0.5rem;
        align-items: baseline;
      }
      form {
        align-items: end;
      }
      sconce-field {
        flex: 1;
      }
      small {
        margin-inline-end: auto;
        color: var(--muted);
      }
      /* Hidden in place, so that nothing moves when the message has arrived. */
      .unsent {
        visibility: hidden;
      }
      p {
        margin: 0;
        overflow-wrap: anywhere;
      }
    `,
  ],
}) {
  #isEditing = signal(false);
  /** The server's time zone is not the reader's. */
  #timeZone = signal<string | undefined>('UTC');

  connected(): void {
    this.#timeZone.set(undefined);
  }

  #time = (): string =>
    this.message.sent.toLocaleString('en-GB', {
      dateStyle: 'medium',
      timeStyle: 'short',
      timeZone: this.#timeZone.get(),
    });

  #close = (): void => {
    this.#isEditing.set(false);
    this.shadowRoot!.querySelector<HTMLElement>('header button')!.focus();
  };

  #save = (event: SubmitEvent): void => {
    event.preventDefault();
    this.emit(
      'message-edit',
      (event.target as HTMLFormElement).querySelector('sconce-field')!.value,
    );
    this.#close();
  };

  #editor = (): TemplateResult => html`
    <form @submit=${this.#save} @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && this.#close()}>
      <sconce-field name="body" label="Edited message" required maxlength="2000" value=${this.$.message.peek().body}
        ${use((field) => field.focus())}></sconce-field>
      <button>Save</button>
    </form>
  `;

  render(): TemplateResult {
    return html`
      <header>
        <b>${() => this.message.name}</b>
        <small>${() => (this.unsent ? 'Sending…' : this.#time())}${() => (this.message.edited ? ', edited' : '')}</small>
        ${when(
          this.$.own,
          () => html`
            <span class=${() => (this.unsent ? 'unsent' : undefined)}>
              <button class="quiet" @click=${() => this.#isEditing.set(true)}>Edit</button>
              <button class="quiet" @click=${() => this.emit('message-delete')}>Delete</button>
            </span>
          `,
        )}
      </header>
      ${when(this.#isEditing, this.#editor, () => html`<p>${() => this.message.body}</p>`)}
    `;
  }
}
define('chat-message', ChatMessage);

declare global {
  interface HTMLElementTagNameMap {
    'chat-message': ChatMessage;
  }
}
