import type { DisturbanceFields, DisturbanceProfile, LayerStation } from '@numerov/core';
import { lengthScale } from '@numerov/lst';
import { mapFields } from './check-data.js';

/** A disturbance in SI units, in the scales of a station: Uₑ, Tₑ, ρₑUₑ² and √(νₑx/Uₑ). */
export function scaledDisturbance(
  data: DisturbanceProfile,
  station: LayerStation,
): DisturbanceProfile {
  const { velocity, temperature, density } = station.edge;
  const length = lengthScale(station);
  const scales = {
    u: velocity,
    v: velocity,
    w: velocity,
    temperature,
    pressure: density * velocity ** 2,
  };
  const scaled = (fields: DisturbanceFields, factor: number): DisturbanceFields =>
    mapFields(fields, (values, name) => values.map((value) => (factor * value) / scales[name]));
  return {
    y: data.y.map((y) => y / length),
    ...scaled(data, 1),
    xDerivative: data.xDerivative && scaled(data.xDerivative, length),
  };
}
