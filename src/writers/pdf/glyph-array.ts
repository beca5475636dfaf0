// The operand of TJ (ISO 32000, 9.4.3): strings of codes, with moves of the pen between them. This is the innermost
// loop of a render, so it writes bytes directly.
import { type Glyph, type LatinGlyphTable, LETTERS, pairOf, type UnshapedText } from "../../frame/glyphs.js";
import { type ByteBuffer, writeInteger } from "./byte-buffer.js";
import type { PdfFont } from "./font.js";

const BACKSLASH = 0x5c;
const OPEN = 0x28;
const CLOSE = 0x29;
const OPEN_ARRAY = 0x5b;
const MOST_BYTES_A_GLYPH = 24;
const NO_CODES = new Uint16Array(0);

/** The letter after a backslash for each byte that a literal string cannot hold as it is. */
const ESCAPES = new Uint8Array(256);
for (const [raw, letter] of ["((", "))", "\\\\", "\rr"]) ESCAPES[raw?.charCodeAt(0) ?? 0] = letter?.charCodeAt(0) ?? 0;

/** Ends the open string or starts the array, moves the pen, and opens a string. Returns where that ends. */
function startString(bytes: Uint8Array, start: number, open: boolean, move: number): number {
  bytes[start] = open ? CLOSE : OPEN_ARRAY;
  const at = move === 0 ? start + 1 : writeInteger(bytes, start + 1, -move);
  bytes[at] = OPEN;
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
  /** How far the pen must move before the next glyph, in thousandths of an em. */
  owed = 0;
  private open = false;
  private alphabet: LatinGlyphTable | undefined = undefined;
  private codes: Uint16Array = NO_CODES;

  constructor(
    private readonly out: ByteBuffer,
    private readonly font: PdfFont,
  ) {}

  write(glyph: Glyph): void {
    this.writeAll([glyph], undefined);
  }

  /** Glyphs that all stand at the pen, each with what to add to its advance. */
  writeAll(glyphs: readonly Glyph[], kerns: readonly number[] | undefined): void {
    const { out, font } = this;
    const bytes = out.reserve(MOST_BYTES_A_GLYPH * glyphs.length);
    let { owed, open } = this;
    let at = out.length;
    for (let index = 0; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      if (!glyph) break;
      if (owed !== 0 || !open) at = startString(bytes, at, open, owed);
      open = true;
      at = writeCode(bytes, at, font.code(glyph));
      owed = kerns ? (kerns[index] ?? 0) : 0;
    }
    out.length = at;
    this.owed = owed;
    this.open = open;
  }

  /** The same for letters of an alphabet. */
  spell({ text, glyphTable: alphabet }: UnshapedText): void {
    const { out, font } = this;
    const { kerns } = alphabet;
    if (alphabet !== this.alphabet) this.codes = font.codesOf(alphabet);
    this.alphabet = alphabet;
    const { codes } = this;
    const bytes = out.reserve(MOST_BYTES_A_GLYPH * text.length);
    let { owed, open } = this;
    let at = out.length;
    let before = 0;
    for (let index = 0; index < text.length; index++) {
      const letter = LETTERS[text.charCodeAt(index)] ?? 0;
      owed += kerns[pairOf(before, letter)] ?? 0;
      before = letter;
      if (owed !== 0 || !open) {
        at = startString(bytes, at, open, owed);
        owed = 0;
        open = true;
      }
      at = writeCode(bytes, at, codes[letter] || font.codeOfLetter(alphabet, letter));
    }
    out.length = at;
    this.owed = 0;
    this.open = open;
  }

  /** Makes the move that is owed, and ends the array. */
  flush(): ByteBuffer {
    this.close();
    if (this.owed !== 0) this.out.ascii("[").integer(-this.owed).ascii("]TJ\n");
    this.owed = 0;
    return this.out;
  }

  /** Ends the array, so that another operator may follow. What is owed stays so. */
  close(): ByteBuffer {
    if (this.open) this.out.ascii(")]TJ\n");
    this.open = false;
    return this.out;
  }
}
