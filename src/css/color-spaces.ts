// Converts colours between the spaces of CSS Color Level 4. Each space converts to and from one that is nearer to CIE XYZ
// with the white point D65, and its matrices follow from its primaries.

import { power } from "../base/power.js";
import { arcTangent, cosine, distance, sine } from "../base/trigonometry.js";

/** Three channels, or a row of a matrix. */
export type Triple = readonly [number, number, number];
type ColorMatrix = readonly [Triple, Triple, Triple];

export interface ColorSpace {
  /** The space that `toBase` converts to. Only XYZ has none. */
  readonly base?: ColorSpace;
  readonly toBase: (channels: Triple) => Triple;
  readonly fromBase: (channels: Triple) => Triple;
  /** The names of its channels, one letter each. "h" is a hue in degrees. */
  readonly letters: string;
  /** The value of each channel at 100%. */
  readonly ranges: Triple;
}

export const mapTriple = <From, To>(
  [a, b, c]: readonly [From, From, From],
  change: (each: From, index: 0 | 1 | 2) => To,
) => [change(a, 0), change(b, 1), change(c, 2)] as const;

const dot = (a: Triple, b: Triple) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c]: Triple, [x, y, z]: Triple): Triple => [b * z - c * y, c * x - a * z, a * y - b * x];
const multiply = (matrix: ColorMatrix, vector: Triple) => mapTriple(matrix, (row) => dot(row, vector));
const transpose = (matrix: ColorMatrix) => mapTriple(matrix, (_, at) => mapTriple(matrix, (row) => row[at]));

function invert([a, b, c]: ColorMatrix): ColorMatrix {
  const determinant = dot(a, cross(b, c));
  const columns = [cross(b, c), cross(c, a), cross(a, b)] as const;
  return transpose(mapTriple(columns, (column) => mapTriple(column, (each) => each / determinant)));
}

const ONES: Triple = [1, 1, 1];
const XYZ: ColorSpace = { toBase: (same) => same, fromBase: (same) => same, letters: "xyz", ranges: ONES };

function byMatrix(base: ColorSpace, matrix: ColorMatrix, letters: string, ranges = ONES): ColorSpace {
  const inverse = invert(matrix);
  return {
    base,
    toBase: (each) => multiply(matrix, each),
    fromBase: (each) => multiply(inverse, each),
    letters,
    ranges,
  };
}

/** A space whose channels are those of `base` on a curve. The curve is mirrored for negative values. */
function byCurve(base: ColorSpace, decode: (value: number) => number, encode: (value: number) => number): ColorSpace {
  const mirrored = (curve: typeof decode) => (channels: Triple) =>
    mapTriple(channels, (each) => Math.sign(each) * curve(Math.abs(each)));
  return { ...base, base, toBase: mirrored(decode), fromBase: mirrored(encode) };
}

const byGamma = (base: ColorSpace, gamma: number) =>
  byCurve(
    base,
    (value) => power(value, gamma),
    (value) => power(value, 1 / gamma),
  );

const xyzOf = (x: number, y: number): Triple => [x / y, 1, (1 - x - y) / y];
const [D65, D50] = [xyzOf(0.3127, 0.329), xyzOf(0.3457, 0.3585)];

/** The Bradford adaptation. */
const XYZ_D50 = byMatrix(
  XYZ,
  [
    [0.9554734215, -0.0230984549, 0.0632592432],
    [-0.0283697093, 1.0099953981, 0.0210414412],
    [0.0123140149, -0.0205076493, 1.3303659262],
  ],
  "xyz",
);

/** A linear RGB space, from the chromaticities x and y of its red, green and blue. */
function byPrimaries(xs: Triple, ys: Triple, base = XYZ, white = D65): ColorSpace {
  const primaries = transpose(mapTriple(xs, (x, at) => xyzOf(x, ys[at])));
  const scales = multiply(invert(primaries), white);
  return byMatrix(
    base,
    mapTriple(primaries, (row) => mapTriple(row, (each, at) => each * scales[at])),
    "rgb",
  );
}

/** Both take and return a channel of sRGB from 0 to 1. */
export const toLinear = (value: number) => (value <= 0.04045 ? value / 12.92 : power((value + 0.055) / 1.055, 2.4));
export const fromLinear = (light: number) =>
  light <= 0.0031308 ? 12.92 * light : 1.055 * power(light, 1 / 2.4) - 0.055;

const SRGB_LINEAR = byPrimaries([0.64, 0.3, 0.15], [0.33, 0.6, 0.06]);
const P3_LINEAR = byPrimaries([0.68, 0.265, 0.15], [0.32, 0.69, 0.06]);
const SRGB = byCurve(SRGB_LINEAR, toLinear, fromLinear);

export const RGB: ColorSpace = {
  base: SRGB,
  toBase: (bytes) => mapTriple(bytes, (each) => each / 255),
  fromBase: (channels) => mapTriple(channels, (each) => each * 255),
  letters: "rgb",
  ranges: [255, 255, 255],
};

export const normalizeHue = (degrees: number) => ((degrees % 360) + 360) % 360;

function hueOf([red, green, blue]: Triple): number {
  const max = Math.max(red, green, blue);
  const range = max - Math.min(red, green, blue);
  if (range < 1e-6) return 0;
  const sixths =
    max === red ? (green - blue) / range : max === green ? (blue - red) / range + 2 : (red - green) / range + 4;
  return normalizeHue(60 * sixths);
}

