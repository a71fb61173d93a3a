/** How many writes are waiting for their turn, or for their answer. */
let unanswered = 0;

// The user has seen these writes as done, and those that have not left would end with the page.
const askBeforeLeaving = (event: Event): void => event.preventDefault();

/** Has the browser ask before the page is left, until the returned function is called. */
export function warnOfUnsaved(): () => void {
  unanswered++;
  // Only meanwhile: with this listener, some browsers do not keep the page for Back.
  addEventListener('beforeunload', askBeforeLeaving);
  return () => {
    if (--unanswered === 0) {
      removeEventListener('beforeunload', askBeforeLeaving);
    }
  };
}
