import { expect } from 'chai';
import { bind, define, html, prop, signal } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/switch';
import 'sconce/elements/tabs';
import { FormControl } from 'sconce/forms';
import { captureWarnings, container, show } from '../test/support/dom.js';
import { served } from '../test/support/serving.js';
import { becomes, expectAccessible, frames, page } from '../test/support/using.js';

define(
  'own-input',
  class extends FormControl({ props: { label: prop.string() } }) {
    render() {
      return html`<input aria-label=${this.$.label} ${bind(this.$.value)} />`;
    }
  },
);

const controlOf = (host) =>
  host.shadowRoot.querySelector('input, textarea, dialog, [role=tablist]');
const textOf = (elements) =>
  (elements ?? [])
    .map((element) => element.textContent.trim())
    .filter(Boolean)
    .join(' ');

/** From the DOM, in the order of a browser. host-aria.test.ts asks Chromium itself. */
function nameOf(host) {
  const control = controlOf(host);
  return (
    textOf(control.ariaLabelledByElements) ||
    control.ariaLabel ||
    textOf([...(control.labels ?? [])])
  );
}

function descriptionOf(host) {
  const control = controlOf(host);
  return textOf(control.ariaDescribedByElements) || (control.ariaDescription ?? '');
}

const tabs = '<sconce-tab>One</sconce-tab><sconce-tab-panel>First</sconce-tab-panel>';
/** Each is named "Own" by itself. */
const hosts = {
  field: (more) => `<sconce-field label="Own" ${more}></sconce-field>`,
  'multi-line field': (more) => `<sconce-field label="Own" multiline ${more}></sconce-field>`,
  combobox: (more) => `<sconce-combobox label="Own" ${more}></sconce-combobox>`,
  "user's control": (more) => `<own-input label="Own" ${more}></own-input>`,
  dialog: (more) => `<sconce-dialog heading="Own" open ${more}>Text</sconce-dialog>`,
  tabs: (more) => `<sconce-tabs label="Own" ${more}>${tabs}</sconce-tabs>`,
};

for (const [kind, markup] of Object.entries(hosts)) {
  describe(`ARIA on a ${kind}`, () => {
    it('names it by aria-labelledby, then by aria-label, then by its own label', async () => {
      const host = await page(
        `${markup('aria-label="Label" aria-labelledby="by"')}<p id="by">By</p>`,
      );
      expect([nameOf(host), controlOf(host).ariaLabel]).to.deep.equal(['By', 'By']);
      host.nextElementSibling.remove();
      await becomes(() => nameOf(host), 'Label');
      host.ariaLabel = 'Other';
      await becomes(() => nameOf(host), 'Other');
      host.removeAttribute('aria-label');
      await becomes(() => nameOf(host), 'Own');
    });

    it('describes it by an element that comes late, changes and is replaced', async () => {
      const host = await page(markup('aria-describedby="note"'));
      const texts = () => [descriptionOf(host), controlOf(host).ariaDescription];
      host.insertAdjacentHTML('afterend', '<div><p id="note" hidden>Late</p></div>');
      await becomes(texts, ['Late', 'Late']);
      document.getElementById('note').firstChild.data = 'Changed';
      await becomes(texts, ['Changed', 'Changed']);
      host.nextElementSibling.innerHTML = '<p id="note">Replaced</p>';
      await becomes(texts, ['Replaced', 'Replaced']);
      host.removeAttribute('aria-describedby');
      await becomes(texts, ['', null]);
    });

    it('takes elements by property, and ids from the root that it has been moved to', async () => {
      const host = await page(`${markup('')}<p>First</p><p id="note">Second</p>`);
      for (const note of host.parentNode.querySelectorAll('p')) {
        host.ariaDescribedByElements = [note];
        await becomes(() => descriptionOf(host), note.textContent);
      }
      host.setAttribute('aria-describedby', 'note');
      await frames(1);
      const root = container().attachShadow({ mode: 'open' });
      root.innerHTML = '<p id="note">Inside</p>';
      root.append(host);
      await becomes(() => descriptionOf(host), 'Inside');
      host.remove();
      await frames(1);
      root.innerHTML = '<p id="note">Back</p>';
      root.append(host);
      await becomes(() => descriptionOf(host), 'Back');
    });

    it('passes other attributes on, and takes them back', async () => {
      const host = await page(
        `${markup('aria-keyshortcuts="Alt+K" aria-roledescription="gadget" aria-details="more" title="Tip"')}<p id="more">More</p>`,
      );
      const control = controlOf(host);
      const read = () => [
        control.ariaKeyShortcuts,
        control.ariaRoleDescription,
        textOf(control.ariaDetailsElements),
        descriptionOf(host),
      ];
      expect(read()).to.deep.equal(['Alt+K', 'gadget', 'More', 'Tip']);
      ['aria-keyshortcuts', 'aria-roledescription', 'aria-details', 'title'].forEach((name) =>
        host.removeAttribute(name),
      );
      await becomes(read, [null, null, '', '']);
    });
  });
}

