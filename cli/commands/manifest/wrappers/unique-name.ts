/** `wanted`, with a number after it if it is in `taken`. The result is added to `taken`. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) {
    name = `${wanted}${count}`;
  }
  taken.add(name);
  return name;
}
