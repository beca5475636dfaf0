// The tables that ITU T.81 gives for JPEG, and the cosines of its transform.

import { cosine } from "../../base/trigonometry.js";

/** For each coefficient in the order stored, its place in the block: 8 times its row, plus its column (figure A.6). */
export const ZIGZAG = Uint8Array.from([
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63,
]);

/** The example quantization steps for brightness and for colour, in the order stored (K.1). */
export const LUMA_STEPS = [
  16, 11, 12, 14, 12, 10, 16, 14, 13, 14, 18, 17, 16, 19, 24, 40, 26, 24, 22, 22, 24, 49, 35, 37, 29, 40, 58, 51, 61,
  60, 57, 51, 56, 55, 64, 72, 92, 78, 64, 68, 87, 69, 55, 56, 80, 109, 81, 87, 95, 98, 103, 104, 103, 62, 77, 113, 121,
  112, 100, 120, 92, 101, 103, 99,
];
export const CHROMA_STEPS = [
  17, 18, 18, 24, 21, 24, 47, 26, 26, 47, 99, 66, 56, 66, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99,
];

/**
 * At `8 * frequency + x`, the weight of a coefficient in the sample `x` of `size`. With fewer than 8 samples, the lowest
 * frequencies give the block at a reduced scale.
 */
export function cosineBasis(size: number): Float64Array {
  return Float64Array.from({ length: 64 }, (_, index) => {
    const [frequency, x] = [index >> 3, index & 7];
    return frequency === 0 ? Math.sqrt(1 / 8) : cosine((90 * (2 * x + 1) * frequency) / size) / 2;
  });
}
