// Holes in the start tag of an element from a server. Each compares its first value with what the
// server wrote, and writes only if that differs.

import { type ChildPart, noChange, nothing } from 'lit-html';
import { getCommittedValue, setCommittedValue } from 'lit-html/directive-helpers.js';
import { pendingLoads } from '../async/pending-loads.js';
import type { Hole, Holder } from '../template/holes/hole.js';
import { JoinedHole } from '../template/holes/joined-hole.js';
import { TagHole, type TagHoleKind } from '../template/holes/tag-hole.js';
import {
  type AttributePartClass,
  SET_VALUE,
  type Settable,
} from '../template/lit/lit-internals.js';
import type { LitPart } from '../template/lit/lit-part.js';
import { ATTRIBUTE, ELEMENT, EVENT, PROPERTY } from '../template/lit/part-types.js';
import type { PlannedHole } from '../template/plan.js';
import { hasAttribute, hasFlag, hasProperty } from './is-written.js';

/** Whether the binding in a hole leaves the server's DOM alone, until a resource is back. */
export function isLoading({ binding }: Hole): boolean {
  return binding?.deps !== undefined && pendingLoads(binding).length > 0;
}

interface ServedKind extends TagHoleKind {
  /** Whether the template has a fixed attribute of the same name, which a first `nothing` leaves. */
  readonly isFixedToo: boolean;
}

class ServedTagHole extends TagHole {
  declare readonly kind: ServedKind;
  isFresh = true;

  override write(value: unknown): void {
    if (this.isFresh) {
      this.isFresh = false;
      const isKept = value === nothing && (this.type === PROPERTY || this.kind.isFixedToo);
      if (isKept || isWritten(this, value)) {
        this.value = value;
        return;
      }
      this.value = noChange;
    }
    super.write(value);
  }
}

class ServedJoinedHole extends JoinedHole {
  isFresh = true;

  override write(value: unknown): void {
    if (this.isFresh) {
      this.isFresh = this.pieces.some(isLoading);
      if (this.isFresh || isWritten(this, value)) {
        return;
      }
    }
    super.write(value);
  }
}

function isWritten({ type, element, kind }: TagHole, value: unknown): boolean {
  const name = kind.name!;
  return type === ATTRIBUTE
    ? hasAttribute(element, name, value === nothing ? null : String(value ?? ''))
    : type === PROPERTY
      ? value !== nothing && hasProperty(element, name, value)
      : hasFlag(element, name, !!value && value !== nothing);
}

type PartClass = new (...parameters: unknown[]) => Settable & { options: LitPart };

/** lit-html's part for a directive, which leaves the first value to the hole. */
function servedPartClass(base: AttributePartClass): AttributePartClass {
  return class extends (base as unknown as PartClass) {
    override [SET_VALUE](given: unknown, parent?: object): void {
      const hole = this.options.hole as ServedTagHole;
      if (!hole.isFresh) {
        super[SET_VALUE](given, parent);
        return;
      }
      const part = this as unknown as ChildPart;
      setCommittedValue(part, noChange);
      super[SET_VALUE](given, parent, 0, true);
      const value = getCommittedValue(part);
      if (value === noChange) {
        setCommittedValue(part, nothing);
      } else {
        hole.write(value);
      }
      hole.isFresh = false;
    }
  } as unknown as AttributePartClass;
}

const servedKinds = /* @__PURE__ */ new WeakMap<TagHoleKind, ServedKind>();

export function servedTagHole(planned: PlannedHole, holder: Holder, element: Element): TagHole {
  const kind = planned.kind!;
  if (kind.type === EVENT || kind.type === ELEMENT) {
    return new TagHole(holder, element, kind);
  }
  if (kind.strings) {
    return new ServedJoinedHole(holder, element, kind);
  }
  let served = servedKinds.get(kind);
  if (served === undefined) {
    const isFixedToo = (planned.node as Element).hasAttribute(kind.name!);
    servedKinds.set(kind, (served = { ...kind, isFixedToo, ctor: servedPartClass(kind.ctor!) }));
  }
  return new ServedTagHole(holder, element, served);
}

/** Call it after the template's first values. A hole that got `noChange` then takes the next as an update. */
export function endTagAdoption(hole: Hole | undefined): void {
  if (hole instanceof ServedTagHole) {
    hole.isFresh &&= isLoading(hole);
  }
}
