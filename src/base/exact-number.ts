/** A double keeps 15 significant digits, so an amount of this size or more may lose its cents. */
const LARGEST_WITH_CENTS = 1e13;

/** Whether parsing may have rounded the number. For example, 12345678901234567890 becomes 12345678901234567000. */
export function mayHaveLostDigits(value: number): boolean {
  // A number this large prints with an exponent, such as 6.022e+23, so it shows no false digits unless it has over 15.
  if (Math.abs(value) >= 1e21) return Number(value.toPrecision(15)) !== value;
  if (Number.isInteger(value)) return !Number.isSafeInteger(value);
  return Math.abs(value) >= LARGEST_WITH_CENTS && Number(value.toPrecision(15)) !== value;
}
