/** On a title that a server has replaced: the page's own. */
export const OWN_TITLE = 'data-own-title';

let ownTitle: string | undefined;
let routeTitle: string | undefined;

/** Shows a route's title. For a route with none, the page gets its own back. */
export function showTitle(title: string | undefined): void {
  const element = document.querySelector(`title[${OWN_TITLE}]`);
  if (element !== null || document.title !== routeTitle) {
    ownTitle = element?.getAttribute(OWN_TITLE) ?? document.title;
    element?.removeAttribute(OWN_TITLE);
  }
  if (document.title !== (title ?? ownTitle)) {
    document.title = title ?? ownTitle!;
  }
  routeTitle = document.title;
}
