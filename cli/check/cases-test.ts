// Templates for the checker. Each line of a list is checked as a line of its own.

export const PRELUDE = `
import { live } from 'lit-html/directives/live.js';
import { classMap } from 'lit-html/directives/class-map.js';
import { ifDefined } from 'lit-html/directives/if-defined.js';
import { ref } from 'lit-html/directives/ref.js';
import { html as litHtml } from 'lit-html';
import * as sconce from 'sconce';
import { asIs, bind, classes, Component, computed, define, event, html, nothing, on, prop, properties, resource, signal, svg, type Signal } from 'sconce';
import { channel } from 'sconce/streams';
import 'sconce/elements/field';
import 'sconce/elements/list';
import 'sconce/elements/tabs';

const SIZES = ['small', 'large'] as const;
const shared = { maxCount: prop.number({ default: 0 }) };
/** A card. */
export class Card extends Component({
  props: {
    ...shared,
    size: prop.oneOf(SIZES, { default: 'small' }),
    open: prop.boolean(),
    items: prop.value<{ kind: 'a' | 'b'; note?: string }[]>({ default: [] }),
    source: prop.value<Signal<number>>(),
    format: prop.value<(count: number) => string>(),
    heading: prop.string({ attribute: 'card-title' }),
  },
  events: { 'count-change': event<number>(), 'card-gone': event({ bubbles: true }) },
}) { render() { return nothing; } }
define('x-card', Card);
define('x-user', class extends Component({ props: { userId: prop.number({ required: true }) } }, Card) {});
define('x-lazy', async () => ({ default: Card }));
class Stack<Item> extends Component() { items: Item[] = []; render() { return nothing; } }
define('x-stack', Stack);
customElements.define('x-plain', class extends HTMLElement { level = 1; });
declare global { interface HTMLElementTagNameMap { 'x-mapped': HTMLElement & { level: number } } }
export const count = signal(0), name = signal(''), isOpen = signal(false), maybe = resource(async () => 1), clicks = channel<Event>();
export const made = new CustomEvent('hand-made');
declare const untyped: any;
`;

export const RIGHT = String.raw`
<x-card max-count="3" size=" LARGE " card-title="a" open class="a" id="b" slot="c" part="d" exportparts="e" tabindex="0"></x-card>
<x-card .maxCount=#{count} .size=#{'large'} ?open=#{isOpen} .items=#{[{ kind: 'a' }]} .source=#{asIs(count)} .format=#{(n: number) => n.toFixed()}></x-card>
<x-card max-count=#{() => count.get() + 1} size=#{() => (isOpen.get() ? 'small' : 'large')} card-title="No. #{count}" .maxCount=#{maybe}></x-card>
<x-card .size=#{computed(() => SIZES[0])} .maxCount=#{live(1)} .items=#{untyped} .open=#{nothing} size=#{ifDefined('small')}></x-card>
<x-card @count-change=#{(e: CustomEvent<number>) => e} @click=#{(e: MouseEvent) => e} @focusin=#{{ handleEvent() {} }} @keydown=#{clicks}></x-card>
<x-card @count-change=#{({ detail }: { detail: number }) => detail} @card-gone=#{(e: Event) => e} @hand-made=#{undefined}></x-card>
<div @card-gone=#{() => 1} @input=#{(e: InputEvent) => e} @change=#{(e: Event & { target: HTMLInputElement }) => e} @command=#{() => 1}></div>
<x-user user-id="1"></x-user><x-user .userId=#{1} size="small"></x-user><x-lazy size="large"></x-lazy>
<x-user #{properties({ userId: 1 })}></x-user><x-user #{bind(count, { property: 'userId' })}></x-user>
<x-stack .items=#{[1]} aria-brand-new="a"></x-stack><x-plain anything .level=#{2} @whatever=#{() => 1}></x-plain><x-mapped any-thing .level=#{count}></x-mapped>
<x-library tone="loud" .volume=#{1} .title=#{'a'} inherited @library-ready=#{() => 1}></x-library>
<sconce-field name="a" required minlength="2" readonly type="email" @change=#{() => 1}></sconce-field><sconce-list .row=#{(item: string) => item}></sconce-list>
<p data-any-thing="a" ?data-on=#{isOpen} aria-label=#{name} aria-hidden=#{isOpen} aria-braillelabel="a" role="note" xml:lang="en" CLASS=#{classMap({})} #{ref()}></p>
<button popovertarget="a" commandfor="a" command="close" interestfor="a" inert></button><dialog closedby="any"></dialog><div popover hidden="until-found"></div>
<img loading="lazy" fetchpriority="high" alt=""><input type="checkbox" switch enterkeyhint="go" /><search></search><details name="a"></details><template shadowrootmode="open"></template>
<svg viewBox="0 0 1 1" xmlns="a"><linearGradient gradientUnits="a" /><use xlink:href="#a" /><title>A</title><foreignObject><p>A<br></p></foreignObject><a></a></svg>
<math><mfrac linethickness="0"><mi>a</mi><mn>1</mn></mfrac></math>
<ul><li>One<li>Two</ul><table><tr><td>1<td>2</table><select><option>A<option>B</select><p>One<p>Two<div></div>
<p><button><div></div></button></p><!-- <div> #{count} --><style>a > b { content: "<i>" }</style><textarea><b></textarea> 1 < 2
<input .value=#{count} .checked=#{isOpen} .style=#{'a'} ?disabled=#{() => maybe.get()} #{isOpen.get() && classes({})} #{[on('click', () => 1)]}><a href=#{new URL('a:b')}>#{() => name.get()}</a>
#{svg~<circle r="1" /><g><path d=#{name}></path></g>~} #{litHtml~<not-ours>~}
<!-- sconce-ignore --><x-nowhere></x-nowhere> <p nothing=#{/* sconce-ignore unknown-attribute */ 1}></p>
`;

