// Changes a simulated DOM's own classes, so that a form counts our controls among its members.
import { attributeOf, links, linksIn, linksOf, type FormLink, rootOf } from './link.js';

type Entry = [string, FormDataEntryValue];

const taught = /* @__PURE__ */ new WeakSet<object>();

/** `natives` and the controls of `ours`, in the order of the page. */
function membersOf(ours: FormLink[], natives: Iterable<Element>): Element[] {
  const members = new Set([...natives, ...ours.map(({ host }) => host)]);
  return [...rootOf(ours[0].host).querySelectorAll('*')].filter((element) => members.has(element));
}

function toCollection(members: Element[], natives: HTMLFormControlsCollection): object {
  const namedItem = (name: string): unknown =>
    natives.namedItem(name) ??
    members.find((member) => member.id === name || member.getAttribute('name') === name) ??
    null;
  const list = Object.assign(members, { item: (at: number) => members[at] ?? null, namedItem });
  return new Proxy(list, {
    get: (_list, key) =>
      Reflect.get(list, key) ??
      (typeof key === 'string' ? (namedItem(key) ?? undefined) : undefined),
  });
}

/** Puts the entries of our controls among those that `data` has of the native ones. */
function addEntries(data: FormData, form: HTMLFormElement): void {
  const natives = [...data];
  const take = ({
    name,
    type,
    checked,
    selectedOptions,
  }: HTMLInputElement & HTMLSelectElement): Entry[] => {
    const most = /^(checkbox|radio)$/.test(type) ? +checked : (selectedOptions?.length ?? 1);
    const others = natives.findIndex(([key]) => key !== name);
    return natives.splice(0, Math.min(most, others < 0 ? natives.length : others));
  };
  const members = Reflect.get(HTMLFormElement.prototype, 'elements', form) as Iterable<never>;
  const entries: Entry[] = [...members].flatMap((each) => links.get(each)?.entries ?? take(each));
  new Set(data.keys()).forEach((name) => data.delete(name));
  [...entries, ...natives].forEach(([name, value]) => data.append(name, value));
}

function extendElements<Owner extends Element>(
  prototype: Owner,
  linksFor: (owner: Owner) => FormLink[],
): void {
  const { get } = Object.getOwnPropertyDescriptor(prototype, 'elements')!;
  Object.defineProperty(prototype, 'elements', {
    configurable: true,
    get(this: Owner) {
      const natives = get!.call(this) as HTMLFormControlsCollection;
      const ours = linksFor(this);
      return ours.length > 0 ? toCollection(membersOf(ours, natives), natives) : natives;
    },
  });
}

/** Makes a control `form.<name>` and `form.<id>`. The getter looks again, so a name that has gone gives nothing. */
export function nameInForm({ form, host }: FormLink): void {
  for (const name of [attributeOf(host, 'name'), attributeOf(host, 'id')]) {
    if (form && name && !(name in form)) {
      const get = (): unknown => form.elements.namedItem(name) ?? undefined;
      // jsdom refuses a name that is a number.
      Reflect.defineProperty(form, name, { configurable: true, get });
    }
  }
}

export function teachForms(view: typeof globalThis): void {
  const { prototype } = view.HTMLFormElement;
  // happy-dom's windows share one prototype, but each has a FormData of its own.
  if (!taught.has(view.FormData)) {
    view.FormData = new Proxy(view.FormData, {
      construct(type, given: [HTMLFormElement?], target) {
        const data = Reflect.construct(type, given, target) as FormData;
        if (given[0] && linksOf(given[0]).length > 0) {
          addEntries(data, given[0]);
        }
        return data;
      },
    });
    taught.add(view.FormData);
  }
  if (taught.has(prototype)) {
    return;
  }
  taught.add(prototype);
  const before = Object.create(
    Object.getPrototypeOf(prototype),
    Object.getOwnPropertyDescriptors(prototype),
  ) as HTMLFormElement;
  function checkValidity(this: HTMLFormElement): boolean {
    const verdicts = linksOf(this).map((link) => link.check());
    return before.checkValidity.call(this) && !verdicts.includes(false);
  }
  Object.assign(prototype, { checkValidity, reportValidity: checkValidity });
  extendElements(prototype, linksOf);
  extendElements(view.HTMLFieldSetElement.prototype, linksIn);
}
