import { css } from 'sconce';

/** Gives each of the public `--sconce-*` properties a default, under a private name. Keep them as in theme.css. */
export const theme = css`
  :host {
    --_accent: var(--sconce-accent, light-dark(#9c4f10, #f2b04e));
    --_surface: var(--sconce-surface, light-dark(#fff, #211e1b));
    --_text: var(--sconce-text, light-dark(#26211c, #f2ece3));
    --_muted: var(--sconce-muted, light-dark(#6b6258, #b1a79a));
    --_line: var(--sconce-line, light-dark(#ddd6cc, #453e36));
    --_danger: var(--sconce-danger, light-dark(#b3261e, #ff9a8f));
    --_radius: var(--sconce-radius, 0.5rem);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  ::before {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::backdrop {
      animation: none !important;
      transition: none !important;
    }
  }
`;
