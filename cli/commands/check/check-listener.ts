import type TypeScript from 'typescript';
import { membersOf, type Project } from '../../project/describe/project.js';
import { suggest } from '../../terminal/suggest.js';
import type { Place } from './check-templates.js';
import { givenBy, isNullish } from './hole-types.js';
import { ATTRIBUTES } from './html-facts.js';
import type { Attribute } from './read-tags.js';

/** Media events are in the first too. */
const EVENT_MAPS = ['HTMLElementEventMap', 'HTMLVideoElementEventMap', 'SVGElementEventMap'];
const NEWER_EVENTS = [
  'command',
  'beforematch',
  'scrollsnapchange',
  'scrollsnapchanging',
  'contentvisibilityautostatechange',
  'search',
  'beginEvent',
  'endEvent',
  'repeatEvent',
];

function nativeEvents(project: Project): string[] {
  const handlers = ATTRIBUTES['*'].match(/(?<= on)\w+/g) ?? [];
  return [
    ...EVENT_MAPS.flatMap(
      (map) =>
        project
          .globalType(map)
          ?.getProperties()
          .map(({ name }) => name) ?? [],
    ),
    ...handlers,
    ...NEWER_EVENTS,
  ];
}

/** Whether a listener that wants `wanted` can take the CustomEvent of `detail`. */
function takesDetail(project: Project, wanted: TypeScript.Type, detail: TypeScript.Type): boolean {
  const { ts, checker } = project;
  const event = project.globalType('CustomEvent')!;
  return membersOf(wanted).some(
    (type) =>
      type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable) ||
      (type.getProperties().every(({ name }) => event.getProperty(name)) &&
        !(
          type.flags &
          (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike)
        ) &&
        checker.isTypeAssignableTo(detail, project.memberType(type, 'detail') ?? detail)),
  );
}

/** `@name=`. */
export function checkListener(
  { project, elements, element, tag, report }: Place,
  attribute: Attribute,
): void {
  const { ts, checker } = project;
  const name = attribute.name.slice(1);
  const subject = `@${name} on <${tag.name}>`;
  const isOwn = element.events?.includes(name) ?? true;
  const native = EVENT_MAPS.map((map) => project.memberType(project.globalType(map), name)).find(
    Boolean,
  );
  if (
    !isOwn &&
    !native &&
    !nativeEvents(project).includes(name) &&
    !elements.travellingEvents.has(name)
  ) {
    const source = elements
      .tags('html')
      .find((each) => each.includes('-') && elements.get(each, 'html')!.events?.includes(name));
    const hint = source
      ? ` <${source}> has that event, but it does not bubble.`
      : suggest(name, [...element.events!, ...nativeEvents(project), ...elements.travellingEvents]);
    return report(attribute, 'unknown-event', `<${tag.name}> has no event "${name}".${hint}`);
  }
  if (!attribute.isWhole) {
    return report(
      attribute,
      'wrong-type',
      `${subject} takes exactly one expression, whose value is a function.`,
    );
  }
  const detail = element.component?.events.find((each) => each.name === name)?.detail;
  for (const { type } of givenBy(project, attribute.holes[0], 'nothing')) {
    const signatures = (project.memberType(type, 'handleEvent') ?? type).getCallSignatures();
    if (signatures.length === 0 && !isNullish(project, type) && type.symbol?.name !== 'Function') {
      const advice = ts.isCallExpression(attribute.holes[0])
        ? ' To call it at the event, write () => before it.'
        : '';
      return report(
        attribute,
        'wrong-type',
        `${subject} takes a function, not ${checker.typeToString(type)}.${advice}`,
      );
    }
    const wanted =
      signatures.length === 1 && signatures[0].parameters.length > 0
        ? signatures[0].getTypeParameterAtPosition(0)
        : undefined;
    // An intersection narrows `target`, which only the author can know.
    const takesNative = (): boolean =>
      isOwn ||
      !native ||
      wanted!.isIntersection() ||
      Boolean(wanted!.flags & ts.TypeFlags.Instantiable) ||
      checker.isTypeAssignableTo(native, wanted!) ||
      (name === 'input' && wanted!.symbol?.name === 'InputEvent');
    if (wanted && !(detail ? takesDetail(project, wanted, detail) : takesNative())) {
      const event = detail
        ? `CustomEvent<${checker.typeToString(detail)}>`
        : checker.typeToString(native!);
      return report(
        attribute,
        'wrong-type',
        `${subject} gives ${event}, but its listener takes ${checker.typeToString(wanted)}.`,
      );
    }
  }
}
