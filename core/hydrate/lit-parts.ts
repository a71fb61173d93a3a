// lit-html's own classes, which it offers to hydrators and to nobody else.
// hydrate.browser.test.ts fails when a new version changes them.

import type { ChildPart, Part, RenderOptions } from 'lit-html';
import { _$LH } from 'lit-html/private-ssr-support.js';
import type { GET_TEMPLATE, PARTS, SET_VALUE } from '../template/lit/lit-internals.js';

export interface TemplatePart {
  /** 1 for an attribute of any kind, 2 for a child, 6 for an element and 7 for a comment. */
  readonly type: number;
  /** Which element or comment of the template it is on. */
  readonly index: number;
  readonly name?: string;
  readonly strings?: string[];
  readonly ctor?: new (...parameters: unknown[]) => Part;
}

export interface Template {
  readonly el: HTMLTemplateElement;
  readonly parts: TemplatePart[];
}

export interface Settable {
  [SET_VALUE](value: unknown, directiveParent?: object, index?: number): void;
}

interface Classes {
  ChildPart: new (
    start: Node,
    end: Node | null,
    parent: object | undefined,
    options: RenderOptions | undefined,
  ) => ChildPart & Settable & { [GET_TEMPLATE](result: unknown): Template };
  ElementPart: new (element: Element, parent: object, options: RenderOptions | undefined) => Part;
  TemplateInstance: new (
    template: Template,
    parent: ChildPart,
  ) => { [PARTS]: (Part | undefined)[] };
  resolveDirective(part: ChildPart, value: unknown, parent: object): unknown;
}

export const lit = _$LH as unknown as Classes;
