/** A text whose lines end in "\n" alone, and places in it. */
export class LineIndex {
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {}

  private get starts(): readonly number[] {
    return (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
  }

  /** Where a line starts. Here they count from 0. */
  lineStart(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Both count from 1. */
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

/** With no byte order mark, and with lines that end in "\n" alone. */
export const normalizeText = (text: string) => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");

/** Without a byte order mark, UTF-16 shows by the zero half of its first character. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}
