import { href } from 'sconce/router';

const segment = encodeURIComponent;

/** Links, with the app's base. Pages, redirects and feeds all take them from here. */
export const paths = {
  article: (slug: string) => href(`/article/${segment(slug)}`),
  editor: (slug: string) => href(`/editor/${segment(slug)}`),
  deletion: (slug: string) => href(`/article/${segment(slug)}/delete`),
  profile: (username: string) => href(`/profile/${segment(username)}`),
  favorites: (username: string) => href(`/profile/${segment(username)}/favorites`),
  tag: (tag: string) => href(`/tag/${segment(tag)}`),
  /** An uploaded picture is stored as a path inside the app, and any other as a whole URL. */
  image: (image: string) => (image.startsWith('/') ? href(image) : image),
};
