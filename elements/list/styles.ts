import { css } from 'sconce';

export const listStyles = css`
  :where(sconce-list:not([hidden])) {
    display: block;
    height: 20rem;
  }
  :where(sconce-list:focus-visible) {
    outline: 2px solid var(--sconce-accent, light-dark(#9c4f10, #f2b04e));
    outline-offset: 2px;
  }
  sconce-list {
    overflow-y: scroll;
    overflow-anchor: none;
    contain: strict;
  }
  sconce-list > div {
    box-sizing: border-box;
  }
  :where(sconce-list > li, sconce-list > article, sconce-list > [role='status']) {
    display: block;
    padding: 1rem;
    color: var(--sconce-muted, light-dark(#6b6258, #b1a79a));
    text-align: center;
  }
  /* Or Chromium may keep the rows in a heap, after a zoom has put them beyond its limit for a moment. */
  sconce-list > div > div,
  /* A row's margins must count toward its height. */
  sconce-list > div > div > div {
    display: flow-root;
  }
`;
