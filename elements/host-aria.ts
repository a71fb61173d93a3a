// ARIA that a page puts on one of our tags is meant for the real control in its shadow root.
import { attributes, type Modifier, use } from 'sconce';
// eslint-disable-next-line sconce/layout -- FormControl does the same, and this is no public API.
import { AriaLink } from '../core/forms/aria-link.js';

/**
 * The attributes that a server gives the control. `roles` are those that it may take from its host.
 * In a browser there are none, since the link would take them for the control's own.
 */
export function servedAria(host: Element, roles: string[]): Record<string, string | undefined> {
  const served = (name: string): string | undefined =>
    (!host.isConnected && host.getAttribute(name)) || undefined;
  return {
    'aria-label': served('aria-label'),
    role: roles.find((role) => role === served('role')),
  };
}

/**
 * For the element in a template that stands for `host`: it gets the host's name, description, role
 * and states, and follows them. A name from the host replaces the one that the template gives.
 * A form control needs only `servedAria`, since `FormControl` does the rest.
 *
 * @example
 * html`<div role="menu" ${hostAria(this)}></div>`;
 */
export function hostAria(host: Element, roles: string[] = []): Modifier {
  return [
    attributes(servedAria(host, roles)),
    use((control: Element) => {
      const link = new AriaLink(host, control);
      link.update();
      return () => link.stop();
    }),
  ];
}
