import { SWAP_EVENT } from '../../../core/hydrate/stream-markup.js';

/**
 * Goes into a page that is streamed out of order, once. `$sconce(id, mark)` puts the template before
 * the running script in the place of the region whose opening comment ends in `id`, unless
 * `sconce/hydrate` takes that over. It is written small because every such page carries it.
 *
 * `starts` has the opening comments by id, so that no part of the page is searched twice. The search
 * goes back from the first script, since other streams may come before this one, and enters open
 * shadow roots. `inPage` has the ids that were in the page when last seen. If one of those has gone,
 * another script may have put a copy in its place, so the whole page is searched again.
 */
export const SWAP_SCRIPT = [
  '{let searched=document.currentScript;',
  'const starts=new Map,inPage=new Set,',
  'idOf=node=>+/^\\[\\??(\\d+)$/.exec(node?.data)?.[1],',
  'note=(root,isInPage)=>{',
  'for(let walker=document.createTreeWalker(root,129),node=root,id;node;node=walker.nextNode())',
  'if(node.nodeType!=8)node.shadowRoot&&note(node.shadowRoot,isInPage);',
  'else if(id=idOf(node))starts.set(id,node),isInPage?inPage.add(id):inPage.delete(id)};',
  // The comments would keep alive what the app removes later.
  'document.addEventListener("DOMContentLoaded",()=>{starts.clear();searched&&=document});',
  'self.$sconce=(id,mark)=>{',
  'const script=document.currentScript,gone=new DocumentFragment;let template=script;',
  // Keyed values lie between the two, and so may what a live page has added to the body.
  'while((template=template.previousSibling).localName!="template");',
  'const{content}=template;',
  'while(searched&&!starts.has(id))note((searched=searched.previousSibling)||document,true);',
  'let start=starts.get(id);',
  'if(inPage.has(id)&&!(start?.isConnected&&idOf(start)==id))',
  'inPage.clear(),note(document,true),start=starts.get(id);',
  'if(idOf(start)!=id)start=void 0;',
  'if(template.hasAttribute("data-svg")){const svg=content.firstChild;while(svg.firstChild)svg.before(svg.firstChild);svg.remove()}',
  'note(content,start?.isConnected);',
  `if(document.dispatchEvent(new CustomEvent("${SWAP_EVENT}",{cancelable:true,detail:[start,content,mark]}))&&start){`,
  'for(let depth=0,node;(node=start.nextSibling)&&(node.nodeType!=8||(depth+=node.data[0]=="["?1:node.data=="]"?-1:0)>=0);)gone.append(node);',
  'note(gone);',
  'start.data=mark;',
  'start.after(content)}',
  'template.remove();script.remove()}}',
].join('');
