/**
 * A template, as `html`, `svg` and `mathml` return it. This is lit-html's own type.
 *
 * @see docs/templates.md#rendering-a-template
 */
export type { TemplateResult } from 'lit-html';

export { type ListPatch, type SignalList, signalList } from './reactive/collections/signal-list.js';
export { type MapPatch, type SignalMap, signalMap } from './reactive/collections/signal-map.js';
export { computed } from './reactive/computed.js';
export { effect } from './reactive/effect.js';
export { fromStore } from './reactive/from-store.js';
export { untrack } from './reactive/graph.js';
export type { Live, MaybeLive, ReadonlySignal } from './reactive/readonly-signal.js';
export { flush, settled } from './reactive/scheduler.js';
export { onCleanup, scope } from './reactive/scope.js';
export { selector } from './reactive/selector.js';
export { decrement, increment, toggle } from './reactive/shortcuts.js';
export { signal, type Signal, type SignalOptions } from './reactive/signal.js';

export { type AsIs, asIs } from './template/as-is.js';
export type { Content } from './template/content.js';
export { each } from './template/list/each.js';
export { enhance } from './template/enhance.js';
export { html, mathml, svg } from './template/html.js';
export { attributes } from './template/modifiers/attributes.js';
export { bind, type BindOptions } from './template/modifiers/bind.js';
export { classes } from './template/modifiers/classes.js';
export type { Modifier } from './template/modifiers/modifier.js';
export { on } from './template/modifiers/on.js';
export { properties } from './template/modifiers/properties.js';
export { styles } from './template/modifiers/styles.js';
export { use } from './template/modifiers/use.js';
export { mount } from './template/mount.js';
export { nothing } from './template/lit/nothing.js';
export { transition } from './template/transition/transition.js';
export { view } from './template/view.js';
export { when } from './template/when.js';

export { Component } from './component/component.js';
export type {
  ComponentClass,
  ComponentElement,
  ComponentMembers,
  EventDetails,
  PropValues,
} from './component/component-types.js';
export { inject } from './component/context/inject.js';
export { type Context, createContext } from './component/context/protocol.js';
export { provide } from './component/context/provide.js';
export type { ReactiveController } from './component/controller.js';
export { type Css, css } from './component/css.js';
export { define } from './component/define.js';
export type { ComponentOptions } from './component/definition.js';
export { event, type EventDeclaration } from './component/event.js';
export { hasSlot } from './component/has-slot.js';
export { prop, type Prop, type PropOptions } from './component/prop.js';
export { relay } from './component/relay.js';
export type { Styles } from './component/style-sheets.js';

export { boundary } from './async/boundary.js';
export { type Resource, resource, type ResourceOptions } from './async/resource.js';
export { suspense } from './async/suspense.js';
