import { database, mutation } from 'sconce/data';
import { fields, flag, text } from '../rules/fields.js';
import { isSignedIn } from '../rules/refusals.js';
import { findArticle, getArticle } from './reading.server.js';
import { Favorite } from './tables.server.js';

/** It takes the wanted state and does not toggle, so a repeated request changes nothing. */
export const setFavorite = mutation({
  input: fields({ slug: text, favorited: flag }),
  access: isSignedIn,
  async run({ slug, favorited }, { user }) {
    const pair = { article: (await findArticle(slug)).id, reader: user!.id };
    if (favorited) {
      await database(Favorite)
        .insertInto('favorites')
        .values(pair)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    } else {
      await database(Favorite)
        .deleteFrom('favorites')
        .where((where) => where.and(pair))
        .execute();
    }
    return getArticle({ slug });
  },
});
