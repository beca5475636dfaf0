// `Math.sin` differs between runtimes in its last digits, which would change a PDF's bytes. These functions use only basic
// arithmetic and `Math.sqrt`, which give the same result everywhere.

/** Reduces the angle to the range from 0° to 90°, and sums its Taylor series. Multiples of 90° give exact results. */
export function sine(degrees: number): number {
  const turn = ((degrees % 360) + 360) % 360;
  const half = turn % 180;
  const acute = half > 90 ? 180 - half : half;
  const radians = (acute * Math.PI) / 180;
  let sum = 1;
  for (let term = 23; term > 1; term -= 2) sum = 1 - (sum * radians * radians) / (term * (term - 1));
  const size = acute === 90 ? 1 : radians * sum;
  return turn > 180 ? -size : size;
}

export function cosine(degrees: number): number {
  return sine(degrees + 90);
}

/** The length of a vector. */
export function distance(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The angle of a vector, in degrees from -180 to 180, as `Math.atan2` gives it in radians. */
export function arcTangent(y: number, x: number): number {
  if (y === 0) return x < 0 ? 180 : 0;
  if (x < 0) return Math.sign(y) * 180 - arcTangent(y, -x);
  // Halving the angle three times makes its series converge quickly.
  let tangent = y / (distance(x, y) + x);
  for (let step = 0; step < 2; step++) tangent /= 1 + distance(1, tangent);
  let sum = 0;
  for (let term = 23; term > 0; term -= 2) sum = 1 / term - sum * tangent * tangent;
  return (8 * tangent * sum * 180) / Math.PI;
}
