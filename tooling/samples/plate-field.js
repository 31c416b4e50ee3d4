import { flatPlateLayer } from '@numerov/base-flow';

export const mach6 = {
  mach: 6,
  stagnationTemperature: 430,
  wall: { temperature: 300 },
  unitReynolds: 8e6,
};
const layer = flatPlateLayer(mach6);

/** [x, y, u, v, T, p] in SI units at a share of the layer's height. Points cluster at the wall. */
export function platePoint(x, share) {
  const { flow, edge, reynolds } = layer.at(x);
  const height = 0.85 * flow.domain[1] * share * (0.5 + 0.5 * share);
  const { u, temperature } = flow.at(height);
  const pressure = edge.density * 287.05 * edge.temperature;
  return [
    x,
    (height * x) / reynolds,
    u[0] * edge.velocity,
    0,
    temperature[0] * edge.temperature,
    pressure,
  ];
}

/** The lines of a Tecplot file of the plate from x = 0.05 to 0.6 m. */
export function* tecplotField(stations, heights, digits) {
  yield 'VARIABLES = "x [m]" "y [m]" "u [m/s]" "v [m/s]" "T [K]" "p [Pa]"';
  yield `ZONE T="plate", I=${stations}, J=${heights}, DATAPACKING=POINT`;
  for (let j = 0; j < heights; j++) {
    for (let i = 0; i < stations; i++) {
      const point = platePoint(0.05 + (0.55 * i) / (stations - 1), j / (heights - 1));
      yield point.map((value) => Number(value.toPrecision(digits))).join(' ');
    }
  }
}
