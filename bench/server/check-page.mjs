/** Throws unless `bytes` are the HTML of `count` rendered items, in order. */
export function checkPage(title, bytes, count) {
  const text = bytes.toString().replace(/<style\b.*?<\/style>|<[^>]*>/g, '');
  if (text !== Array.from({ length: count }, (_, index) => `Item ${index}${index}`).join('')) {
    throw new Error(`${title} rendered the wrong text: ${text.slice(0, 100)}`);
  }
}
