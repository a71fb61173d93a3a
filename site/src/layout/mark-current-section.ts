import { type Modifier, use } from 'sconce';

/** A section is current once its heading has come this close to the top, in pixels. */
const READING_LINE = 130;

function mark(main: Element): void {
  const list = main.querySelector('nav.sections');
  if (list === null) return;
  const links = [...list.querySelectorAll('a')];
  const topOf = (link: HTMLAnchorElement): number =>
    document.getElementById(link.getAttribute('href')!.slice(1))!.getBoundingClientRect().top;
  // The last sections may be too short ever to reach the line.
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  const target = links.find((link) => link.hash === location.hash && topOf(link) >= 0);
  const current = isAtEnd
    ? (target ?? links.at(-1))
    : links.findLast((link) => topOf(link) <= READING_LINE);
  if (current?.hasAttribute('aria-current')) return;
  list.querySelector('[aria-current]')?.removeAttribute('aria-current');
  if (current === undefined) return;
  current.setAttribute('aria-current', 'location');
  list.scrollTop = current.offsetTop - list.clientHeight / 2;
}

/** Marks, under "On this page", the section that is being read. */
export function markCurrentSection(): Modifier {
  return use((main) => {
    const listening = new AbortController();
    const update = (): void => mark(main);
    const pageChanges = new MutationObserver(update);
    pageChanges.observe(main, { childList: true });
    for (const type of ['scroll', 'resize', 'hashchange']) {
      addEventListener(type, update, { signal: listening.signal, passive: true });
    }
    update();
    return () => {
      pageChanges.disconnect();
      listening.abort();
    };
  });
}
