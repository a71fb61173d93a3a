/**
 * Goes into a page that is streamed out of order, once. `$sconce(id, mark)` puts the template before
 * the running script in the place of the region whose opening comment ends in `id`. It searches
 * shadow roots too, and is written small because every such page carries it.
 */
export const SWAP_SCRIPT = [
  'function $sconce(id,mark){',
  'const script=document.currentScript,template=script.previousSibling,',
  'find=root=>{',
  'const walker=document.createTreeWalker(root,129);',
  'for(let node,found;node=walker.nextNode();)',
  'if(found=node.nodeType==8?(node.data=="["+id||node.data=="[?"+id)&&node:node.shadowRoot&&find(node.shadowRoot))return found},',
  'start=find(document);',
  'if(start){',
  'for(let depth=0,node;(node=start.nextSibling)&&(node.nodeType!=8||(depth+=node.data[0]=="["?1:node.data=="]"?-1:0)>=0);)node.remove();',
  'start.data=mark;',
  'start.after(...(template.hasAttribute("data-svg")?template.content.firstChild:template.content).childNodes)}',
  'template.remove();script.remove()}',
].join('');