/** After `→`: the text at the reported place, the rule, and a part of the message, in which `$` is its end. */
export const WRONG = String.raw`
<x-crad></x-crad> → x-crad | unknown-element | Did you mean "x-card"?
<dvi></dvi> → dvi | unknown-element | Did you mean "div"?
<circle></circle> → circle | unknown-element | an svg
#{svg~<cirlce />~} → cirlce | unknown-element | Did you mean "circle"?
#{sconce.html~<constructor></constructor>~} → constructor | unknown-element | no element
<x-card sise="small"></x-card> → sise | unknown-attribute | Did you mean "size"?
<x-card maxCount="1"></x-card> → maxCount | unknown-attribute | Did you mean "max-count"?
<x-card items=#{[]}></x-card> → items | unknown-attribute | write .items=
<x-lazy heading="a"></x-lazy> → heading | unknown-attribute | Did you mean "card-title"?
<p className="a"></p> → className | unknown-attribute | Did you mean "class"?
<input ?disbled=#{isOpen}> → ?disbled | unknown-attribute | Did you mean "disabled"?
<p constructor="a"></p> → constructor | unknown-attribute | "constructor".$
<div href="a"></div> → href | unknown-attribute | no attribute
<x-library tome="loud"></x-library> → tome | unknown-attribute | Did you mean "tone"?
<sconce-field lable="a"></sconce-field> → lable | unknown-attribute | Did you mean "label"?
<x-card .max-count=#{1}></x-card> → .max-count | unknown-property | Did you mean "maxCount"?
<input .vlaue=#{name}> → .vlaue | unknown-property | Did you mean "value"?
<x-mapped .levle=#{1}></x-mapped> → .levle | unknown-property | Did you mean "level"?
<x-library .volum=#{1}></x-library> → .volum | unknown-property | Did you mean "volume"?
<x-card @count-chnage=#{() => 1}></x-card> → @count-chnage | unknown-event | Did you mean "count-change"?
<button @clik=#{() => 1}></button> → @clik | unknown-event | Did you mean "click"?
<div @count-change=#{() => 1}></div> → @count-change | unknown-event | does not bubble
<div @tab-change=#{() => 1}></div> → @tab-change | unknown-event | does not bubble
<x-library @library-redy=#{() => 1}></x-library> → @library-redy | unknown-event | Did you mean "library-ready"?
<input>Text</input> → input | void-children | no children
<section><b>Text</section> → b | unclosed-tag | before </section>
<section> → section | unclosed-tag | not closed
<x-card /> → x-card | unclosed-tag | /> does not close
<p class="a></p> → < | unclosed-tag | ends inside
<b><i>Text</b></i> → b | misnested-tag | <i> is still open
</div> → div | misnested-tag | closes nothing
<p><div></div></p> → div | misnested-tag | inside <p>
<a><a></a></a> → a | misnested-tag | inside another
<x-user #{classes({})}></x-user> → x-user | missing-prop | write user-id=
<x-card size="smal"></x-card> → size | bad-value | Did you mean "small"?
<x-card .size=#{isOpen.get() ? 'small' : 'huge'}></x-card> → .size | bad-value | not "huge"
<x-card size=#{() => 'huge'}></x-card> → size | bad-value | small, large
<x-card max-count="ten"></x-card> → max-count | bad-value | is a number
<x-card open="false"></x-card> → open | bad-value | leave it out
<x-library tone="quiet"></x-library> → tone | bad-value | soft, loud
<x-card .maxCount=#{name}></x-card> → .maxCount | wrong-type | is number, not string
<x-card max-count=#{() => name.get()}></x-card> → max-count | wrong-type | is number, not string
<x-card .maxCount=#{() => 1}></x-card> → .maxCount | wrong-type | computed()
<x-card .source=#{count}></x-card> → .source | wrong-type | not number
<x-card .items=#{[{ kind: 'c' }]}></x-card> → .items | wrong-type | kind
<x-card size=#{name}></x-card> → size | wrong-type | not string
<x-card card-title=#{{ a: 1 }}></x-card> → card-title | wrong-type | .heading=
<button disabled=#{isOpen}></button> → disabled | wrong-type | Write ?disabled=
<button ?disabled=#{name}></button> → ?disabled | wrong-type | not string
<input .value=#{maybe}> → .value | wrong-type | not undefined
<input .form=#{null}> → .form | wrong-type | read-only
<x-card @count-change=#{(e: CustomEvent<string>) => e}></x-card> → @count-change | wrong-type | gives CustomEvent<number>
<x-card @count-change=#{(value: number) => value}></x-card> → @count-change | wrong-type | takes number
<button @click=#{(e: KeyboardEvent) => e}></button> → @click | wrong-type | takes KeyboardEvent
<button @click=#{count.set(1)}></button> → @click | wrong-type | write () =>
<button onclick=#{(e: Event) => e}></button> → onclick | wrong-type | write @click=
<p class=#{classes({})}></p> → class | wrong-type | by itself
<p>#{classes({})}</p> → classes({}) | wrong-type | inside a start tag
<p #{(element: Element) => element}></p> → (element: Element) => element | wrong-type | use()
<x-library .volume=#{'a'}></x-library> → .volume | wrong-type | is number, not string
<x-needy></x-needy> → x-needy | missing-prop | write .need=
<x-user .userId=#{undefined}></x-user> → .userId | wrong-type | not undefined
<x-card ?size=#{isOpen}></x-card> → ?size | wrong-type | no boolean
<p aria-labeledby="a"></p> → aria-labeledby | unknown-attribute | Did you mean "aria-labelledby"?
<!-- sconce-ignore --><p one two></p> → two | unknown-attribute | two
<!-- sconce-ignore bad-value --><p one></p> → one | unknown-attribute | one
`;

