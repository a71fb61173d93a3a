import {
  CHECKPOINT,
  CLICKS,
  OPEN_CHECKPOINT,
  TIME_LIMIT,
} from '../../../core/hydrate/stream-markup.js';
import type { Settings } from '../settings.js';
import { attribute } from './escape.js';

/** Notes clicks for `sconce/hydrate`, as `RecordedClick`s. */
const RECORD_CLICKS = [
  `self.${CLICKS}||(self.${CLICKS}=[],`,
  'addEventListener("click",(event,path=event.composedPath())=>',
  `${CLICKS}.push([event,path,path[0].getBoundingClientRect?.()]),true));`,
].join('');

/**
 * A browser runs module scripts only when the page has ended. This imports them at the stream's first
 * checkpoint, and a module runs only once. It stops at a script that cannot be imported, to keep their order.
 */
const startModules = (waitsForRest: boolean): string =>
  [
    '{const isReady=root=>{',
    'for(let walker=document.createTreeWalker(root,129),node;node=walker.nextNode();)',
    `if(node.nodeType==8?node.data=="${CHECKPOINT}"${waitsForRest ? '' : `||node.data.startsWith("${OPEN_CHECKPOINT}")`}:node.shadowRoot&&isReady(node.shadowRoot))return true},`,
    'timer=setInterval(async()=>{',
    'const isLoading=document.readyState=="loading";',
    'if(isLoading&&!isReady(document))return;',
    'clearInterval(timer);',
    'if(isLoading)for(const{type,src}of document.querySelectorAll("script:is([type=module],[defer][src]):not([async],[nomodule])")){',
    'if(type!="module"||!src)break;',
    // The browser reports a failure when the script's own turn comes.
    'await import(src).catch(()=>{})}},30)}',
  ].join('');

/**
 * The script that goes before a streamed view. `before` and `after` are the page around the view,
 * or both empty if that is not known.
 */
export function earlyScript(settings: Settings, before: string, after: string): string {
  const isKnown = before + after !== '';
  if ((isKnown && !/<script/i.test(before + after)) || !allowsScript(settings)) {
    return '';
  }
  // A module may count on a script or an id in the rest of the page.
  const waitsForRest = /<script|\sid\s*=/i.test(after);
  const code =
    `self.${TIME_LIMIT}=Math.max(self.${TIME_LIMIT}||0,${Number(settings.timeout)});` +
    RECORD_CLICKS +
    (isKnown ? startModules(waitsForRest) : '');
  return `<script${attribute('nonce', settings.nonce)}>${code}document.currentScript?.remove()</script>`;
}

/** The page works without the script, so it is not worth a violation of the policy. */
function allowsScript({ policy, nonce }: Settings): boolean {
  const directives = (policy ?? '').split(';').map((text) => text.trim().split(/\s+/));
  const sources = ['script-src-elem', 'script-src', 'default-src']
    .map((name) => directives.find(([first]) => first.toLowerCase() === name))
    .find((found) => found !== undefined);
  return (
    sources === undefined ||
    sources.includes(`'nonce-${nonce}'`) ||
    sources.includes("'unsafe-inline'")
  );
}
