// Huffman codes, as deflate wants them (RFC 1951, 3.2.2).

const SYMBOL_BITS = 9;
const SYMBOL = (1 << SYMBOL_BITS) - 1;

const sorted = new Int32Array(SYMBOL + 1);
const weights = new Int32Array(2 * SYMBOL);
const parents = new Int32Array(2 * SYMBOL);
const ofLength = new Int32Array(17);

/** Each byte with its bits in the other order. */
const MIRRORED = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) MIRRORED[byte] = ((MIRRORED[byte >> 1] ?? 0) >> 1) | ((byte & 1) << 7);

/** Builds the tree over the first `leaves` weights, which rise, and counts its leaves at each depth up to `longest`. */
function countDepths(leaves: number, longest: number): void {
  const root = 2 * leaves - 2;
  let leaf = 0;
  let inner = leaves;
  for (let node = leaves; node <= root; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < leaves && (inner === node || (weights[leaf] ?? 0) <= (weights[inner] ?? 0));
      const lightest = isLeaf ? leaf++ : inner++;
      weight += weights[lightest] ?? 0;
      parents[lightest] = node;
    }
    weights[node] = weight;
  }
  ofLength.fill(0);
  const depths = weights;
  depths[root] = 0;
  let excess = -(1 << longest);
  for (let node = root - 1; node >= 0; node--) {
    const depth = Math.min(longest, (depths[parents[node] ?? 0] ?? 0) + 1);
    depths[node] = depth;
    if (node >= leaves) continue;
    ofLength[depth] = (ofLength[depth] ?? 0) + 1;
    excess += 1 << (longest - depth);
  }
  // Leaves that were pulled up overfill the code. Each turn hangs one of them beside a shallower leaf.
  for (; excess > 0; excess--) {
    let depth = longest - 1;
    while (ofLength[depth] === 0) depth--;
    ofLength[depth] = (ofLength[depth] ?? 0) - 1;
    ofLength[depth + 1] = (ofLength[depth + 1] ?? 0) + 2;
    ofLength[longest] = (ofLength[longest] ?? 0) - 1;
  }
}

/** One alphabet's code. It is made again for each block, in the same arrays. */
export class HuffmanCode {
  /** How often each symbol comes, which must be under 2²². */
  readonly counts: Int32Array;
  readonly lengths: Uint8Array;
  /** With the first bit to be written lowest. */
  readonly codes: Uint16Array;
  /** One more than the last symbol that has a code. */
  used = 0;

  constructor(
    size: number,
    private readonly longest: number,
  ) {
    this.counts = new Int32Array(size);
    this.lengths = new Uint8Array(size);
    this.codes = new Uint16Array(size);
  }

  /** Makes the code for the counts, and clears them. */
  build(): void {
    const { counts, lengths, codes, longest } = this;
    // Some readers refuse a code of fewer than two symbols.
    counts[0] ||= 1;
    counts[1] ||= 1;
    let leaves = 0;
    for (let symbol = 0; symbol < counts.length; symbol++) {
      const count = counts[symbol] ?? 0;
      if (count !== 0) sorted[leaves++] = (count << SYMBOL_BITS) | symbol;
    }
    this.used = ((sorted[leaves - 1] ?? 0) & SYMBOL) + 1;
    sorted.subarray(0, leaves).sort();
    for (let leaf = 0; leaf < leaves; leaf++) weights[leaf] = (sorted[leaf] ?? 0) >> SYMBOL_BITS;
    countDepths(leaves, longest);

    counts.fill(0);
    lengths.fill(0);
    const nextCode = weights;
    for (let length = 1, code = 0; length <= longest; length++) {
      nextCode[length] = code;
      const count = ofLength[length] ?? 0;
      code = (code + count) << 1;
      for (let each = 0; each < count; each++) lengths[(sorted[--leaves] ?? 0) & SYMBOL] = length;
    }
    for (let symbol = 0; symbol < this.used; symbol++) {
      const length = lengths[symbol] ?? 0;
      if (length === 0) continue;
      const code = nextCode[length] ?? 0;
      nextCode[length] = code + 1;
      codes[symbol] = (((MIRRORED[code & 0xff] ?? 0) << 8) | (MIRRORED[code >> 8] ?? 0)) >> (16 - length);
    }
  }
}
