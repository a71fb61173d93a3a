import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/list';
import 'sconce/elements/menu';
import 'sconce/elements/relay';
import 'sconce/elements/switch';
import 'sconce/elements/tabs';
import 'sconce/elements/toast';
import 'sconce/elements/tooltip';
import { captureWarnings } from '../test/support/dom.js';
import { served } from '../test/support/serving.js';
import { becomes, expectAccessible, frames, part } from '../test/support/using.js';

const view = () => html`
  <form>
    <sconce-field name="a" label="Name" value="Ada" required></sconce-field>
    <sconce-field name="b" label="Note" value="Two words" multiline></sconce-field>
    <sconce-switch name="c" checked>Lamp</sconce-switch>
    <sconce-combobox name="d" label="City" value="pe" value-label="Lima"><option value="pe">Lima</option></sconce-combobox>
  </form>
  <sconce-tabs label="Parts">
    <sconce-tab>One</sconce-tab><sconce-tab>Two</sconce-tab>
    <sconce-tab-panel>First</sconce-tab-panel><sconce-tab-panel>Second</sconce-tab-panel>
  </sconce-tabs>
  <sconce-list label="Rows" .items=${['x', 'y', 'z']}></sconce-list>
  <sconce-menu label="Actions"><button>Edit</button></sconce-menu>
  <sconce-tooltip>More to do</sconce-tooltip>
  <sconce-toast>Saved</sconce-toast>
  <sconce-dialog heading="Hello">Text</sconce-dialog>
  <sconce-relay from="sconce-tabs" event="tab-change" to="sconce-dialog" attribute="open"></sconce-relay>
`;

it('every element hydrates on the nodes that the server sent, and works', async () => {
  const warnings = captureWarnings();
  const { root, lost } = await served(view);
  await frames();
  expect([lost(), warnings]).to.deep.equal([[], []]);
  expect([...new FormData(root.querySelector('form'))].join(' ')).to.equal(
    'a,Ada b,Two words c,on d,pe',
  );
  await expectAccessible(root);
  root.querySelectorAll('sconce-tab')[1].click();
  await becomes(() => part(root.querySelector('sconce-dialog'), 'dialog').open, true);
});
