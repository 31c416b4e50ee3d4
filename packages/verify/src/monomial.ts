/** The derivatives of (x − shift)^degree. */
export function monomial(degree: number, shift: number): (x: number, derivative: number) => number {
  return (x, derivative) => {
    let value = derivative > degree ? 0 : (x - shift) ** (degree - derivative);
    for (let k = 0; k < derivative; k++) value *= degree - k;
    return value;
  };
}
