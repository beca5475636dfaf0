/** A double keeps 15 significant digits, so from here on it may not keep an amount's cents. */
const LARGEST_WITH_CENTS = 1e13;

/** Whether a number may not be the one that was written, as 12345678901234567890 becomes 12345678901234567000. */
export function mayHaveLostDigits(value: number): boolean {
  // From here on a number prints with an exponent, as 6.022e+23, and claims no more digits than it shows.
  if (Math.abs(value) >= 1e21) return Number(value.toPrecision(15)) !== value;
  if (Number.isInteger(value)) return !Number.isSafeInteger(value);
  return Math.abs(value) >= LARGEST_WITH_CENTS && Number(value.toPrecision(15)) !== value;
}
