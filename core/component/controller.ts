import { PAUSED } from '../reactive/flags.js';
import type { Owner } from '../reactive/owner.js';
import { afterCommit } from '../template/after-commit.js';
import type { Host } from './host.js';

/** A reactive controller, as Lit defines one. */
export interface ReactiveController {
  hostConnected?(): void;
  hostDisconnected?(): void;
  /** Called before each render. The host renders again when a prop or signal read here changes. */
  hostUpdate?(): void;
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
