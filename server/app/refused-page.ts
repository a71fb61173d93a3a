// The page of a refused form comes under the URL of the call, and must behave as under its own.
// Script puts the address right. Without script, a <base> does so for all but a few kinds of link.
import { createHash } from 'node:crypto';
import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { CALL_PATH } from '../../core/live/protocol.js';
import { attributeOf, isHtmlElement, isShadowTemplate } from '../render/foreign/parse-page.js';
import { attribute } from '../render/output/escape.js';
import { type Edit, insertion, nodesIn, PageSource, spanOf } from './page-source.js';

interface Addresses {
  readonly pageUrl: URL;
  /** Where the form was posted, and so what the browser takes for the page's URL. */
  readonly callUrl: URL;
  readonly nonce: string | undefined;
}

/** On an element with a changed attribute: the name and the text that the view gave it, as JSON. */
const ORIGINAL = 'data-sconce-original';

/** It runs before all other scripts, and undoes the changes before any module does. */
const SCRIPT = [
  '{const script=document.currentScript,restore=root=>root.querySelectorAll("*").forEach(element=>{',
  `const[name,text]=JSON.parse(element.getAttribute("${ORIGINAL}"))??[];`,
  `if(name)element.removeAttribute("${ORIGINAL}"),text==null?element.removeAttribute(name):element.setAttribute(name,text);`,
  'element.shadowRoot&&restore(element.shadowRoot)});',
  'history.replaceState(null,"",script.dataset.page);',
  'script.previousSibling.remove();script.remove();',
  'document.addEventListener("readystatechange",()=>restore(document),{once:true})}',
].join('');
const SCRIPT_HASH = `'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

/** The path and query of `url`, unless that is a call's, or would be taken for another site. */
export function toPagePath({ pathname, search }: URL): string | undefined {
  return /^\/(?![/\\])/.test(pathname) && !pathname.includes(CALL_PATH)
    ? pathname + search
    : undefined;
}

/** The page that the URL of a call names as its form's. */
export function formPageIn(callUrl: URL): string | undefined {
  const from = callUrl.searchParams.get('from');
  return from?.startsWith('/') ? toPagePath(new URL(`http://localhost${from}`)) : undefined;
}

/** The attribute that `element` needs while the address is the call's, if any. */
function changeOf(element: Tree.Element, page: string, here?: string): [string, string] | void {
  const { tagName } = element;
  const href = attributeOf(element, 'href')?.trim();
  if (/^(a|area)$/.test(tagName) && href?.startsWith('#') && here !== undefined) {
    // By the <base>, it would load the page afresh, without what was typed.
    return ['href', here + href];
  }
  const name = tagName === 'form' ? 'action' : 'formaction';
  const action = attributeOf(element, name);
  if (action?.includes(CALL_PATH) && !/[?&]from=/.test(action)) {
    // The referrer of the next post will be this call.
    return [name, `${action}${action.includes('?') ? '&' : '?'}from=${encodeURIComponent(page)}`];
  }
  if (action === '' || (action === undefined && tagName === 'form')) {
    // This stands for the address itself, whatever the <base>.
    return [name, page];
  }
}

function editOf(element: Tree.Element, [name, text]: [string, string]): Edit {
  const { attrs, startOffset } = element.sourceCodeLocation!;
  const original = JSON.stringify([name, attributeOf(element, name) ?? null]);
  const attributes = `${attribute(name, text)}${attribute(ORIGINAL, original)} `;
  return attrs?.[name]
    ? { ...spanOf(attrs[name]), text: attributes.slice(1) }
    : insertion(startOffset + element.tagName.length + 1, attributes);
}

/** `policy`, but allowing the <base> and the script. Only the first <base> of a page counts, which is ours. */
function widened(policy: string, nonce: string | undefined): string {
  const directives = policy.split(';').map((text) => text.trim().split(/\s+/));
  const find = (name: string): string[] | undefined =>
    directives.find(([first]) => first.toLowerCase() === name);
  const base = find('base-uri');
  if (base !== undefined && !base.includes("'self'")) {
    base.splice(0, Infinity, ...base.filter((source) => source !== "'none'"), "'self'");
  }
  const scripts = find('script-src-elem') ?? find('script-src') ?? find('default-src') ?? [];
  const isInlineAllowed =
    scripts.includes(`'nonce-${nonce}'`) ||
    // A nonce or a hash switches this keyword off.
    (scripts.includes("'unsafe-inline'") && !scripts.some((one) => /^'(nonce|sha\d+)-/.test(one)));
  if (scripts.length > 1 && !scripts.includes("'none'") && !isInlineAllowed) {
    scripts.push(SCRIPT_HASH);
  }
  return directives.map((words) => words.join(' ')).join('; ');
}

/** Makes the page in `response` fit to be the answer to a form. */
export async function asFormPage(
  response: Response,
  { pageUrl, callUrl, nonce }: Addresses,
): Promise<Response> {
  const source = new PageSource(await response.text());
  const page = pageUrl.pathname + pageUrl.search;
  const ownBase = source.elements
    .filter((element) => isHtmlElement(element, 'base'))
    .map((element) => attributeOf(element, 'href'))
    .find((href) => href !== undefined && URL.canParse(href, pageUrl));
  const baseUrl = new URL(ownBase ?? '', pageUrl);
  const base = URL.canParse(ownBase ?? '') ? ownBase! : baseUrl.href.replace(pageUrl.origin, '');
  const here = base === page ? callUrl.pathname + callUrl.search : undefined;

  const isOpen = (template: Tree.Template): boolean =>
    attributeOf(template, 'shadowrootmode') === 'open';
  const restorable = new Set(nodesIn(source.document, isOpen));
  const edits = nodesIn(source.document, isShadowTemplate)
    .filter((node) => 'tagName' in node)
    .flatMap((element) => {
      const change = changeOf(element, page, restorable.has(element) ? here : undefined);
      return change && element.sourceCodeLocation ? editOf(element, change) : [];
    });
  // A parser makes several elements of a tag that is not closed in time.
  const distinct = new Map(edits.map((edit) => [edit.start, edit])).values();
  const opening =
    `<base${attribute('href', base)}>` +
    `<script${attribute('nonce', nonce)}${attribute('data-page', page)}>${SCRIPT}</script>`;
  const headers = new Headers(response.headers);
  const policy = headers.get('content-security-policy');
  if (policy !== null) {
    const policies = policy.split(',').map((one) => widened(one, nonce));
    headers.set('content-security-policy', policies.join(', '));
  }
  const text = source.edited([insertion(source.headSpan().start, opening), ...distinct]);
  return new Response(text, { status: response.status, headers });
}