const HSL: ColorSpace = {
  base: SRGB,
  toBase([hue, saturation, lightness]) {
    const light = lightness / 100;
    return mapTriple([0, 8, 4], (shift) => {
      const place = (((shift + hue / 30) % 12) + 12) % 12;
      return light - (saturation / 100) * Math.min(light, 1 - light) * Math.max(-1, Math.min(place - 3, 9 - place, 1));
    });
  },
  fromBase(rgb) {
    const max = Math.max(...rgb);
    const light = (max + Math.min(...rgb)) / 2;
    const reach = Math.min(light, 1 - light);
    const saturation = Math.abs(reach) < 1e-6 ? 0 : (max - light) / reach;
    return [normalizeHue(hueOf(rgb) + (saturation < 0 ? 180 : 0)), 100 * Math.abs(saturation), 100 * light];
  },
  letters: "hsl",
  ranges: [0, 100, 100],
};

const HWB: ColorSpace = {
  base: SRGB,
  toBase: ([hue, white, black]) =>
    mapTriple(HSL.toBase([hue, 100, 50]), (pure) =>
      white + black >= 100 ? white / (white + black) : (pure * (100 - white - black) + white) / 100,
    ),
  fromBase: (rgb) => [hueOf(rgb), 100 * Math.min(...rgb), 100 - 100 * Math.max(...rgb)],
  letters: "hwb",
  ranges: [0, 100, 100],
};

const [EPSILON, KAPPA] = [216 / 24389, 24389 / 27];

const LAB: ColorSpace = {
  base: XYZ_D50,
  toBase([lightness, a, b]) {
    const y = (lightness + 16) / 116;
    return mapTriple(
      [y + a / 500, y, y - b / 200],
      (f, at) => D50[at] * (f * f * f > EPSILON ? f * f * f : (116 * f - 16) / KAPPA),
    );
  },
  fromBase(xyz) {
    const relative = mapTriple(xyz, (each, at) => each / D50[at]);
    const [x, y, z] = mapTriple(relative, (each) => (each > EPSILON ? power(each, 1 / 3) : (KAPPA * each + 16) / 116));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
  letters: "lab",
  ranges: [100, 125, 125],
};

/** The responses of the eye's cones, from which Oklab is made. */
const CONES = byMatrix(
  XYZ,
  invert([
    [0.819022438, 0.3619062601, -0.1288737815],
    [0.0329836539, 0.9292868616, 0.0361446664],
    [0.0481771894, 0.2642395318, 0.6335478285],
  ]),
  "lms",
);

const OKLAB = byMatrix(
  byGamma(CONES, 3),
  [
    [1, 0.3963377774, 0.2158037573],
    [1, -0.1055613458, -0.0638541728],
    [1, -0.0894841775, -1.291485548],
  ],
  "lab",
  [1, 0.4, 0.4],
);

const polar = (base: ColorSpace, ranges: Triple): ColorSpace => ({
  base,
  toBase: ([lightness, chroma, hue]) => [lightness, chroma * cosine(hue), chroma * sine(hue)],
  fromBase: ([lightness, a, b]) => [lightness, distance(a, b), normalizeHue(arcTangent(b, a))],
  letters: "lch",
  ranges,
});

/** The spaces that have a function of their own. */
export const FUNCTION_SPACES: ReadonlyMap<string, ColorSpace> = new Map(
  Object.entries({
    ...{ rgb: RGB, rgba: RGB, hsl: HSL, hsla: HSL, hwb: HWB, lab: LAB, oklab: OKLAB },
    ...{ lch: polar(LAB, [100, 150, 0]), oklch: polar(OKLAB, [1, 0.4, 0]) },
  }),
);

/** The spaces of `color()`. */
export const NAMED_SPACES: ReadonlyMap<string, ColorSpace> = new Map(
  Object.entries({
    srgb: SRGB,
    "srgb-linear": SRGB_LINEAR,
    "display-p3": byCurve(P3_LINEAR, toLinear, fromLinear),
    "display-p3-linear": P3_LINEAR,
    "a98-rgb": byGamma(byPrimaries([0.64, 0.21, 0.15], [0.33, 0.71, 0.06]), 563 / 256),
    "prophoto-rgb": byGamma(
      byPrimaries([0.734699, 0.159597, 0.036598], [0.265301, 0.840403, 0.000105], XYZ_D50, D50),
      1.8,
    ),
    rec2020: byCurve(
      byPrimaries([0.708, 0.17, 0.131], [0.292, 0.797, 0.046]),
      (value) => (value < 0.08124 ? value / 4.5 : power((value + 0.0993) / 1.0993, 1 / 0.45)),
      (light) => (light < 0.018054 ? light * 4.5 : 1.0993 * power(light, 0.45) - 0.0993),
    ),
    xyz: XYZ,
    "xyz-d65": XYZ,
    "xyz-d50": XYZ_D50,
  }),
);

const derivesFrom = (space: ColorSpace | undefined, base: ColorSpace): boolean =>
  space !== undefined && (space === base || derivesFrom(space.base, base));

/** Goes no nearer to XYZ than it must, so that `rgb()` and `hsl()` stay exact. */
export function convertColor(channels: Triple, from: ColorSpace, to: ColorSpace): Triple {
  if (from === to) return channels;
  if (derivesFrom(to, from)) return to.fromBase(convertColor(channels, from, to.base ?? XYZ));
  return convertColor(from.toBase(channels), from.base ?? XYZ, to);
}
