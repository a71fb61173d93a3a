import type { FormControlElement } from '../form-control-types.js';

const FLAGS = [
  'badInput',
  'customError',
  'patternMismatch',
  'rangeOverflow',
  'rangeUnderflow',
  'stepMismatch',
  'tooLong',
  'tooShort',
  'typeMismatch',
  'valueMissing',
] as const;

export const links = /* @__PURE__ */ new WeakMap<object, FormLink>();

// A control may have methods of its own with the DOM's names.
export const attributeOf = (host: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(host, name);
const closest = (host: Element, selector: string): Element | null =>
  Element.prototype.closest.call(host, selector);
export const rootOf = (node: Node): Document => Node.prototype.getRootNode.call(node) as Document;

/** The element that a label is for, be it a native one or a control of ours. */
export function controlOf(label: Element): Element | undefined {
  const id = label.getAttribute('for');
  const isLabelable = (element: Element): boolean =>
    links.has(element) ||
    /^(input|button|select|textarea|meter|output|progress)$/.test(element.localName);
  return id === null
    ? [...label.querySelectorAll('*')].find(isLabelable)
    : (rootOf(label).getElementById?.(id) ?? undefined);
}

/** What a browser knows of a form-associated element. It adds the members for that to its internals. */
export class FormLink {
  readonly host: FormControlElement;
  #value: string | File | FormData | null = null;
  #flags: ValidityStateFlags = {};
  #message = '';
  #wasDisabled = false;

  constructor(host: FormControlElement) {
    this.host = host;
    const { internals } = host;
    const validity = Object.defineProperty({}, 'valid', { get: () => this.#isValid });
    for (const name of FLAGS) {
      Object.defineProperty(validity, name, { enumerable: true, get: () => !!this.#flags[name] });
    }
    const check = (): boolean => this.check();
    const members = {
      form: { get: () => this.form },
      labels: { get: () => this.#labels },
      willValidate: { get: () => this.#willValidate },
      validationMessage: { get: () => (this.#isValid ? '' : this.#message) },
      validity: { value: validity },
      checkValidity: { value: check },
      reportValidity: { value: check },
      setFormValue: {
        writable: true,
        value: (value: string | File | FormData | null) => (this.#value = value),
      },
      setValidity: {
        value: (flags: ValidityStateFlags = {}, message = '') => {
          this.#flags = flags;
          this.#message = message;
        },
      },
      ...(!('shadowRoot' in internals) && { shadowRoot: { get: () => host.shadowRoot } }),
    };
    Object.defineProperties(internals, members);
  }

  get form(): HTMLFormElement | null {
    const id = attributeOf(this.host, 'form');
    const found = id === null ? closest(this.host, 'form') : rootOf(this.host).getElementById?.(id);
    return found?.localName === 'form' ? (found as HTMLFormElement) : null;
  }

  get isDisabled(): boolean {
    let child: Element = this.host;
    for (let parent = child.parentElement; parent; child = parent, parent = parent.parentElement) {
      const isOff = parent.localName === 'fieldset' && parent.hasAttribute('disabled');
      if (isOff && child !== [...parent.children].find(({ localName }) => localName === 'legend')) {
        return true;
      }
    }
    return attributeOf(this.host, 'disabled') !== null;
  }

  /** What it adds to its form's data. */
  get entries(): [string, FormDataEntryValue][] {
    const name = attributeOf(this.host, 'name');
    const value = this.#value;
    if (value === null || this.isDisabled) {
      return [];
    }
    if (typeof value === 'object' && 'append' in value) {
      return [...value];
    }
    return name ? [[name, value]] : [];
  }

  get blocksSubmit(): boolean {
    return this.#willValidate && !this.#isValid;
  }

  check(): boolean {
    const { blocksSubmit } = this;
    if (blocksSubmit) {
      Element.prototype.dispatchEvent.call(this.host, new Event('invalid', { cancelable: true }));
    }
    return !blocksSubmit;
  }

  noticeDisabled(): void {
    if (this.isDisabled !== this.#wasDisabled) {
      this.host.formDisabledCallback((this.#wasDisabled = !this.#wasDisabled));
    }
  }

  get #isValid(): boolean {
    return !FLAGS.some((name) => this.#flags[name]);
  }

  get #willValidate(): boolean {
    return !this.isDisabled && attributeOf(this.host, 'readonly') === null;
  }

  get #labels(): Element[] {
    const labels = [...rootOf(this.host).querySelectorAll('label')];
    return labels.filter((label) => controlOf(label) === this.host);
  }
}

/** The controls of ours below `root`, in the order of the page. */
export function linksIn(root: ParentNode): FormLink[] {
  return [...root.querySelectorAll('*')].flatMap((element) => links.get(element) ?? []);
}

export function linksOf(form: HTMLFormElement): FormLink[] {
  // happy-dom's forms are proxies, whose methods get the object behind as `this`.
  const isSame = (other: Node | null): boolean =>
    other === form || Boolean(other?.isSameNode(form));
  return linksIn(rootOf(form)).filter((link) => isSame(link.form));
}
