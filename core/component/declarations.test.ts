import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';

const library = `
import * as sconce from 'sconce';
import { Component, css, event, html, prop } from 'sconce';

export const props = { count: prop.number({ default: 0 }), size: prop.oneOf(['s', 'm']) };
export const events = { change: event<number>() };
export const sheet = css\`p { margin: 0 }\`;
export const Bare = Component();

export class Counter extends Component({ props, events, styles: sheet }) {
  even = sconce.computed(() => this.count % 2 === 0);
  signals = this.$;
  host() { return [sconce.classes({ even: this.even }), this.even.get() && sconce.relay('a')]; }
  render() { return html\`\${this.$.count}\`; }
}
export class Stepper extends Component({ props: { step: prop.number() } }, Counter) {}
export function labelled(label: string) {
  return class extends Component({ props, events }) { render() { return label; } };
}

export const count = sconce.signal(0);
export const double = sconce.computed(() => count.get() * 2);
export const isSelected = sconce.selector(count);
export const Row = sconce.view((title: string) => html\`\${title}\`);
export const branch = sconce.when(count, () => sconce.svg\`<g></g>\`);
export const rows = sconce.each([1], (item) => item, (item) => item);
export const modifiers = [sconce.on('click', () => {}), sconce.use(() => {}), sconce.styles({})];
export const chosen = (on: boolean) => (on ? sconce.attributes({}) : undefined);
export const empty = () => sconce.nothing;
`;

it('lets a library emit declarations for what it makes with Sconce', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sconce-library-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // A copy: through a link, TypeScript could name files that the package does not export.
  for (const path of ['package.json', 'dist/types']) {
    cpSync(join(root, path), join(folder, 'node_modules/sconce', path), { recursive: true });
  }
  // Nested, as pnpm has them, so that the library can name nothing but Sconce.
  symlinkSync(
    join(root, 'node_modules'),
    join(folder, 'node_modules/sconce/node_modules'),
    'junction',
  );
  writeFileSync(join(folder, 'library.mts'), library);

  const program = ts.createProgram([join(folder, 'library.mts')], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    declaration: true,
    skipDefaultLibCheck: true,
    types: [],
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  ).toEqual([]);
  program.emit();
  const declarations = readFileSync(join(folder, 'library.d.mts'), 'utf8');
  expect(declarations).toContain('export declare class Stepper');
  expect(declarations.match(/import\("(?!sconce")[^)]*\)/g)).toBeNull();
}, 120_000);
