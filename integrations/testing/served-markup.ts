import { boundary } from 'sconce';

/** What a parser does with declarative shadow DOM, which a simulated DOM's does not. */
function attachShadowRoots(parent: ParentNode): void {
  for (const template of parent.querySelectorAll<HTMLTemplateElement>('template[shadowrootmode]')) {
    const root = template.parentElement!.attachShadow({
      mode: template.getAttribute('shadowrootmode') as ShadowRootMode,
      delegatesFocus: template.hasAttribute('shadowrootdelegatesfocus'),
      clonable: template.hasAttribute('shadowrootclonable'),
      serializable: template.hasAttribute('shadowrootserializable'),
      slotAssignment: (template.getAttribute('shadowrootslotassignment') ??
        'named') as SlotAssignmentMode,
    });
    template.remove();
    root.append(template.content);
    attachShadowRoots(root);
  }
}

/** Fills `container`, which is not in the page yet, with what a server sends for `view`. */
export async function fillAsServer(
  container: Element,
  view: () => unknown,
  signal: AbortSignal,
): Promise<void> {
  const { renderToString } = await import('sconce/render');
  const failures: unknown[] = [];
  const caught: unknown[] = [];
  const markup = await renderToString(
    // It has the markers that the view has in the browser.
    boundary(view, (error) => void failures.push(error)),
    {
      url: /^https?:/.test(location.href) ? location.href : '/',
      signal,
      timeout: Infinity,
      onError: (error) => void caught.push(error),
    },
  );
  if (failures.length > 0) {
    // A fallback gets a copy without the stack. The outermost boundary is the last to report.
    throw caught.length > 0 ? caught.at(-1) : failures[0];
  }
  if (container.setHTMLUnsafe === undefined) {
    container.innerHTML = markup;
    attachShadowRoots(container);
  } else {
    container.setHTMLUnsafe(markup);
  }
}
