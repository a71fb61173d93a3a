import { nothing } from 'lit-html';
import { ProvideAttachment } from '../../../core/component/context/provide.js';
import { named } from '../../../core/reactive/naming.js';
import {
  AttributesAttachment,
  attributeText,
} from '../../../core/template/modifiers/attributes.js';
import {
  BindAttachment,
  type BindInput,
} from '../../../core/template/modifiers/bind-attachment.js';
import { isChosen, toText } from '../../../core/template/modifiers/bind-values.js';
import { ClassesAttachment, classNames } from '../../../core/template/modifiers/classes.js';
import { readEntry, readRecord } from '../../../core/template/modifiers/keyed-attachment.js';
import { SingleModifier } from '../../../core/template/modifiers/modifier.js';
import { PropertiesAttachment, refuseMarkup } from '../../../core/template/modifiers/properties.js';
import { styleName, StylesAttachment } from '../../../core/template/modifiers/styles.js';
import { withDeclaration } from './inline-styles.js';
import { setNativeProperty } from './native-properties.js';
import type { Tag } from './tag.js';

export function setProperty(tag: Tag, name: string, value: unknown): void {
  if (tag.name.includes('-')) {
    (tag.properties ??= new Map()).set(name, value);
    if (name === 'slot') {
      // It decides where the element is shown, and what its parent's `hasSlot` gives.
      setNativeProperty(tag, name, value);
    }
  } else {
    setNativeProperty(tag, name, value);
  }
}

/** Does to a tag what modifiers would do to its element. Those that only listen do nothing. */
export class Modifiers {
  #tag: Tag;
  #isSvg: boolean;
  #binds: BindInput[] = [];

  constructor(tag: Tag, isSvg: boolean) {
    this.#tag = tag;
    this.#isSvg = isSvg;
  }

  apply(given: unknown): this {
    this.#binds.push(...applyUnbound(this.#tag, given, this.#isSvg));
    return this;
  }

  /** `bind` comes last, when the control's type and value are known. */
  finish(): void {
    this.#binds.forEach((input) => applyBind(this.#tag, input));
  }
}

/** Applies all but `bind`, and returns what each `bind` was given. */
function applyUnbound(tag: Tag, given: unknown, isSvg: boolean): BindInput[] {
  const modifiers = [given].flat(Infinity as 1).filter((each) => each && each !== nothing);
  const binds: BindInput[] = [];
  for (const modifier of modifiers) {
    if (!(modifier instanceof SingleModifier)) {
      throw new TypeError(named(`<${tag.name}>: expected a modifier, not ${typeof modifier}.`));
    }
    const { kind, input } = modifier as { kind: unknown; input: unknown };
    const forEach = (name: string, apply: (key: string, value: unknown) => void): void => {
      for (const [key, entry] of Object.entries(readRecord(input, tag.name, name))) {
        const value = readEntry(entry);
        if (value !== undefined) {
          apply(key, value);
        }
      }
    };
    if (kind === ClassesAttachment) {
      forEach(
        'classes',
        (key, value) => value && classNames(key).forEach((name) => addClass(tag, name)),
      );
    } else if (kind === StylesAttachment) {
      forEach('styles', (key, value) => setStyle(tag, styleName(key), value));
    } else if (kind === AttributesAttachment) {
      forEach('attributes', (key, value) => {
        const name = isSvg ? key : key.toLowerCase();
        tag.noteWrite(`attributes ${key}`, tag.attributes.get(name) ?? null);
        tag.setFromData(name, attributeText(name, value));
      });
    } else if (kind === PropertiesAttachment) {
      forEach('properties', (key, value) => {
        refuseMarkup(`<${tag.name}>: properties()`, key);
        setProperty(tag, key, value);
      });
    } else if (kind === ProvideAttachment) {
      const [context, value] = input as unknown[];
      tag.provided = { context, value, outer: tag.provided };
    } else if (kind === BindAttachment) {
      binds.push(input as BindInput);
    }
  }
  return binds;
}

function addClass(tag: Tag, name: string): void {
  const names = classNames(tag.attributes.get('class') ?? '');
  tag.noteWrite(`classes ${name}`, names.includes(name));
  tag.set('class', [...new Set([...names, name])].join(' '));
}

function setStyle(tag: Tag, name: string, value: unknown): void {
  const text = value === null || value === false ? '' : String(value);
  const [style, before] = withDeclaration(tag.attributes.get('style') ?? '', name, text);
  tag.noteWrite(`styles ${name}`, before);
  tag.set('style', style || null);
}

/** Sets an attribute that stands for a control's state. Hydration gives the markup's own back. */
export function setBound(tag: Tag, name: string, text: string | null): void {
  const before = tag.attributes.get(name) ?? null;
  if (text !== before) {
    tag.noteWrite(`bind ${name}`, before);
    tag.set(name, text);
  }
}

function applyBind(tag: Tag, [signal, property]: BindInput): void {
  const value = signal.get();
  const type = tag.attributes.get('type')?.toLowerCase() ?? 'text';
  if (property !== undefined || tag.name.includes('-')) {
    setProperty(tag, property ?? 'value', value);
  } else if (tag.name === 'select') {
    const control = tag.attributes.has('multiple') ? 'select-multiple' : 'select-one';
    tag.select = { value, control, isBound: true };
  } else if (tag.name === 'textarea') {
    tag.content = toText(value, 'textarea');
    tag.noteWrite('bind text', '');
  } else if (type === 'checkbox' || type === 'radio') {
    setBound(
      tag,
      'checked',
      isChosen(tag.attributes.get('value') ?? 'on', value, type) ? '' : null,
    );
  } else if (type !== 'file') {
    setBound(tag, 'value', toText(value, type));
  }
}
