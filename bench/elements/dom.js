const sheet = new CSSStyleSheet();
sheet.replaceSync(':host { display: block } span { color: teal }');
const template = document.createElement('template');
template.innerHTML = '<span> </span><button> </button>';

class Item extends HTMLElement {
  static observedAttributes = ['label', 'count'];
  #count = 0;
  #labelText;
  #countText;

  constructor() {
    super();
    const root = this.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    root.append(template.content.cloneNode(true));
    this.#labelText = root.firstChild.firstChild;
    this.#countText = root.lastChild.firstChild;
    root.lastChild.addEventListener('click', () => this.count++);
  }

  attributeChangedCallback(name, _before, text) {
    this[name] = name === 'count' ? Number(text) : text;
  }

  get label() {
    return this.#labelText.data;
  }

  set label(label) {
    this.#labelText.data = label;
  }

  get count() {
    return this.#count;
  }

  set count(count) {
    this.#countText.data = this.#count = count;
  }
}
customElements.define('bench-item', Item);

export function done() {}
