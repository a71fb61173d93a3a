// Changes a simulated DOM's own classes, so that a form counts our controls among its members.
import { links, linksOf, rootOf } from './link.js';

type Entry = [string, FormDataEntryValue];

const taught = /* @__PURE__ */ new WeakSet<object>();

/** `natives` and the controls of ours in `form`, in the order of the page. */
function membersOf(form: HTMLFormElement, natives: Iterable<Element>): Element[] {
  const members = new Set([...natives, ...linksOf(form).map(({ host }) => host)]);
  return [...rootOf(form).querySelectorAll('*')].filter((element) => members.has(element));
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
  Object.defineProperty(prototype, 'elements', {
    configurable: true,
    get(this: HTMLFormElement) {
      const natives = Reflect.get(before, 'elements', this);
      return linksOf(this).length > 0 ? toCollection(membersOf(this, natives), natives) : natives;
    },
  });
}
