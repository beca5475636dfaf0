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
