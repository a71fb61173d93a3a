/** The exponent is short, so that a few bytes cannot ask for a huge number. */
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
/** PostgreSQL's limits. */
const MAX_WHOLE_DIGITS = 131_072;
const MAX_FRACTION_DIGITS = 16_383;

/** A decimal as PostgreSQL writes it, or `undefined` if PostgreSQL cannot hold it. */
export function plainDecimal(text: string): string | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) {
    return undefined;
  }
  const [, sign, before, after = '', exponent = '0'] = match;
  const point = before.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (before + after).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const fraction = digits.slice(Math.max(point, 0));
  if (whole.length > MAX_WHOLE_DIGITS || fraction.length > MAX_FRACTION_DIGITS) {
    return undefined;
  }
  return (sign === '-' && /[1-9]/.test(digits) ? '-' : '') + whole + (fraction && `.${fraction}`);
}

/** What `trim_scale` makes of a plain decimal: one text for all that are equal. */
export function trimScale(plain: string): string {
  if (!plain.includes('.')) {
    return plain;
  }
  let end = plain.length;
  while (plain[end - 1] === '0') {
    end--;
  }
  return plain.slice(0, plain[end - 1] === '.' ? end - 1 : end);
}
