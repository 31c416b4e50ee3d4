// Published values that reports show beside ours. They are second-hand: from the tables of Dennis & Hudson 1989 and of
// Raju & Sekhar 2011, and from public transcriptions, those of Erturk et al. from the repository ezzy1630/Kutta.

export interface PublishedProfiles {
  readonly source: string;
  readonly reynolds: number;
  readonly psiMin: number;
  /** u on x = ½, and v on y = ½. */
  readonly y: readonly number[];
  readonly u: readonly number[];
  readonly x: readonly number[];
  readonly v: readonly number[];
}

/** Measures by their names in a result, at a Reynolds or Rayleigh number. */
export type PublishedValues = { readonly source: string; readonly at: number } & Readonly<
  Record<string, number | string | undefined>
>;

const GHIA_Y = [
  0.9766, 0.9688, 0.9609, 0.9531, 0.8516, 0.7344, 0.6172, 0.5, 0.4531, 0.2813, 0.1719, 0.1016,
  0.0703, 0.0625, 0.0547,
];
const GHIA_X = [
  0.9688, 0.9609, 0.9531, 0.9453, 0.9063, 0.8594, 0.8047, 0.5, 0.2344, 0.2266, 0.1563, 0.0938,
  0.0781, 0.0703, 0.0625,
];

/** One v of Ghia et al. at Re = 400 is a known misprint, and is left out. */
export const LID_CAVITY: readonly PublishedProfiles[] = [
  {
    source: 'Ghia, Ghia & Shin 1982',
    reynolds: 100,
    psiMin: -0.103423,
    y: GHIA_Y,
    u: [
      0.84123, 0.78871, 0.73722, 0.68717, 0.23151, 0.00332, -0.13641, -0.20581, -0.2109, -0.15662,
      -0.1015, -0.06434, -0.04775, -0.04192, -0.03717,
    ],
    x: GHIA_X,
    v: [
      -0.05906, -0.07391, -0.08864, -0.10313, -0.16914, -0.22445, -0.24533, 0.05454, 0.17527,
      0.17507, 0.16077, 0.12317, 0.1089, 0.10091, 0.09233,
    ],
  },
  {
    source: 'Ghia, Ghia & Shin 1982',
    reynolds: 400,
    psiMin: -0.113909,
    y: GHIA_Y,
    u: [
      0.75837, 0.68439, 0.61756, 0.55892, 0.29093, 0.16256, 0.02135, -0.11477, -0.17119, -0.32726,
      -0.24299, -0.14612, -0.10338, -0.09266, -0.08186,
    ],
    x: GHIA_X,
    v: [
      -0.12146,
      -0.15663,
      -0.19254,
      -0.22847,
      NaN,
      -0.44993,
      -0.38598,
      0.05186,
      0.30174,
      0.30203,
      0.28124,
      0.22965,
      0.2092,
      0.19713,
      0.1836,
    ],
  },
  {
    source: 'Ghia, Ghia & Shin 1982',
    reynolds: 1000,
    psiMin: -0.117929,
    y: GHIA_Y,
    u: [
      0.65928, 0.57492, 0.51117, 0.46604, 0.33304, 0.18719, 0.05702, -0.0608, -0.10648, -0.27805,
      -0.38289, -0.2973, -0.2222, -0.20196, -0.18109,
    ],
    x: GHIA_X,
    v: [
      -0.21388, -0.27669, -0.33714, -0.39188, -0.5155, -0.42665, -0.31966, 0.02526, 0.32235,
      0.33075, 0.37095, 0.32627, 0.30353, 0.29012, 0.27485,
    ],
  },
  {
    source: 'Botella & Peyret 1998',
    reynolds: 1000,
    psiMin: -0.1189366,
    y: GHIA_Y,
    u: [
      0.6644227, 0.5808359, 0.5169277, 0.4723329, 0.3372212, 0.1886747, 0.0570178, -0.0620561,
      -0.1081999, -0.2803696, -0.3885691, -0.3004561, -0.2228955, -0.20233, -0.1812881,
    ],
    x: GHIA_X,
    v: [
      -0.2279225, -0.2936869, -0.3553213, -0.4103754, -0.5264392, -0.4264545, -0.3202137, 0.0257995,
      0.3253592, 0.3339924, 0.3769189, 0.3330442, 0.3099097, 0.2962703, 0.2807056,
    ],
  },
  {
    source: 'Erturk, Corke & Gökçöl 2005',
    reynolds: 1000,
    psiMin: -0.118781,
    y: [
      0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.5, 0.9, 0.91, 0.92, 0.93, 0.94,
      0.95, 0.96, 0.97, 0.98, 0.99,
    ],
    u: [
      -0.0757, -0.1392, -0.1951, -0.2472, -0.296, -0.3381, -0.369, -0.3854, -0.3869, -0.3756,
      -0.062, 0.3838, 0.3913, 0.3993, 0.4101, 0.4276, 0.4582, 0.5102, 0.5917, 0.7065, 0.8486,
    ],
    x: [
      0.015, 0.03, 0.045, 0.06, 0.075, 0.09, 0.105, 0.12, 0.135, 0.15, 0.5, 0.85, 0.865, 0.88,
      0.895, 0.91, 0.925, 0.94, 0.955, 0.97, 0.985,
    ],
    v: [
      0.1019, 0.1792, 0.2349, 0.2746, 0.3041, 0.3273, 0.346, 0.3605, 0.3705, 0.3756, 0.0258,
      -0.4028, -0.4407, -0.4803, -0.5132, -0.5263, -0.5052, -0.4417, -0.34, -0.2173, -0.0973,
    ],
  },
];

