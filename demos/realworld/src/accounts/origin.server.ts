const given = process.env.BETTER_AUTH_URL?.trim();

if (given && !(/^https?:\/\//i.test(given) && URL.canParse(given))) {
  throw new Error(
    `BETTER_AUTH_URL is "${given}", which is no URL. Write it as https://app.example, or leave it out.`,
  );
}

/** The app's origin, if the settings name it. */
export const fixedOrigin = given ? new URL(given).origin : undefined;

/**
 * The origin in the visitor's address bar. A forged header misleads only its own sender, as long
 * as no link is mailed. Set BETTER_AUTH_URL before you mail any.
 */
export function originOf({ url, headers }: Request): string {
  const { protocol, origin } = new URL(url);
  const forwardedHost = headers.get('x-forwarded-host')?.split(',')[0].trim();
  const known = [
    fixedOrigin,
    headers.get('sec-fetch-site') === 'same-origin' && headers.get('origin'),
    forwardedHost && `${protocol}//${forwardedHost}`,
  ].find((one) => one && /^https?:\/\/[\w.:[\]-]+$/.test(one) && URL.canParse(one));
  return new URL(known || origin).origin;
}
