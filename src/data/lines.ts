/** Converts between offsets in a text and lines and columns. Pass the text through `normalizeText` first. */
export class LineIndex {
  private cachedStarts: number[] | undefined;

  constructor(readonly text: string) {}

  /** The offset of each line. Most texts never need it, so it is made on first use. */
  private get starts(): readonly number[] {
    return (this.cachedStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
  }

  /** The offset at which a line starts. Unlike in `positionAt`, the first line is 0. */
  lineStart(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** The line and the column of an offset. Both count from 1. */
  positionAt(offset: number): { line: number; column: number } {
    const { starts } = this;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }
}

/** Removes a byte order mark, and ends every line with "\n" alone. */
export const normalizeText = (text: string) => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
