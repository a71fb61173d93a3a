'use client';

import { Component, createContext, event, html, prop, provide, resource, styles } from 'sconce';
import { wrap } from 'sconce/react';

const language = createContext<{ hello: string }>('language');

class XLanguage extends Component({ props: { hello: prop.string({ required: true }) } }) {
  host() {
    return [provide(language, { hello: this.hello }), styles({ 'font-style': 'italic' })];
  }

  render() {
    return html`<slot></slot>`;
  }
}

class XGreeting extends Component({
  props: { names: prop.value<string[]>({ default: [] }) },
  events: { 'greeting:ready': event<string>() },
}) {
  #side = resource(async () => (globalThis.document ? 'browser' : 'server'), { key: 'side' });

  connected() {
    this.emit('greeting:ready', this.names.join());
  }

  render() {
    // It throws if it renders before its provider.
    const { hello } = this.inject(language).get()!;
    return html`<p>${hello}, ${() => this.names.join(' and ')}, from the ${() => this.#side.get()}</p>`;
  }
}

export const Language = wrap('x-language', XLanguage);
export const Greeting = wrap('x-greeting', XGreeting);
