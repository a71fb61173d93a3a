import { column, model } from 'sconce/data';
import { Person } from '../accounts/tables.server.js';

// No model has `access`, so browsers reach these tables only through queries and mutations.

export const Article = model('articles', {
  slug: column.text({ unique: true }),
  title: column.text(),
  description: column.text(),
  body: column.text(),
  author: column.reference(() => Person, { onDelete: 'cascade' }),
  createdAt: column.timestamp({ default: 'now', index: true }),
  updatedAt: column.timestamp({ default: 'now' }),
});

/** A slug that an article had before its title changed. It still leads there, and no other article gets it. */
export const FormerSlug = model('former_slugs', {
  slug: column.text({ unique: true }),
  article: column.reference(() => Article, { onDelete: 'cascade' }),
});

export const Tag = model(
  'tags',
  {
    article: column.reference(() => Article, { onDelete: 'cascade' }),
    name: column.text(),
  },
  { unique: [['name', 'article']] },
);

export const Favorite = model(
  'favorites',
  {
    article: column.reference(() => Article, { onDelete: 'cascade' }),
    reader: column.reference(() => Person, { onDelete: 'cascade' }),
  },
  { unique: [['article', 'reader']] },
);