/** At Pr = 0.71. */
export const HEATED_CAVITY: readonly PublishedValues[] = [
  {
    source: 'de Vahl Davis 1983',
    at: 1000,
    nusselt: 1.118,
    nusseltMax: 1.505,
    nusseltMin: 0.692,
    psiMid: 1.174,
    uMax: 3.649,
    uMaxAt: 0.813,
    vMax: 3.697,
    vMaxAt: 0.178,
  },
  {
    source: 'de Vahl Davis 1983',
    at: 10000,
    nusselt: 2.243,
    nusseltMax: 3.528,
    nusseltMin: 0.586,
    psiMid: 5.071,
    uMax: 16.178,
    uMaxAt: 0.823,
    vMax: 19.617,
    vMaxAt: 0.119,
  },
  {
    source: 'de Vahl Davis 1983',
    at: 100000,
    nusselt: 4.519,
    nusseltMax: 7.717,
    nusseltMin: 0.729,
    psiMid: 9.111,
    uMax: 34.73,
    uMaxAt: 0.855,
    vMax: 68.59,
    vMaxAt: 0.066,
  },
  {
    source: 'de Vahl Davis 1983',
    at: 1000000,
    nusselt: 8.8,
    nusseltMax: 17.925,
    psiMid: 16.32,
    uMax: 64.63,
    vMax: 219.36,
  },
  { source: 'Hortmann et al. 1990', at: 10000, nusselt: 2.24475, uMax: 16.1802, vMax: 19.6295 },
  { source: 'Hortmann et al. 1990', at: 100000, nusselt: 4.52164, uMax: 34.7399, vMax: 68.6396 },
  { source: 'Hortmann et al. 1990', at: 1000000, nusselt: 8.82513, uMax: 64.8367, vMax: 220.461 },
];

/** In an unbounded stream. */
export const CYLINDER: readonly PublishedValues[] = [
  { source: 'Dennis & Chang 1970', at: 5, rearPressure: -1.044, frontPressure: 1.872 },
  { source: 'Dennis & Chang 1970', at: 7, rearPressure: -0.87, frontPressure: 1.66 },
  { source: 'Dennis & Chang 1970', at: 10, rearPressure: -0.742, frontPressure: 1.489 },
  {
    source: 'Dennis & Chang 1970',
    at: 20,
    drag: 2.045,
    wakeLength: 1.88,
    separationAngle: 43.7,
    rearPressure: -0.589,
    frontPressure: 1.269,
  },
  {
    source: 'Dennis & Chang 1970',
    at: 40,
    drag: 1.522,
    wakeLength: 4.69,
    separationAngle: 53.8,
    rearPressure: -0.509,
    frontPressure: 1.144,
  },
  {
    source: 'Fornberg 1980',
    at: 20,
    drag: 2.001,
    wakeLength: 1.82,
    rearPressure: -0.54,
    frontPressure: 1.28,
  },
  {
    source: 'Fornberg 1980',
    at: 40,
    drag: 1.498,
    wakeLength: 4.48,
    rearPressure: -0.46,
    frontPressure: 1.14,
  },
];
