/** Whether white space beside an element of this name takes no room, as beside a block. */
export function standsAlone(name: string): boolean {
  return /^(li|t[rdh]|tbody|d(iv|[tdl]|etails)|p|h\d|[ou]l|opt(ion|group)|section|article|fieldset|figure|form)$/.test(
    name,
  );
}
