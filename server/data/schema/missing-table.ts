/** The way out when an `existing` model has no table. A test runner puts its own in its place. */
export const MISSING_TABLE_ADVICE =
  "Run the migration that makes it, correct the name and its case, or name the table's schema with `?schema=` in DATABASE_URL.";
