const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const start = (index) => `<bench-item label="Item ${index}" count="${index}">`;
const item = (index) => `${start(index)}</bench-item>`;

/** Each gives another server's HTML with `count` elements in it. */
export const shapes = {
  'Side by side': (count) => times(count, item),
  'In table rows': (count) =>
    `<!doctype html><title></title><table>${times(count, (index) => `<tr><td><td>${item(index)}`)}</table>`,
  'Nested 100 deep': (count) =>
    times(
      count / 100,
      (group) => times(100, (depth) => start(group * 100 + depth)) + '</bench-item>'.repeat(100),
    ),
};

export const COUNTS = [1000, 10_000];

export const operationOf = (shape, count) => `${shape}, ${count.toLocaleString('en')}`;
