/** What Sconce is, for the home page and its description. */
export const SUMMARY =
  'Sconce is a TypeScript framework for web components that work in any page, and for whole apps whose data stays live.';
