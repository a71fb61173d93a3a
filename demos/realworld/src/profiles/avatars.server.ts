import { CallError, database, mutation, trusted } from 'sconce/data';
import { endpoint } from 'sconce/server';
import * as v from 'valibot';
import { Person } from '../accounts/tables.server.js';
import { fields } from '../rules/fields.js';
import { isSignedIn } from '../rules/refusals.js';
import { imageType, MOST_KILOBYTES } from './image-type.js';
import { Avatar } from './tables.server.js';

/** Makes `image` the picture of `owner`, and deletes an upload that is no longer in use. */
export async function setImage(owner: string, image: string | null): Promise<void> {
  const avatars = database(Avatar).selectFrom('avatars').select('id');
  const upload = await avatars.where('owner', '=', owner).executeTakeFirst();
  // A client of the API sends back the whole URL that it was given.
  if (upload && image?.endsWith(`/avatars/${upload.id}`)) {
    return;
  }
  if (image !== null && !(/^https?:\/\//i.test(image) && URL.canParse(image))) {
    throw CallError('invalid', 'The picture needs a web address.', {
      fields: { image: 'must be a URL that starts with http:// or https://' },
    });
  }
  if (upload) {
    await Avatar.delete(upload.id);
  }
  await Person.save({ id: owner, image });
}

/** Whether the file lacks the end that its format requires. Nothing is decoded, so other damage passes. */
function isCutShort(bytes: Uint8Array, type: string): boolean {
  const file = Buffer.from(bytes);
  switch (type) {
    case 'image/png':
      return !file.includes('IEND');
    case 'image/jpeg':
      return !file.includes('ffd9', 0, 'hex');
    case 'image/gif':
      return !file.includes('003b', 0, 'hex');
    default:
      // A WebP file states its length.
      return file.length < file.readUInt32LE(4) + 8;
  }
}

export const uploadAvatar = mutation({
  input: fields({
    picture: v.pipe(
      v.file('must be a file'),
      v.minSize(1, 'must be chosen first'),
      v.maxSize(MOST_KILOBYTES * 1000, `is too large (at most ${MOST_KILOBYTES} kB)`),
    ),
  }),
  access: isSignedIn,
  // Far above the picture's own limit, so that a photo from a phone gets the message above.
  limits: { messageSize: 10_000_000, callsPerSecond: 2 },
  isolation: 'serializable',
  async run({ picture }, { user }) {
    const bytes = new Uint8Array(await picture.arrayBuffer());
    const type = imageType(bytes);
    if (type === undefined) {
      throw CallError('invalid', 'That file is not a picture.', {
        fields: { picture: 'must be a PNG, JPEG, GIF or WebP image' },
      });
    }
    if (isCutShort(bytes, type)) {
      throw CallError('invalid', 'That picture is incomplete.', {
        fields: { picture: 'is incomplete, so save it again or choose another' },
      });
    }
    await setImage(user!.id, null);
    const { id } = await Avatar.create({ owner: user!.id, type, bytes });
    await Person.save({ id: user!.id, image: `/avatars/${id}` });
  },
});

export const avatar = endpoint('GET /avatars/:id', {
  access: 'public',
  origins: '*',
  async run({ params: { id } }) {
    const row = v.is(v.pipe(v.string(), v.uuid()), id) && (await trusted(() => Avatar.fetch(id)));
    if (!row) {
      throw CallError('not-found', 'There is no such picture.');
    }
    return new Response(new Uint8Array(row.bytes), {
      headers: {
        'content-type': row.type,
        'cache-control': 'public, max-age=31536000, immutable',
        // Whatever follows the signature, a browser must never run it as a page of this site.
        'x-content-type-options': 'nosniff',
        'content-security-policy': "default-src 'none'; sandbox",
      },
    });
  },
});
