// Fills an empty database with the samples: `sconce run seed/seed.ts`.
import { mutation } from 'sconce/data';
import { signUp } from '../src/accounts/sessions.server.js';
import { Person } from '../src/accounts/tables.server.js';
import { freeSlug } from '../src/articles/slug.server.js';
import { Article, Favorite, Tag } from '../src/articles/tables.server.js';
import { Comment } from '../src/comments/comments.server.js';
import { Follow } from '../src/profiles/tables.server.js';
import { ARTICLES, BIOS, FOLLOWS, type Handle, PASSWORD } from './samples.js';

const HOUR = 3_600_000;

async function addPerson(username: string, bio: string): Promise<string> {
  await signUp({ username, email: `${username}@example.com`, password: PASSWORD });
  const [{ id }] = await Person.list({ where: { name: username } });
  await Person.save({ id, bio });
  return id;
}

async function addWriting(ids: Record<Handle, string>): Promise<void> {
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

// As a mutation it is one transaction, so a seed that is interrupted leaves nothing behind.
const seed = mutation({
  async run() {
    if ((await Person.list({ limit: 1 })).length > 0) {
      return;
    }
    const ids: Record<string, string> = {};
    for (const [username, bio] of Object.entries(BIOS)) {
      ids[username] = await addPerson(username, bio);
    }
    await addWriting(ids);
  },
});

await seed();
