/** Fortran writes D for the exponent, and no letter at all before an exponent of three digits. */
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i;

/** The value of a decimal number as C or Fortran writes it, or undefined for any other text. */
export function parseNumber(text: string): number | undefined {
  const match = NUMBER.exec(text);
  if (match === null) return undefined;
  const exponent = match.at(2) ?? match.at(3);
  return Number(exponent === undefined ? match[1] : `${match[1]}e${exponent}`);
}

export type DecimalMark = '.' | ',';

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[, ']\d{3})+\.\d*$|^[+-]?[1-9]\d{0,2}(?:[ ']\d{3})+$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+,\d*$|^[+-]?[1-9]\d{0,2}(?:[ ']\d{3})+$/,
};

/**
 * A number in a table whose decimal mark is known. Thousands may be grouped where that is beyond
 * doubt, so beside decimal points "1,234.5" is a number and "1,234" is not.
 */
export function parseCell(text: string, mark: DecimalMark): number | undefined {
  if (GROUPED[mark].test(text)) {
    return Number(text.replace(mark === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
  }
  if (mark === '.') return parseNumber(text);
  return text.includes('.') ? undefined : parseNumber(text.replace(',', '.'));
}

/** How programs write a value that is not finite. Fortran fills a field that overflows with stars. */
export function isNonFiniteText(text: string): boolean {
  return /^([+-]?(nan(\(\w*\))?|inf(inity)?|1\.#(inf|ind|qnan)\d*)|\*{3,})$/i.test(text);
}
