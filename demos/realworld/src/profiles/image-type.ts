/** How each file begins, in hexadecimal. SVG is not among them, because it can hold scripts. */
const SIGNATURES = {
  'image/png': /^89504e470d0a1a0a0000000d49484452/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250565038/,
};

export const IMAGE_TYPES = Object.keys(SIGNATURES);
export const MOST_KILOBYTES = 500;

/** The type that the bytes have. A file's name and its declared type are the sender's to choose. */
export function imageType(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0'));
  return Object.entries(SIGNATURES).find(([, pattern]) => pattern.test(start.join('')))?.[0];
}
