import { describe, expect, it } from 'vitest';
import { placesOf } from '../../../test/support/checker.js';
import { projectFolder } from '../../../test/support/project-folder.js';

/** An event whose name starts with `yes` may reach any element, and one with `no` cannot. */
const EVENTS = `import { Component, define, event } from 'sconce';
  import * as names from './names.js';
  import { IMPORTED as RENAMED, fire as send } from './names.js';
  declare const flag: boolean;

  // new CustomEvent('no-comment')
  /** new Event('no-doc') */
  "new CustomEvent('no-string')"; \`super('no-template')\`;
  class Failure extends Error { constructor() { super('no-error'); } }
  class LogEvent { constructor(text: string) {} }
  new LogEvent('no-event');

  new CustomEvent<{ call(): void }>(
    /* the name */ 'yes-plain',
  );
  new window.Event("yes-window");
  new CustomEvent(RENAMED); new CustomEvent(names.Kind.Saved); new CustomEvent(names.TABLE.open);
  const { close } = names.TABLE; new Event(close);
  const OTHERS: Record<string, string> = { a: 'yes-indexed' }; new Event(OTHERS[String(flag)]);
  const widened: string = 'yes-widened'; new Event(widened);
  const PREFIX = 'yes';
  declare const side: 'left' | 'right';
  new Event(\`\${PREFIX}-\${side}\`); new Event(PREFIX + '-joined'); new Event(flag ? 'yes-then' : widened);
  for (const name of ['yes-looped']) new Event(name);
  const Made = CustomEvent; new Made('yes-alias');
  const args = ['yes-spread', { bubbles: true }] as const; new CustomEvent(...args);
  document.createEvent('Event').initEvent('yes-old');
  send(document, 'yes-sent');
  const relay = (name: string): unknown => (flag ? relay(name) : send(document, \`yes-\${name}\`));
  relay('relayed');
  function typed<Name extends 'yes-generic'>(name: Name) { return new Event(name); }

  class Toast extends Event {
    static type = 'yes-static';
    constructor(text: string) { super(Toast.type); }
  }
  new Toast('no-message');
  class Named extends Event { constructor(detail: string, name: string) { super(name); } }
  class Heir extends Named {}
  new Heir('no-detail', 'yes-inherited');
  class Passing extends Event { constructor(...all: [string]) { super(...all); } }
  new Passing('yes-passed');
  export const Unused = class extends Event { constructor() { super('yes-unused'); } };

  const BUBBLING: EventInit = { bubbles: true };
  const bubbling = () => event({ ...BUBBLING, composed: true });
  const shared = { 'yes-shared': event(BUBBLING), 'no-shared': event({ composed: true }) };
  abstract class Base extends Component({
    events: { ...shared, 'yes-helper': bubbling(), 'yes-maybe': event({ bubbles: flag }), 'no-own': event() },
  }) {}
  const Pinging = <Class extends new (...all: any[]) => HTMLElement>(base: Class) =>
    class extends base {
      ping(name: string) { this.dispatchEvent(new Event(name)); }
    };
  class Card extends Pinging(class extends Base { render() {} }) {
    go() { this.emit('no-own'); this.ping('yes-mixed'); }
  }
  define('x-card', Card);
  export class Untagged extends Component({ events: { 'yes-emitted': event(BUBBLING) } }) {
    render() { this.emit('yes-emitted'); }
  }`;

const NAMES = `export const IMPORTED = 'yes-imported';
  export enum Kind { Saved = 'yes-enum', Lost = 'no-enum' }
  export const TABLE = { open: 'yes-field', close: 'yes-unpacked', other: 'no-field' };
  export function fire(target: EventTarget, name: string) { target.dispatchEvent(new CustomEvent(name)); }`;

describe('sconce check reads code with the compiler', { timeout: 120_000 }, () => {
  it('knows the events that are made, and not those that are only mentioned', async () => {
    const composed = ['yes-left', 'yes-right', 'yes-joined', 'yes-relayed'];
    const names = [...new Set([...(EVENTS + NAMES).match(/(yes|no)-\w+/g)!, ...composed])];
    const listeners = names.map((name) => `<p @${name}=\${() => {}}></p>`).join('\n');
    const project = projectFolder({
      'src/events.ts': EVENTS,
      'src/names.ts': NAMES,
      'src/use.ts': `import { html } from 'sconce'; html\`${listeners}\`;`,
    });
    const reports = JSON.parse((await project.run('check', '--json')).output);
    expect(
      reports.map(({ message }) => /has no event "(.*?)"/.exec(message)?.[1] ?? message),
    ).toEqual(names.filter((name) => name.startsWith('no')));
  });

  it('is not misled by texts that look like code or comments', async () => {
    const project = projectFolder({
      'src/define.ts': "export { define as register } from 'sconce';",
      'src/a.ts': `import { Component, html, prop } from 'sconce';
        import { register } from './define.js';
        const note = '// sconce-ignore'; html\`<p clas></p>\`;
        html\`<p clas>// sconce-ignore</p>\`;
        html\`<p clas>\${1 /* sconce-ignore */}</p>\`;
        class Row<T> extends Component({ props: { title: prop.string({ default: \`\`, reflect: true }) } }) {
          size: 'T' | 'S' = 'S';
          remove() { console.log('super.remove() is not called', \`\${note} super.remove\`); }
          before() { console.log('//', HTMLElement.prototype['before'].call(this)); }
          render() {}
        }
        const TAG = 'x-row';
        register(TAG, Row);
        html\`<x-row .size=\${1}></x-row>\`;`,
    });
    expect(await placesOf(project)).toEqual([
      'src/a.ts:3 unknown-attribute',
      'src/a.ts:4 unknown-attribute',
      'src/a.ts:8 native-name',
      'src/a.ts:14 wrong-type',
    ]);
  });
});