describe('ARIA on a host', () => {
  it("adds a description to a field's hint and error", async () => {
    const field = await page(
      '<sconce-field label="A" hint="Hint" aria-describedby="note"></sconce-field><p id="note">Note</p>',
    );
    expect(descriptionOf(field)).to.equal('Hint Note');
    field.removeAttribute('aria-describedby');
    field.ariaDescription = 'Words';
    await becomes(() => descriptionOf(field), 'Hint Words');
    field.error = 'Error';
    await becomes(() => descriptionOf(field), 'Hint Error Words');
    field.ariaDescription = null;
    await becomes(() => controlOf(field).getAttribute('aria-describedby'), 'hint error');
  });

  it('describes by text where elements cannot be reflected', async () => {
    const name = 'ariaDescribedByElements';
    const native = Object.getOwnPropertyDescriptor(Element.prototype, name);
    delete Element.prototype[name];
    try {
      const field = await page(
        '<sconce-field label="A" hint="Hint" aria-describedby="note"></sconce-field>' +
          '<p id="note"><img alt="Note"><span hidden>not</span></p>',
      );
      const control = controlOf(field);
      expect([control.ariaDescription, control.hasAttribute('aria-describedby')]).to.deep.equal([
        'Hint Note',
        false,
      ]);
    } finally {
      Object.defineProperty(Element.prototype, name, native);
    }
  });

  it('keeps a name that the template changes meanwhile, for when the host has none', async () => {
    const host = await page('<own-input label="Old" aria-label="Host"></own-input>');
    host.label = 'New';
    await frames();
    expect(nameOf(host)).to.equal('Host');
    host.ariaLabel = null;
    await becomes(() => nameOf(host), 'New');
  });

  it('names a control by a label that comes late, and until then by its title', async () => {
    const host = await page('<own-input id="late" title="Title"></own-input>');
    expect([nameOf(host), descriptionOf(host)]).to.deep.equal(['Title', '']);
    host.insertAdjacentHTML('beforebegin', '<label for="late">Label</label>');
    await becomes(() => [nameOf(host), descriptionOf(host)], ['Label', 'Title']);
  });

  it('reads its own id in aria-labelledby as its own label', async () => {
    const field = await page(
      '<sconce-field id="size" label="Size" aria-labelledby="size unit"></sconce-field><p id="unit">in cm</p>',
    );
    expect(nameOf(field)).to.equal('Size in cm');
  });

  it("marks a field invalid or required, but does not hide the field's own error", async () => {
    const field = await page(
      '<sconce-field label="A" aria-invalid="true" aria-required="true" aria-errormessage="why"></sconce-field><p id="why">Why</p>',
    );
    const control = controlOf(field);
    expect([
      control.ariaInvalid,
      control.ariaRequired,
      textOf(control.ariaErrorMessageElements),
    ]).to.deep.equal(['true', 'true', 'Why']);
    field.ariaInvalid = 'false';
    await becomes(() => control.ariaInvalid, 'false');
    field.error = 'Wrong';
    await becomes(() => control.ariaInvalid, 'true');
    field.error = undefined;
    await becomes(() => control.ariaInvalid, 'false');
  });

  it('adds to what a combobox controls', async () => {
    const box = await page(
      '<sconce-combobox label="A" aria-controls="out"></sconce-combobox><p id="out"></p>',
    );
    expect(controlOf(box).ariaControlsElements.map(({ role, id }) => role ?? id)).to.deep.equal([
      'listbox',
      'out',
    ]);
  });

  it('follows a field that becomes multi-line', async () => {
    const field = await page('<sconce-field aria-label="Note"></sconce-field>');
    field.multiline = true;
    await becomes(() => [controlOf(field).localName, nameOf(field)], ['textarea', 'Note']);
  });

  it('gives the control a role that it can take, and leaves any other on the host', async () => {
    const field = await page('<sconce-field label="A" role="searchbox"></sconce-field>');
    const roles = () => [field.role, controlOf(field).role];
    expect(roles()).to.deep.equal(['none searchbox', 'searchbox']);
    field.role = 'listitem';
    await becomes(roles, ['listitem', null]);
    field.role = 'spinbutton';
    await becomes(roles, ['none spinbutton', 'spinbutton']);
    field.role = null;
    await becomes(roles, [null, null]);
  });

  it('follows a binding that sets and removes a role', async () => {
    const role = signal('alertdialog');
    const dialog = show(
      html`<sconce-dialog heading="A" role=${role}></sconce-dialog>`,
    ).firstElementChild;
    await becomes(() => controlOf(dialog).role, 'alertdialog');
    role.set(undefined);
    await becomes(() => [dialog.role, controlOf(dialog).role], [null, null]);
  });

  it('names a tab panel in place of its tab', async () => {
    const group =
      await page(`<sconce-tabs><sconce-tab id="one">One</sconce-tab><sconce-tab>Two</sconce-tab>
      <sconce-tab-panel aria-label="Own"></sconce-tab-panel><sconce-tab-panel aria-labelledby="title"></sconce-tab-panel>
    </sconce-tabs>`);
    const panels = [...group.querySelectorAll('sconce-tab-panel')];
    const ids = () => panels.map((panel) => panel.getAttribute('aria-labelledby'));
    expect(ids()).to.deep.equal([null, 'title']);
    panels[0].ariaLabel = null;
    await becomes(ids, ['one', 'title']);
  });

  it('passes axe', async () => {
    const root = await page(`<div><p id="note">Note</p>
      <sconce-field aria-label="Find" role="searchbox" aria-describedby="note"></sconce-field>
      <sconce-field aria-labelledby="note" aria-required="true" aria-invalid="true"></sconce-field>
      <sconce-switch aria-label="Lamp" aria-describedby="note"></sconce-switch>
      <sconce-combobox aria-label="City"></sconce-combobox>
      <own-input aria-label="Own"></own-input>
      <sconce-tabs aria-label="Parts">${tabs}</sconce-tabs>
      <sconce-dialog role="alertdialog" aria-label="Sure?" aria-describedby="why"><p id="why">Why</p></sconce-dialog>
    </div>`);
    await expectAccessible(root);
    root.lastElementChild.show();
    await Promise.all(
      controlOf(root.lastElementChild)
        .getAnimations()
        .map(({ finished }) => finished),
    );
    await expectAccessible(root);
  });

  it('can be removed from an element that a server rendered', async () => {
    const warnings = captureWarnings();
    const { root, lost } = await served(
      () => html`
        <sconce-field label="Own" aria-label="Host" role="searchbox"></sconce-field>
        <sconce-dialog heading="Own" aria-label="Host" role="alertdialog"></sconce-dialog>
        <sconce-tabs label="Own" aria-label="Host"></sconce-tabs>
      `,
    );
    const read = () => [...root.children].map((host) => `${nameOf(host)} ${controlOf(host).role}`);
    await becomes(read, ['Host searchbox', 'Host alertdialog', 'Host tablist']);
    for (const host of root.children) Object.assign(host, { ariaLabel: null, role: null });
    await becomes(read, ['Own null', 'Own null', 'Own tablist']);
    expect([lost(), warnings]).to.deep.equal([[], []]);
  });
});
