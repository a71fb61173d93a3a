/** Splits CSS at each `;` outside quotes and brackets. Undefined if one of those is left open. */
export function splitDeclarations(text: string): string[] | undefined {
  const declarations = [''];
  const closers: string[] = [];
  for (const [token] of text.matchAll(
    /\\[^]|"(?:\\[^]|[^"\\\n\r\f])*"|'(?:\\[^]|[^'\\\n\r\f])*'|\/\*[^]*?\*\/|url\([^\s"'()\\]*\)|url\((?!\s*["'])|\/\*|[^]/gi,
  )) {
    if (
      /^(["'\\]|\/\*|url\()$/i.test(token) ||
      (/^[)\]}]$/.test(token) && closers.pop() !== token)
    ) {
      return undefined;
    }
    if (/^[([{]$/.test(token)) {
      closers.push(')]}'['([{'.indexOf(token)]);
    }
    if (token === ';' && closers.length === 0) {
      declarations.push('');
    } else {
      declarations[declarations.length - 1] += token;
    }
  }
  return closers.length === 0 ? declarations : undefined;
}

/**
 * `style` with `name` set to `value`, and what it had for that name before. As in the CSSOM, a
 * value that is not one value sets nothing, so data cannot add declarations.
 */
export function withDeclaration(
  style: string,
  name: string,
  value: string,
): [style: string, before: string] {
  const isOwn = (declaration: string): boolean => declaration.split(':')[0].trim() === name;
  const all = (splitDeclarations(style) ?? []).filter((declaration) => declaration.trim() !== '');
  const before =
    all
      .findLast(isOwn)
      ?.replace(/^[^:]*:/, '')
      .trim() ?? '';
  // An escape could spell `url(`, inside which quotes and comments mean something else.
  const isValid =
    value !== '' &&
    /^[\w\u0080-\uffff-]+$/.test(name) &&
    !/\\[^"']*\(/.test(value) &&
    splitDeclarations(value)?.length === 1;
  const kept = all.filter((declaration) => !isOwn(declaration));
  return [[...kept, ...(isValid ? [`${name}:${value}`] : [])].join(';'), before];
}
