// `Math.pow` differs between runtimes in its last digits, which would change a PDF's bytes. This uses only basic arithmetic
// and `Math.sqrt`, which give the same result everywhere.

/** For a base and an exponent that are not negative. Each binary digit of the exponent's fraction is one more square root. */
export function power(base: number, exponent: number): number {
  let [result, fraction] = [1, exponent];
  for (; fraction >= 1; fraction--) result *= base;
  for (let root = Math.sqrt(base); fraction > 0; root = Math.sqrt(root)) {
    fraction *= 2;
    if (fraction < 1) continue;
    result *= root;
    fraction--;
  }
  return result;
}
