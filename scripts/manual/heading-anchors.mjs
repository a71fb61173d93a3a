import Slugger from 'github-slugger';

/** Makes the function that gives each heading of one page its anchor, as GitHub does. Call it in the page's order. */
export function headingAnchors() {
  const slugger = new Slugger();
  return ({ text }) => slugger.slug(text.replaceAll('`', ''));
}
