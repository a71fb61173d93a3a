import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { writeFiles } from '../../../test/support/command.js';
import { problemsOf } from '../../../test/support/manifest-schema.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const LAMP = `import { Component, define, event, prop } from 'sconce';
  export interface Maker { name: string }
  /**
   * A lamp.
   * @slot - Its label.
   * @slot shade - What covers it.
   * @csspart bulb - What glows.
   * @cssprop [--lamp-glow=gold] - Its colour.
   */
  export class Lamp extends Component({
    props: {
      /** How bright it can be. */
      maxWatts: prop.number({ default: 40, reflect: true }),
      size: prop.oneOf(['small', 'large']),
      maker: prop.value<Maker>({ required: true }),
    },
    events: {
      /** It has been lit. */
      'lamp-lit': event<Maker>(),
    },
  }) {
    declare size: 'small' | 'large' | undefined;
    #secret = 1;
    private hidden_ = this.#secret;
    /** Blows it out. */
    snuff(gently: boolean): void {}
    render() {}
  }
  define('x-lamp', Lamp);
  define('x-bare', class extends Component({ props: { level: prop.number() } }) { render() {} });`;

describe('sconce manifest', { timeout: 120_000 }, () => {
  it('describes components in a manifest that fits the standard schema, and for editors', async () => {
    const project = projectFolder({ 'src/lamp.ts': `\ufeff${LAMP.replaceAll('\n', '\r\n')}` });
    expect((await project.run('manifest')).output).toContain('Described 2 elements');
    const manifest = JSON.parse(project.read('custom-elements.json'));
    expect(problemsOf(manifest)).toEqual([]);
    expect(problemsOf({ ...manifest, modules: [{}] })).not.toEqual([]);
    const [{ path, declarations, exports }] = manifest.modules;
    expect([path, exports.map(({ name }) => name)]).toEqual([
      'src/lamp.js',
      ['x-bare', 'Lamp', 'x-lamp'],
    ]);
    expect(declarations[1]).toMatchObject({
      tagName: 'x-lamp',
      description: 'A lamp.',
      attributes: [
        {
          name: 'max-watts',
          fieldName: 'maxWatts',
          description: 'How bright it can be.',
          type: { text: 'number' },
          default: '40',
        },
        { name: 'size', type: { text: "'small' | 'large' | undefined" } },
      ],
      members: [
        { reflects: true },
        { name: 'size' },
        { name: 'maker', type: { text: 'Maker' } },
        { kind: 'method', description: 'Blows it out.' },
      ],
      events: [
        { name: 'lamp-lit', description: 'It has been lit.', type: { text: 'CustomEvent<Maker>' } },
      ],
      slots: [
        { name: '', description: 'Its label.' },
        { name: 'shade', description: 'What covers it.' },
      ],
      cssParts: [{ name: 'bulb' }],
      cssProperties: [{ name: '--lamp-glow', default: 'gold', description: 'Its colour.' }],
    });
    expect(
      JSON.parse(project.read('types/vscode.html-data.json')).tags[1].attributes[1].values,
    ).toEqual([{ name: 'small' }, { name: 'large' }]);
    expect(JSON.parse(project.read('types/vscode.css-data.json')).properties).toEqual([
      { name: '--lamp-glow', description: 'Its colour.' },
    ]);

    writeFiles(project.folder, {
      'src/use.ts': `import '../types/tags.js';
        document.createElement('x-lamp').maker = { name: 'a' };
        document.createElement('x-lamp').maker = 1;
        document.createElement('x-bare').level = 'high';`,
    });
    expect(
      JSON.parse((await project.run('check', '--json')).output).map(({ line, code }) => [
        line,
        code,
      ]),
    ).toEqual([
      [3, 'TS2322'],
      [4, 'TS2322'],
    ]);
  });

  it('describes optional methods, and classes in folders named as ours are', async () => {
    const project = projectFolder({
      'src/core/forms/pick.ts': `import { Component, define } from 'sconce';
        /** @slot hint - What to pick. */
        export class Pick extends Component() {
          picked?(at: number): void;
          render() {}
        }
        define('x-pick', Pick);`,
      'src/plain.ts': `customElements.define('x-plain', class extends HTMLElement { opened?(): void; });`,
    });
    expect((await project.run('manifest')).output).toContain('Described 2 elements');
    expect(JSON.parse(project.read('custom-elements.json')).modules[0].declarations).toMatchObject([
      { slots: [{ name: 'hint' }], members: [{ name: 'picked', parameters: [{ name: 'at' }] }] },
    ]);
  });

  it('keeps a prop required in the types unless its own attribute can give it', async () => {
    const project = projectFolder({
      'src/note.ts': `import { Component, define, prop } from 'sconce';
        const props = { topic: prop.string({ required: true }), fullText: prop.string({ required: true }) };
        define('x-note', class extends Component({ props }) { render() {} });`,
    });
    await project.run('manifest');
    expect(project.read('types/react.d.ts')).toMatch(
      /"topic": string;\s+"fullText"\?: string;\s+"full-text"\?: string;/,
    );
  });

  it("gives a custom prop's attribute the type string, and its property the parsed type", async () => {
    const project = projectFolder({
      'src/trip.ts': `import { Component, define, prop } from 'sconce';
        const sideProp = () => prop.custom<'left' | 'right'>({ parse: () => 'left' });
        export class Trip extends Component({
          props: {
            startDay: prop.custom({ parse: (text) => new Date(text), default: new Date(0), reflect: true }),
            agreed: prop.custom({ parse: (text) => text === 'yes', attribute: 'ok', required: true }),
            side: sideProp(),
            maxStars: prop.number({ default: 5, normalize: Math.round }),
          },
        }) { render() {} }
        define('x-trip', Trip);`,
    });
    await project.run('manifest');
    const manifest = JSON.parse(project.read('custom-elements.json'));
    expect(problemsOf(manifest)).toEqual([]);
    const [{ attributes, members }] = manifest.modules[0].declarations;
    expect(attributes).toEqual([
      { name: 'start-day', fieldName: 'startDay', type: { text: 'string' } },
      { name: 'ok', fieldName: 'agreed', type: { text: 'string' } },
      { name: 'side', fieldName: 'side', type: { text: 'string' } },
      { name: 'max-stars', fieldName: 'maxStars', type: { text: 'number' }, default: '5' },
    ]);
    expect(members).toMatchObject([
      { type: { text: 'Date' }, default: 'new Date(0)', reflects: true },
      { type: { text: 'boolean' }, attribute: 'ok', required: true },
      { type: { text: "'left' | 'right' | undefined" } },
      { type: { text: 'number' } },
    ]);
    expect(JSON.parse(project.read('types/vscode.html-data.json')).tags[0].attributes).toEqual(
      attributes.map(({ name }) => ({ name })),
    );
    for (const framework of ['react', 'vue', 'svelte']) {
      const types = project.read(`types/${framework}.d.ts`);
      expect(types).toContain('"startDay"?: import("../src/trip.js").Trip["startDay"];');
      expect(types).toContain('"start-day"?: string;');
      expect(types).toContain('"max-stars"?: import("../src/trip.js").Trip["maxStars"];');
    }
  });

  it("lets the checker of a library's user know a custom prop", async () => {
    const library = projectFolder({
      'src/bar.ts': `import { Component, define, prop } from 'sconce';
        const props = { width: prop.custom({ parse: parseFloat }), count: prop.number() };
        export class Bar extends Component({ props }) { render() {} }
        define('x-bar', Bar);`,
    });
    await library.run('manifest');
    const app = projectFolder({
      'package.json': '{ "type": "module", "dependencies": { "bars": "*" } }',
      'node_modules/bars/package.json': '{ "types": "index.d.ts" }',
      'node_modules/bars/custom-elements.json': library.read('custom-elements.json'),
      'node_modules/bars/index.d.ts': `import type { ComponentClass } from 'sconce';
        export declare const Bar: ComponentClass<{ width: number; count: number }, {}>;
        declare global { interface HTMLElementTagNameMap { 'x-bar': InstanceType<typeof Bar> } }`,
      'src/app.ts': `import 'bars';
        import { html } from 'sconce';
        html\`<x-bar width="3em" count="3em"></x-bar>\`;`,
    });
    expect(JSON.parse((await app.run('check', '--json')).output)).toMatchObject([
      { message: 'count on <x-bar> is a number, not "3em".' },
    ]);
  });

  it('lists each slot that hasSlot names once, also those of a base class', async () => {
    const project = projectFolder({
      'src/card.ts': `import { Component, define, hasSlot as isFilled } from 'sconce';
        const ICON = 'icon';
        const hasSlot = (host: unknown, name: string) => name;
        class Base<Item> extends Component() {
          item?: Item;
          #hasIcon = isFilled(this, ICON);
          render() {}
        }
        /** @slot footer - What comes last. */
        class Card extends Base<string> {
          #hasFooter = isFilled(this, 'footer');
          #hasBody = isFilled(this);
          #other = hasSlot(this, 'not-ours');
          has(name: string, child: Card) {
            return [isFilled(this, name), isFilled(child, 'of-a-child'), isFilled(this, 'icon')];
          }
        }
        define('x-card', Card);
        define('x-plain', class extends Base<number> {});`,
    });
    await project.run('manifest');
    const { declarations } = JSON.parse(project.read('custom-elements.json')).modules[0];
    expect(declarations.map(({ slots }) => slots)).toEqual([
      [{ name: 'footer', description: 'What comes last.' }, { name: '' }, { name: 'icon' }],
      [{ name: 'icon' }],
    ]);
  });

  it("writes nothing over a file of the user's, or without elements", async () => {
    const project = projectFolder({ 'src/lamp.ts': LAMP, 'types/vue.d.ts': '// Mine' });
    expect(await project.run('manifest')).toEqual({
      code: 1,
      output: expect.stringContaining('was not made by this command'),
    });
    writeFiles(project.folder, { 'src/lamp.ts': '' });
    expect(await project.run('manifest', '--out', 'other')).toEqual({
      code: 1,
      output: expect.stringContaining('calls define()'),
    });
  });

  it('comes with our own elements', () => {
    const read = (path) => readFileSync(join(root, path), 'utf8');
    const manifest = JSON.parse(read(JSON.parse(read('package.json')).customElements));
    expect(problemsOf(manifest)).toEqual([]);
    expect(
      manifest.modules.flatMap(({ path, declarations }) =>
        declarations.filter(({ tagName }) => read(path).includes(tagName)),
      ),
    ).toHaveLength(12);
  });
});
