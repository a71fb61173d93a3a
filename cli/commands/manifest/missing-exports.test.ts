import { expect, it } from 'vitest';
import { writeFiles } from '../../../test/support/command.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const entry = (name: string) => ({ types: `./dist/${name}.d.ts`, default: `./dist/${name}.js` });

it('warns of a stale entry in exports, but not of a file that is still to be written', async () => {
  const compilerOptions = { noEmit: false, rootDir: 'src', outDir: 'dist' };
  const exports = {
    './one': entry('one'),
    './gone': entry('gone'),
    './nested': { browser: { import: ['./dist/old/nested.js'] } },
    './react': entry('types/wrappers/react'),
    './theme.css': './dist/theme.css',
    './all.min.js': './dist/all.min.js',
    './icons/*': './dist/icons/*.js',
    './private': null,
  };
  const project = projectFolder({
    'package.json': JSON.stringify({ name: 'lamps', type: 'module', exports }),
    'src/one.ts': `import { Component, define } from 'sconce';
      export class One extends Component() { render() {} }
      define('x-one', One);`,
    'tsconfig.build.json': JSON.stringify({ extends: './tsconfig.json', compilerOptions }),
  });
  const warned = async () => {
    const flags = ['--project', 'tsconfig.build.json', '--out', 'dist/types'];
    const { code, output } = await project.run('manifest', ...flags);
    expect(code).toBe(0);
    return [...output.matchAll(/"(\S+)" in the "exports".* points to (.*?), which/g)].map(
      ([, name, targets]) => `${name}: ${targets}`,
    );
  };
  expect(await warned()).toEqual([]);
  writeFiles(project.folder, { 'dist/one.js': '' });
  expect(await warned()).toEqual(['./gone: ./dist/gone.js', './nested: ./dist/old/nested.js']);
  writeFiles(project.folder, { 'dist/one.d.ts': '' });
  expect((await warned())[0]).toBe('./gone: ./dist/gone.d.ts and ./dist/gone.js');
}, 90_000);