export const LIBRARY = {
  'package.json':
    '{ "type": "module", "dependencies": { "sconce": "*", "library": "*", "broken": "*" } }',
  'node_modules/broken/package.json':
    '{ "customElements": "package.json", "modules": [null, { "declarations": 1 }] }',
  'node_modules/library/package.json': '{ "customElements": "dist/elements.json" }',
  'node_modules/library/dist/elements.json': JSON.stringify({
    modules: [
      {
        declarations: [
          { name: 'Needy', tagName: 'x-needy', members: [{ name: 'need', required: true }] },
          {
            name: 'Base',
            superclass: { name: 'LitElement' },
            attributes: [
              { name: 'inherited' },
              { name: 'tone', type: { text: "'soft' | 'mute'" } },
            ],
          },
          {
            name: 'Library',
            superclass: { name: 'Base' },
            attributes: [{ name: 'tone', type: { text: "'soft' | 'loud'" } }],
            members: [{ name: 'volume', type: { text: 'number' } }],
            // Analyzers write an event without a name where its name is not a literal.
            events: [{ name: 'library-ready' }, { type: { text: 'Event' } }],
          },
        ],
        exports: [
          {
            kind: 'custom-element-definition',
            name: 'x-library',
            declaration: { name: 'Library' },
          },
        ],
      },
    ],
  }),
};

/** `#{` and `~` stand for what could not be written inside these lists. */
export function sourceOf(list: string): string {
  const templates = list
    .trim()
    .split('\n')
    .map((line) => line.split(' → ')[0].replaceAll('#{', '${').replaceAll('~', '`'));
  return PRELUDE + templates.map((text) => `html\`${text}\`;\n`).join('');
}
