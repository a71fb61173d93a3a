import { describe, expect, it } from 'vitest';
import { referencesTo, tsconfig } from '../../../test/support/checker.js';
import { writeFiles } from '../../../test/support/command.js';
import { problemsOf } from '../../../test/support/manifest-schema.js';
import { projectFolder } from '../../../test/support/project-folder.js';

/** The declarations of a project's elements, by tag, from a manifest that fits the schema. */
async function described(project) {
  expect(await project.run('manifest')).toMatchObject({ code: 0 });
  const manifest = JSON.parse(project.read('custom-elements.json'));
  expect(problemsOf(manifest)).toEqual([]);
  return Object.fromEntries(
    manifest.modules.flatMap(({ path, declarations }) =>
      declarations.map((each) => [each.tagName, { ...each, path }]),
    ),
  );
}

const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]));

describe('an element in the manifest', { timeout: 120_000 }, () => {
  it('has a doc comment that stands on the same line as what it describes', async () => {
    const elements = await described(
      projectFolder({
        'src/a.ts': `import { Component, define, event, prop } from 'sconce';
          class Lamp extends Component({
            props: { /** Bright. */ maxWatts: prop.number(), /** Old. @deprecated Use tone. */ hue: prop.string(), /** Of hue. */
              tone: prop.string(), /* No doc. */ size: prop.number() },
            events: { /** It is lit. */ lit: event() },
          }) { /** Its wick. */ wick = 1; /** Trims it. @param by - How much. */ trim(by: number) {} render() {} }
          define('x-lamp', Lamp);`,
      }),
    );
    const { attributes, members, events } = elements['x-lamp'];
    expect(byName(attributes)['max-watts'].description).toBe('Bright.');
    expect(byName(members)).toMatchObject({
      maxWatts: { description: 'Bright.' },
      hue: { description: 'Old.', deprecated: 'Use tone.' },
      wick: { description: 'Its wick.' },
      trim: { description: 'Trims it.', parameters: [{ description: 'How much.' }] },
    });
    expect(byName(members).tone).not.toHaveProperty('description');
    expect(byName(members).size).not.toHaveProperty('description');
    expect(events).toMatchObject([{ name: 'lit', description: 'It is lit.' }]);
  });

  it("has FormControl's props, members and events, also as a subclass of a subclass", async () => {
    const elements = await described(
      projectFolder({
        'src/a.ts': `import { Component, define, prop } from 'sconce';
          import { FormControl } from 'sconce/forms';
          class Stars extends FormControl({ props: { value: prop.number() } }) { render() {} }
          class Hearts extends Stars { override checkValidity() { return true; } }
          define('x-hearts', class extends Hearts {});
          define('x-form', class extends Component() {
            render() {} validate() {} formValue() {} notifyChange() {}
          });`,
      }),
    );
    const inheritedFrom = { name: 'FormControl', package: 'sconce' };
    const { formAssociated, attributes, members, events } = elements['x-hearts'];
    expect(formAssociated).toBe(true);
    expect(byName(attributes).name).toMatchObject({ default: "''", inheritedFrom });
    expect(byName(members)).toMatchObject({
      disabled: { reflects: true, default: 'false', inheritedFrom },
      value: { inheritedFrom: { name: 'Stars', module: 'src/a.js' } },
      validity: { readonly: true, type: { text: 'ValidityState' }, inheritedFrom },
      setCustomValidity: { kind: 'method', parameters: [{ name: 'message' }], inheritedFrom },
      checkValidity: { inheritedFrom: { name: 'Hearts' } },
    });
    expect(Object.keys(byName(members)).join()).not.toMatch(/Callback|formValue|internals|title/);
    expect(events).toMatchObject([
      { name: 'input', inheritedFrom },
      { name: 'change', inheritedFrom },
    ]);
    expect(elements['x-form'].formAssociated).toBeUndefined();
    expect(Object.keys(byName(elements['x-form'].members))).toEqual([
      'validate',
      'formValue',
      'notifyChange',
    ]);
  });

  it('keeps summaries, defaults, parameters, types in tags, and where each member comes from', async () => {
    const project = projectFolder({
      'src/a.ts': `import { Component, define, event, prop } from 'sconce';
        const props = {
          /** @summary How loud.
           * @deprecated Use gain. */
          volume: prop.number(),
        };
        /** @slot - The base's words. */
        class Base extends Component({ props, events: {
          /** @summary It ended. */
          ended: event(),
        } }) {
          render() {}
        }
        interface Muting { mute(): void }
        declare function Mutable<Class>(base: Class): Class & (new (...all: any[]) => Muting);
        const Looping = <Class extends new (...all: any[]) => HTMLElement>(base: Class) =>
          class extends base { loops = 2; };
        /**
         * Plays a sound.
         * @summary A player.
         * @slot - Its title.
         * @cssprop {<color>} [--tint=red] - Its colour.
         * @fires {CustomEvent<{ at: number }>} sought - It has jumped.
         */
        export class Player extends Looping(Mutable(Base)) {
          static formats = ['ogg'];
          doneCallback?: () => void;
          /**
           * @summary Jumps.
           * @param to - The second to go to.
           * @returns Whether it could.
           */
          seek(to = 0, ...rest: string[]) {
            return this.dispatchEvent(new CustomEvent('moved', { detail: to }));
          }
        }
        define('x-player', Player);`,
    });
    const player = (await described(project))['x-player'];
    const volume = {
      summary: 'How loud.',
      deprecated: 'Use gain.',
      inheritedFrom: { name: 'Base' },
    };
    expect(player).toMatchObject({
      summary: 'A player.',
      description: 'Plays a sound.',
      superclass: { name: 'Base', module: 'src/a.js' },
      mixins: [{ name: 'Looping' }],
      attributes: [volume],
      slots: [{ name: '', description: 'Its title.' }],
      cssProperties: [{ name: '--tint', syntax: '<color>', default: 'red' }],
      events: [
        { name: 'ended', summary: 'It ended.', inheritedFrom: { name: 'Base' } },
        { name: 'sought', type: { text: 'CustomEvent<{ at: number }>' }, declared: false },
        { name: 'moved', type: { text: 'CustomEvent<number>' }, declared: false },
      ],
    });
    expect(byName(player.members)).toMatchObject({
      volume,
      loops: { default: '2', inheritedFrom: { name: 'Looping' } },
      mute: { kind: 'method', inheritedFrom: { name: 'Muting' } },
      formats: { static: true },
      doneCallback: { kind: 'field' },
      seek: {
        summary: 'Jumps.',
        parameters: [
          { name: 'to', description: 'The second to go to.', default: '0', optional: true },
          { name: 'rest', rest: true },
        ],
        return: { type: { text: 'boolean' }, description: 'Whether it could.' },
      },
    });
    expect(byName(player.members).seek.inheritedFrom).toBeUndefined();
  });

  it('comes from each referenced project of the package, and from no other package', async () => {
    const element = (tag) => `import { Component, define } from 'sconce';
      define('${tag}', class extends Component() { render() {} });`;
    const solution = (...paths) =>
      JSON.stringify({ files: [], references: referencesTo(...paths) });
    const project = projectFolder({
      'tsconfig.json': solution('./a.json', './b'),
      'a.json': tsconfig({ include: ['a'], references: referencesTo('./other') }),
      'a/a.ts': `import '../other/c.js'; ${element('x-a')}`,
      'b/tsconfig.json': tsconfig({ options: { rootDir: '.', outDir: '../built' } }),
      'b/b.ts': element('x-b'),
      'other/package.json': '{ "name": "other" }',
      'other/tsconfig.json': tsconfig({ options: { composite: true } }),
      'other/c.ts': element('x-c'),
    });
    expect(Object.values(await described(project))).toMatchObject([
      { tagName: 'x-a', path: 'a/a.js' },
      { tagName: 'x-b', path: 'built/b.js' },
    ]);
    writeFiles(project.folder, { 'tsconfig.json': solution('./b', './gone') });
    expect(await project.run('manifest')).toEqual({
      code: 1,
      output: expect.stringMatching(/gone' not found\. Nothing was written/),
    });
  });
});
