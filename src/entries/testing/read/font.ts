// What a font's codes say, how wide they are and what they draw (ISO 32000, 9.6 to 9.10).
import { type Digests, hash } from "./digest.js";
import type { PdfFile } from "./file.js";
import { outlinesOf } from "./outlines.js";
import { type Dict, fromUtf16, Literal, Scanner, type Value } from "./syntax.js";

export interface Glyph {
  readonly text: string;
  /** In ems. */
  readonly width: number;
  /** Equal for equal outlines. In a font with a `program`, it is only the code. */
  readonly shape: string;
}

export interface Font {
  /** Without its subset's tag. */
  readonly name: string;
  readonly codeBytes: number;
  /** The hash of a font whose outlines cannot be told apart, or else nothing. */
  readonly program: string;
  glyph(code: number): Glyph;
}

interface Range<T> {
  readonly from: number;
  readonly to: number;
  readonly at: (offset: number) => T;
}

function lookUp<T>(ranges: readonly Range<T>[], code: number): T | undefined {
  const range = ranges.findLast(({ from, to }) => from <= code && code <= to);
  return range?.at(code - range.from);
}

const bytesOf = (value: Value | undefined) => (value instanceof Literal ? value.bytes : "");
const codeOf = (value: Value | undefined) =>
  [...bytesOf(value)].reduce((sum, byte) => sum * 256 + byte.charCodeAt(0), 0);

function textRanges(map: Buffer): Range<string>[] {
  const ranges: Range<string>[] = [];
  for (const [name, operands] of new Scanner(map.toString("latin1")).operations()) {
    if (name !== "endbfchar" && name !== "endbfrange") continue;
    const step = name === "endbfchar" ? 2 : 3;
    for (let index = 0; index < operands.length; index += step) {
      const target = operands[index + step - 1];
      const at = (offset: number) => {
        if (Array.isArray(target)) return fromUtf16(bytesOf(target[offset]));
        return fromUtf16(bytesOf(target)).replace(/.$/s, (last) => String.fromCharCode(last.charCodeAt(0) + offset));
      };
      ranges.push({ from: codeOf(operands[index]), to: codeOf(operands[index + step - 2]), at });
    }
  }
  return ranges;
}

function widthRanges(file: PdfFile, font: Dict): Range<number | undefined>[] {
  const listed = (from: number, widths: number[]) => ({
    from,
    to: from + widths.length - 1,
    at: (offset: number) => widths[offset],
  });
  if (font.has("Widths")) return [listed(file.number(font.get("FirstChar"), 0), file.numbers(font.get("Widths")))];
  const ranges: Range<number | undefined>[] = [];
  const items = file.list(font.get("W"));
  for (let index = 0; index < items.length; ) {
    const from = file.number(items[index++], 0);
    const second = items[index++];
    if (Array.isArray(second)) ranges.push(listed(from, file.numbers(second)));
    else {
      const width = file.number(items[index++], 0);
      ranges.push({ from, to: file.number(second, 0), at: () => width });
    }
  }
  return ranges;
}

function shapesOf(file: PdfFile, font: Dict, inner: Dict): ((code: number) => string) | undefined {
  if (file.get(font, "Encoding") !== "Identity-H") return undefined;
  const outline = outlinesOf(file.decoded(file.get(inner, "FontDescriptor", "FontFile2")).data);
  const ids = file.decoded(inner.get("CIDToGIDMap")).data;
  const idOf = (code: number) => (2 * code + 2 <= ids.length ? ids.readUInt16BE(2 * code) : 0);
  return outline && ((code) => hash(outline(ids.length ? idOf(code) : code)).slice(0, 12));
}

export function readFont(file: PdfFile, digests: Digests, font: Dict): Font {
  const isComposite = file.get(font, "Subtype") === "Type0";
  const inner = isComposite ? file.dict(file.list(font.get("DescendantFonts"))[0]) : font;
  const texts = textRanges(file.decoded(font.get("ToUnicode")).data);
  const widths = widthRanges(file, inner);
  const [unit = 0.001] = file.numbers(font.get("FontMatrix"));
  // The standard fonts come without widths. A guess serves, since both files get the same one.
  const usualWidth = isComposite ? file.number(inner.get("DW"), 1000) : 500;
  const shapes = shapesOf(file, font, inner);
  const name = file.get(font, "BaseFont") ?? file.get(font, "FontDescriptor", "FontName");
  const glyphs = new Map<number, Glyph>();
  const read = (code: number): Glyph => ({
    text: lookUp(texts, code) ?? (isComposite ? "\ufffd" : String.fromCharCode(code)),
    width: (lookUp(widths, code) ?? usualWidth) * unit,
    shape: shapes?.(code) ?? `${code}`,
  });
  return {
    name: typeof name === "string" ? name.replace(/^[A-Z]{6}\+/, "") : "an unnamed font",
    codeBytes: isComposite ? 2 : 1,
    program: shapes ? "" : digests.without(font, ["ToUnicode", "Name"]),
    glyph(code) {
      let glyph = glyphs.get(code);
      if (!glyph) glyphs.set(code, (glyph = read(code)));
      return glyph;
    },
  };
}
