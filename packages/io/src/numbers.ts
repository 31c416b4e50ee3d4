/** Fortran writes D for the exponent, and no letter at all before an exponent of three digits. */
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i;

/** The value of a decimal number as C or Fortran writes it, or undefined for any other text. */
export function parseNumber(text: string): number | undefined {
  const match = NUMBER.exec(text);
  if (match === null) return undefined;
  const exponent = match.at(2) ?? match.at(3);
  return Number(exponent === undefined ? match[1] : `${match[1]}e${exponent}`);
}
