// Each of these gives `undefined` for a text that it cannot read without a guess or a loss.

const NUMBER = /^[-+]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
/** One to some people, and a thousand to others. */
const LIKE_THOUSANDS = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;

/** A number's digits without zeros at either end, and the power of ten of the last. */
function partsOf(text: string): { digits: string; exponent: number } {
  const [, whole, fraction = '', exponent = '0'] = NUMBER.exec(text)!;
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') {
    end--;
  }
  return {
    digits: all.slice(0, end),
    exponent: end === 0 ? 0 : Number(exponent) - fraction.length + all.length - end,
  };
}

export function isNumeral(text: string): boolean {
  return NUMBER.test(text);
}

/** The nearest float, if that agrees with every digit of `text`. */
export function readFloat(text: string): number | undefined {
  const value = Number(text);
  if (!isNumeral(text) || !Number.isFinite(value)) {
    return undefined;
  }
  const { digits, exponent } = partsOf(text);
  const isKept = [String(value), value.toPrecision(Math.min(digits.length || 1, 100))]
    .map(partsOf)
    .some((kept) => kept.digits === digits && kept.exponent === exponent);
  return isKept ? value : undefined;
}

/** A number input may send a whole number as `2.0` or `1e3`. One that is too large is the column's to refuse. */
export function readWholeNumber(text: string): number | undefined {
  const isWhole = isNumeral(text) && !LIKE_THOUSANDS.test(text) && partsOf(text).exponent >= 0;
  return isWhole ? Number(text) || 0 : undefined;
}
