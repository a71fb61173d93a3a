import { signal } from 'sconce';

/** index.html reads this too. */
const STORAGE_KEY = 'sconce-scheme';
const SYSTEM = 'light dark';

/** The value of `color-scheme`, for this page and for the samples' frames. */
export const colourScheme = signal(
  globalThis.document?.documentElement.style.colorScheme || SYSTEM,
);

/** Switches between light and dark. Switching back returns to the system's choice. */
export function toggleColourScheme(): void {
  const [system, other] = matchMedia('(prefers-color-scheme: dark)').matches
    ? ['dark', 'light']
    : ['light', 'dark'];
  const scheme = [SYSTEM, system].includes(colourScheme.peek()) ? other : SYSTEM;
  colourScheme.set(scheme);
  document.documentElement.style.colorScheme = scheme;
  try {
    localStorage.setItem(STORAGE_KEY, scheme);
  } catch {
    // The browser blocks storage, so the choice lasts until the next page load.
  }
}
