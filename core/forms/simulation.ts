/** Set by core/simulated-forms.ts, so that no production bundle holds what only tests need. */
export const simulation: { extend?(base: unknown): unknown } = {};
