import { PAUSED } from '../reactive/flags.js';
import type { Owner } from '../reactive/owner.js';
import { afterCommit } from '../template/after-commit.js';
import type { Host } from './host.js';

/**
 * An object that takes part in a component's lifecycle. The interface is the same as Lit's, so
 * Lit's controllers work in a component.
 *
 * @see docs/lifecycle.md#reactive-controllers
 */
export interface ReactiveController {
  /** Called each time the component is connected, before it renders. */
  hostConnected?(): void;
  /** Called when the component has been removed. */
  hostDisconnected?(): void;
  /**
   * Called before each render. The component re-renders when a prop or a signal that this method
   * read changes.
   */
  hostUpdate?(): void;
  /** Called after each render, when the DOM is up to date. */
  hostUpdated?(): void;
}

/** What controllers need of their element's lifetime. */
interface Controlled extends Owner {
  readonly host: Host;
  controllers?: Set<ReactiveController>;
  requestUpdate(): void;
}

export function addController(lifetime: Controlled, controller: ReactiveController): void {
  (lifetime.controllers ??= new Set()).add(controller);
  if (!(lifetime.flags & PAUSED)) {
    lifetime.catchLater(controller.hostConnected?.());
    lifetime.requestUpdate();
  }
}

/** Calls each controller. One that throws does not keep the others from being called. */
export function tellControllers(lifetime: Controlled, callback: keyof ReactiveController): void {
  lifetime.controllers?.forEach((controller) => {
    try {
      lifetime.catchLater(controller[callback]?.());
    } catch (error) {
      lifetime.fail(error);
    }
  });
}

/** Ends a render, while its reads are still tracked. */
export function tellControllersOfRender(lifetime: Controlled): void {
  if (lifetime.controllers) {
    // As in Lit, controllers hear of every change to a prop.
    Object.values(lifetime.host.$).forEach((prop) => prop.get());
    afterCommit(lifetime, () => tellControllers(lifetime, 'hostUpdated'));
  }
}
