/** A reactive controller, as Lit defines one. */
export interface ReactiveController {
  hostConnected?(): void;
  hostDisconnected?(): void;
  /** Called before each render. The host renders again when a prop or signal read here changes. */
  hostUpdate?(): void;
  hostUpdated?(): void;
}
