// Adds the samples to a database that has no articles: `sconce run seed/seed.ts`.
import { mutation } from 'sconce/data';
import { signUp } from '../src/accounts/sessions.server.js';
import { Person } from '../src/accounts/tables.server.js';
import { freeSlug } from '../src/articles/slug.server.js';
import { Article, Favorite, Tag } from '../src/articles/tables.server.js';
import { Comment } from '../src/comments/comments.server.js';
import { Follow } from '../src/profiles/tables.server.js';
import { ARTICLES, BIOS, FOLLOWS, type Handle, PASSWORD } from './samples.js';

const HOUR = 3_600_000;

/** The id of a sample's account. A seed that was interrupted may have made it already. */
async function accountOf(username: string): Promise<string> {
  const email = `${username}@example.com`;
  const find = async (): Promise<string | undefined> =>
    (await Person.list({ where: { email } }))[0]?.id;
  if ((await find()) === undefined) {
    await signUp({ username, email, password: PASSWORD });
  }
  return (await find())!;
}

async function addWriting(ids: Record<Handle, string>): Promise<void> {
  for (const [handle, bio] of Object.entries(BIOS)) {
    await Person.save({ id: ids[handle as Handle], bio });
  }
  for (const [follower, followed] of FOLLOWS) {
    await Follow.create({ follower: ids[follower], followed: ids[followed] });
  }
  for (const [at, { by, tags, likedBy = [], comments = [], ...content }] of ARTICLES.entries()) {
    const createdAt = new Date(Date.now() - (1 + at * 61) * HOUR);
    const slug = await freeSlug(content.title);
    const row = { ...content, slug, author: ids[by], createdAt, updatedAt: createdAt };
    const { id: article } = await Article.create(row);
    await Promise.all([
      ...tags.map((name) => Tag.create({ article, name })),
      ...likedBy.map((reader) => Favorite.create({ article, reader: ids[reader] })),
      ...comments.map(([author, body]) => Comment.create({ article, author: ids[author], body })),
    ]);
  }
}

if ((await Article.list({ limit: 1 })).length + (await Follow.list({ limit: 1 })).length === 0) {
  const ids: Record<string, string> = {};
  for (const handle of Object.keys(BIOS)) {
    ids[handle] = await accountOf(handle);
  }
  // A mutation is one transaction, so the articles are added all or not at all.
  await mutation({ run: () => addWriting(ids) })();
}
