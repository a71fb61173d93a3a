// A control may hold something before a relay has started, or get it with no event: from the page's
// HTML, from a user who was quicker than the script, or from the browser when the user goes back.
import { matches } from '../selectors.js';

function isEdited(control: Element): boolean {
  if (matches(control, 'select')) {
    const { options, selectedIndex, multiple } = control as HTMLSelectElement;
    const all = [...options];
    return multiple || all.some((option) => option.defaultSelected)
      ? all.some((option) => option.selected !== option.defaultSelected)
      : selectedIndex > 0;
  }
  const { checked, defaultChecked, value, defaultValue } = control as HTMLInputElement;
  if (matches(control, '[type=checkbox], [type=radio], sconce-switch')) {
    return checked !== defaultChecked && (checked || !matches(control, '[type=radio]'));
  }
  // These two have a value even without the attribute.
  const hasDefault = defaultValue || !matches(control, '[type=range], [type=color]');
  const isText = typeof value === 'string' && typeof defaultValue === 'string';
  return isText && Boolean(hasDefault) && value !== defaultValue;
}

/** The one of `sources` whose state is to be passed on at the start. With `isAskedFor`, a default counts too. */
export function firstSource(sources: Element[], isAskedFor: boolean): Element | undefined {
  return sources.find(
    (source) =>
      matches(source, 'form') ||
      (isAskedFor ? !matches(source, '[type=radio]:not(:checked)') : isEdited(source)),
  );
}
