export function swapped(rows, first, second) {
  const copy = rows.slice();
  copy[first] = rows[second];
  copy[second] = rows[first];
  return copy;
}
