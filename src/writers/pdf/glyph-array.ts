// Writes the array of the TJ operator (ISO 32000, 9.4.3). It has strings of glyph codes, and between them numbers that
// move the text position, as in `[(A)80(V)]TJ`. This is the innermost loop of a render, so it writes bytes directly.
import { type Glyph, type LatinGlyphTable, LETTERS, pairOf, type UnshapedText } from "../../frame/glyphs.js";
import { type ByteBuffer, writeInteger } from "./byte-buffer.js";
import type { PdfFont } from "./font.js";

const BACKSLASH = 0x5c;
const OPEN_STRING = 0x28;
const CLOSE_STRING = 0x29;
const OPEN_ARRAY = 0x5b;
const MAX_BYTES_PER_GLYPH = 24;
const NO_CODES = new Uint16Array(0);

/** The letter after a backslash for each byte that a literal string cannot hold as it is. */
const ESCAPES = new Uint8Array(256);
for (const [raw, letter] of ["((", "))", "\\\\", "\rr"]) ESCAPES[raw?.charCodeAt(0) ?? 0] = letter?.charCodeAt(0) ?? 0;

/** Ends the open string or starts the array, writes the move, and opens a string. Returns the offset after that. */
function startString(bytes: Uint8Array, start: number, isOpen: boolean, move: number): number {
  bytes[start] = isOpen ? CLOSE_STRING : OPEN_ARRAY;
  const at = move === 0 ? start + 1 : writeInteger(bytes, start + 1, -move);
  bytes[at] = OPEN_STRING;
  return at + 1;
}

function writeCode(bytes: Uint8Array, start: number, code: number): number {
  const high = code >> 8;
  const low = code & 0xff;
  let at = start;
  if (ESCAPES[high]) bytes[at++] = BACKSLASH;
  bytes[at++] = ESCAPES[high] || high;
  if (ESCAPES[low]) bytes[at++] = BACKSLASH;
  bytes[at++] = ESCAPES[low] || low;
  return at;
}

export class GlyphArray {
  /** How far the text position must move before the next glyph, in thousandths of an em. */
  pendingMove = 0;
  private isOpen = false;
  private glyphTable: LatinGlyphTable | undefined = undefined;
  private codes: Uint16Array = NO_CODES;

  constructor(
    private readonly out: ByteBuffer,
    private readonly font: PdfFont,
  ) {}

  write(glyph: Glyph): void {
    this.writeGlyphs([glyph], undefined);
  }

  /** Writes glyphs that have no offsets. `kerns` has the amount to add to the advance of each. */
  writeGlyphs(glyphs: readonly Glyph[], kerns: readonly number[] | undefined): void {
    const { out, font } = this;
    const bytes = out.reserve(MAX_BYTES_PER_GLYPH * glyphs.length);
    let { pendingMove, isOpen } = this;
    let at = out.length;
    for (let index = 0; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      if (!glyph) break;
      if (pendingMove !== 0 || !isOpen) at = startString(bytes, at, isOpen, pendingMove);
      isOpen = true;
      at = writeCode(bytes, at, font.code(glyph));
      pendingMove = kerns ? (kerns[index] ?? 0) : 0;
    }
    out.length = at;
    this.pendingMove = pendingMove;
    this.isOpen = isOpen;
  }

  /** Like `writeGlyphs`, but it looks up each character's code and kerning in tables, and needs no list of glyphs. */
  writeUnshaped({ text, glyphTable }: UnshapedText): void {
    const { out, font } = this;
    const { kerns } = glyphTable;
    if (glyphTable !== this.glyphTable) this.codes = font.codesOfTable(glyphTable);
    this.glyphTable = glyphTable;
    const { codes } = this;
    const bytes = out.reserve(MAX_BYTES_PER_GLYPH * text.length);
    let { pendingMove, isOpen } = this;
    let at = out.length;
    let previousLetter = 0;
    for (let index = 0; index < text.length; index++) {
      const letter = LETTERS[text.charCodeAt(index)] ?? 0;
      pendingMove += kerns[pairOf(previousLetter, letter)] ?? 0;
      previousLetter = letter;
      if (pendingMove !== 0 || !isOpen) {
        at = startString(bytes, at, isOpen, pendingMove);
        pendingMove = 0;
        isOpen = true;
      }
      at = writeCode(bytes, at, codes[letter] || font.codeOfLetter(glyphTable, letter));
    }
    out.length = at;
    this.pendingMove = 0;
    this.isOpen = isOpen;
  }

  /** Ends the array, and writes the pending move. */
  flush(): ByteBuffer {
    this.close();
    if (this.pendingMove !== 0) this.out.ascii("[").integer(-this.pendingMove).ascii("]TJ\n");
    this.pendingMove = 0;
    return this.out;
  }

  /** Ends the array, so that another operator may follow. The pending move stays pending. */
  close(): ByteBuffer {
    if (this.isOpen) this.out.ascii(")]TJ\n");
    this.isOpen = false;
    return this.out;
  }
}
