/** Defined while a mouse button is down: what waits for it to come up. */
let waiting: (() => void)[] | undefined;

function hear({ type }: Event): void {
  waiting?.forEach((work) => work());
  waiting = type === 'mousedown' ? [] : undefined;
}

/** A drag or a native menu takes the `mouseup`, so other signs end a press too. */
export function followPresses(page: Document): void {
  ['mousedown', 'mouseup', 'dragend', 'keydown'].forEach((type) =>
    page.addEventListener(type, hear, true),
  );
}

export function afterPress(work: () => void): void {
  if (waiting === undefined) {
    work();
  } else {
    waiting.push(work);
  }
}
