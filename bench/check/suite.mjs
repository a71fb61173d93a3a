import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/root.mjs';
import { setUp } from '../../scripts/set-up/set-up.mjs';
import { progress } from '../harness/progress.mjs';
import { ratios, resultsTable } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';

const COUNT = 500;
const COMMANDS = {
  'tsc --noEmit': [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit'],
  'sconce check': [join(root, 'cli/bin.mjs'), 'check'],
};

/** Each uses the one before it. The last has a typo, which shows that the check got that far. */
const component = (
  index,
) => `import { bind, classes, Component, define, each, event, html, prop, signal, when } from 'sconce';

export class Card${index} extends Component({
  props: {
    label: prop.string({ required: true }),
    count: prop.number({ default: 0 }),
    size: prop.oneOf(['small', 'large'], { default: 'small' }),
    items: prop.value<{ id: number; name: string }[]>({ default: [] }),
  },
  events: { 'count-change': event<number>() },
}) {
  #draft = signal('');

  render() {
    return html\`
      <h2 ${index === COUNT - 1 ? 'clas' : 'class'}="title" \${classes({ empty: () => this.count === 0 })}>\${this.$.label}</h2>
      <input type="text" aria-label="Draft" \${bind(this.#draft)} />
      <button ?disabled=\${() => this.count > 9} @click=\${() => this.emit('count-change', ++this.count)}>Add</button>
      <ul>\${each(this.$.items, (item) => item.id, (item) => html\`<li data-id=\${item.id}>\${item.name}</li>\`)}</ul>
      \${when(() => this.count > 0, () => html\`
        <x-card-${Math.max(0, index - 1)} label=\${this.#draft} size="large" .count=\${this.$.count} .items=\${this.$.items}
          @count-change=\${(heard: CustomEvent<number>) => (this.count = heard.detail)}></x-card-${Math.max(0, index - 1)}>\`)}
    \`;
  }
}
define('x-card-${index}', Card${index});
`;

export async function run({ rounds }) {
  setUp();
  const folder = fs.mkdtempSync(join(tmpdir(), 'sconce-bench-'));
  const times = Object.fromEntries(Object.keys(COMMANDS).map((name) => [name, []]));
  try {
    ['src', 'node_modules'].forEach((name) => fs.mkdirSync(join(folder, name)));
    fs.symlinkSync(root, join(folder, 'node_modules/sconce'), 'junction');
    const config = fs.readFileSync(join(root, 'cli/templates/shared/tsconfig.json'), 'utf8');
    fs.writeFileSync(join(folder, 'tsconfig.json'), config.replace('["mocha"]', '[]'));
    fs.writeFileSync(
      join(folder, 'package.json'),
      '{ "type": "module", "dependencies": { "sconce": "*" } }',
    );
    for (let index = 0; index < COUNT; index++)
      fs.writeFileSync(join(folder, `src/card-${index}.ts`), component(index));
    for (let round = -1; round < rounds; round++) {
      for (const [name, args] of inTurn(Object.entries(COMMANDS), round + 1)) {
        const start = performance.now();
        const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder }).catch(
          (failure) => failure,
        );
        if (round >= 0) times[name].push(performance.now() - start);
        if (name.startsWith('tsc') ? stdout !== '' : !/"clas"[^]*✗ 1 problem/.test(stdout)) {
          throw new Error(`${name} printed: ${stdout.slice(0, 1000)}`);
        }
      }
      progress('check', round + 1, rounds);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  const results = {
    '500 components': Object.fromEntries(
      Object.entries(times).map(([name, all]) => [name, summarize(all)]),
    ),
  };
  return {
    tables: [resultsTable('Time, ms', results)],
    targets: () => [
      ['sconce check, of tsc --noEmit', ratios(results, 'sconce check', 'tsc --noEmit')[0], 1.5],
    ],
  };
}
