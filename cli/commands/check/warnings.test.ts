import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { NATIVE_NAMES } from '../../../test/fixtures/native-name-cases.js';
import { edit } from '../../../test/support/command.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const reportsOf = async (project, ...args) =>
  JSON.parse((await project.run('check', '--json', ...args)).output);

/** Expects a report on each line that ends with `// → place | part of the message`, and no other. */
function expectMarked(reports, files) {
  const expected = Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, at) => {
      const [place, part] = line.split('// → ')[1]?.split(' | ') ?? [];
      return place ? [[`${file}:${at + 1}`, place, expect.stringContaining(part)]] : [];
    }),
  );
  const found = reports.map(({ file, line, column, length, source, severity, code, message }) => [
    `${file}:${line}`,
    source.slice(column - 1, column - 1 + length),
    `${severity} ${code}: ${message}`,
  ]);
  const byPlace = (one, other) => one[0].localeCompare(other[0]);
  expect(found.sort(byPlace)).toEqual(expected.sort(byPlace));
}

const ROW = `import { Component, define, html } from 'sconce';
define('x-row', class extends Component() {
  remove() {}
  render() { return html\`<p></p>\`; }
});
`;

describe('the warnings of sconce check', { timeout: 120_000 }, () => {
  it('are printed as warnings, counted apart, and do not fail the command', async () => {
    const project = projectFolder({ 'src/row.ts': ROW });
    expect(await project.run('check')).toEqual({
      code: 0,
      output: `src/row.ts:3:3: warning: <x-row>: the method "remove" hides the "remove" that every element has, which then no longer works. Rename it, or have it use super.remove. [native-name]
  remove() {}
  ^^^^^^

! 1 warning, and no errors
`,
    });
    edit(project.folder, 'src/row.ts', '<p>', '<p clas>');
    expect(await project.run('check')).toEqual({
      code: 1,
      output: expect.stringMatching(/\n✗ 1 problem and 1 warning\n$/),
    });
  });

  it('name each member that breaks a native one, once, and no other member', async () => {
    const project = projectFolder(NATIVE_NAMES);
    edit(project.folder, 'tsconfig.json', '"strict"', '"allowJs": true, "strict"');
    const reports = await reportsOf(project);
    expectMarked(reports, NATIVE_NAMES);
    expect(new Set(reports.map(({ severity, code }) => `${severity} ${code}`))).toEqual(
      new Set(['warning native-name']),
    );
  });

  it('leave out a field that is compiled to an assignment, which the native setter takes', async () => {
    const files = {
      'src/row.ts': `import { Component } from 'sconce';
        export class Row extends Component() {
          title = 'A row';
          remove = () => {}; // → remove | Row: the method
          render() {}
        }`,
    };
    const project = projectFolder(files);
    edit(project.folder, 'tsconfig.json', '"strict"', '"useDefineForClassFields": false, "strict"');
    expectMarked(await reportsOf(project), files);
  });

  it("advise fromStore() for another library's store, unless a property takes it", async () => {
    const files = {
      'src/stores.ts': `import { signal as preactSignal } from '@preact/signals-core';
        import { atom } from 'nanostores';
        import { legacy_createStore } from 'redux';
        import { BehaviorSubject, type Observable } from 'rxjs';
        import { Component, define, html, prop, resource, signal } from 'sconce';
        import { writable } from 'svelte/store';
        import { computed, ref } from 'vue';
        import { createStore } from 'zustand/vanilla';
        const subject = new BehaviorSubject(1), preact = preactSignal('a'), vue = ref(1);
        const redux = legacy_createStore(() => 1), zustand = createStore(() => 1);
        declare const hook: { (): number; subscribe(listener: () => void): void };
        const props = { source: prop.value<Observable<number>>(), words: prop.value<Observable<string>>(), anything: prop.value(), count: prop.number() };
        define('x-feed', class extends Component({ props }) { render() {} });
        html~<p>#{subject}</p>~; // → subject | warning foreign-signal: BehaviorSubject<number> is not a Sconce signal, so the template will not show its changes. Wrap it in fromStore().
        html~#{preact}~; // → preact | warning foreign-signal
        html~#{atom(1)}~; // → atom(1) | warning foreign-signal
        html~#{writable(1)}~; // → writable(1) | warning foreign-signal
        html~#{redux}~; // → redux | warning foreign-signal
        html~#{() => zustand}~; // → () => zustand | warning foreign-signal
        html~#{hook}~; // → hook | warning foreign-signal
        html~#{vue}~; // → vue | Give it a subscribe method, and wrap it in fromStore().
        html~#{computed(() => 1)}~; // → computed(() => 1) | warning foreign-signal
        html~<p title="a #{preact}"></p>~; // → title | warning foreign-signal
        html~<p title=#{subject}></p>~; // → title | error wrong-type: BehaviorSubject<number> is not a Sconce signal
        html~<p ?hidden=#{vue}></p>~; // → ?hidden | fromStore()
        html~<x-feed .count=#{subject}></x-feed>~; // → .count | not BehaviorSubject<number>. Wrap it in fromStore().
        html~<x-feed .source=#{subject} .anything=#{vue}></x-feed>~;
        html~<p title=#{preact.value}>#{vue.value} #{signal(1)} #{resource(async () => 1)} #{{ subscribe: true }}</p>~;
        html~<!-- sconce-ignore foreign-signal -->#{subject}~;
        html~<x-feed .words=#{subject}></x-feed>~; // → .words | not BehaviorSubject<number>.`
        .replaceAll('#{', '${')
        .replaceAll('~', '`'),
    };
    const project = projectFolder(files);
    for (const name of [
      '@preact/signals-core',
      'nanostores',
      'redux',
      'rxjs',
      'svelte',
      'vue',
      'zustand',
    ]) {
      const link = join(project.folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(root, 'node_modules', name), link, 'junction');
    }
    const reports = await reportsOf(project);
    expectMarked(reports, files);
    // That property wants a store, so wrapping would not help.
    expect(reports.at(-1).message).not.toContain('fromStore');
  });
});
