/** Whether `id` is one of the user's own scripts. */
export function isOwnScript(id: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(id) && !id.includes('/node_modules/') && !id.startsWith('\0');
}
