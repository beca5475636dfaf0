// Reads a font: the text, the width and the outline of each character code (ISO 32000, 9.6 to 9.10).
import { hash, type ObjectHasher } from "./object-hash.js";
import type { PdfObjectReader } from "./objects.js";
import { createOutlineHasher } from "./outlines.js";
import { fromUtf16, type ParsedDict, ParsedString, type ParsedValue, PdfScanner } from "./syntax.js";

export interface ParsedGlyph {
  readonly text: string;
  /** The advance width, in ems. */
  readonly width: number;
  /** A hash of the outline. If the font has a `programHash`, this is only the character code. */
  readonly shape: string;
}

export interface ParsedFont {
  /** The name without the subset's tag: "Inter-Bold" for "ABCDEF+Inter-Bold". */
  readonly name: string;
  readonly codeBytes: number;
  /** A hash of the whole font if we cannot read its outlines. Otherwise it is empty. */
  readonly programHash: string;
  glyph(code: number): ParsedGlyph;
}

interface CodeRange<T> {
  readonly from: number;
  readonly to: number;
  readonly at: (offset: number) => T;
}

function lookUp<T>(ranges: readonly CodeRange<T>[], code: number): T | undefined {
  const range = ranges.findLast(({ from, to }) => from <= code && code <= to);
  return range?.at(code - range.from);
}

const bytesOf = (value: ParsedValue | undefined) => (value instanceof ParsedString ? value.bytes : "");
const codeOf = (value: ParsedValue | undefined) =>
  [...bytesOf(value)].reduce((sum, byte) => sum * 256 + byte.charCodeAt(0), 0);

/** Parses a ToUnicode CMap. */
function textRanges(map: Buffer): CodeRange<string>[] {
  const ranges: CodeRange<string>[] = [];
  for (const [name, operands] of new PdfScanner(map.toString("latin1")).operations()) {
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

function widthRanges(file: PdfObjectReader, font: ParsedDict): CodeRange<number | undefined>[] {
  const rangeFromList = (from: number, widths: number[]) => ({
    from,
    to: from + widths.length - 1,
    at: (offset: number) => widths[offset],
  });
  if (font.has("Widths"))
    return [rangeFromList(file.number(font.get("FirstChar"), 0), file.numbers(font.get("Widths")))];
  const ranges: CodeRange<number | undefined>[] = [];
  const items = file.list(font.get("W"));
  for (let index = 0; index < items.length; ) {
    const from = file.number(items[index++], 0);
    const second = items[index++];
    if (Array.isArray(second)) ranges.push(rangeFromList(from, file.numbers(second)));
    else {
      const width = file.number(items[index++], 0);
      ranges.push({ from, to: file.number(second, 0), at: () => width });
    }
  }
  return ranges;
}

function outlineHasherFor(
  file: PdfObjectReader,
  font: ParsedDict,
  descendant: ParsedDict,
): ((code: number) => string) | undefined {
  if (file.get(font, "Encoding") !== "Identity-H") return undefined;
  const outline = createOutlineHasher(file.decodeStream(file.get(descendant, "FontDescriptor", "FontFile2")).data);
  const ids = file.decodeStream(descendant.get("CIDToGIDMap")).data;
  const idOf = (code: number) => (2 * code + 2 <= ids.length ? ids.readUInt16BE(2 * code) : 0);
  return outline && ((code) => hash(outline(ids.length ? idOf(code) : code)).slice(0, 12));
}

export function readFont(file: PdfObjectReader, hasher: ObjectHasher, font: ParsedDict): ParsedFont {
  const isComposite = file.get(font, "Subtype") === "Type0";
  const descendant = isComposite ? file.dict(file.list(font.get("DescendantFonts"))[0]) : font;
  const texts = textRanges(file.decodeStream(font.get("ToUnicode")).data);
  const widths = widthRanges(file, descendant);
  const [unit = 0.001] = file.numbers(font.get("FontMatrix"));
  // The standard fonts come without widths. A guess serves, since both files get the same one.
  const defaultWidth = isComposite ? file.number(descendant.get("DW"), 1000) : 500;
  const shapes = outlineHasherFor(file, font, descendant);
  const name = file.get(font, "BaseFont") ?? file.get(font, "FontDescriptor", "FontName");
  const glyphs = new Map<number, ParsedGlyph>();
  const read = (code: number): ParsedGlyph => ({
    text: lookUp(texts, code) ?? (isComposite ? "\ufffd" : String.fromCharCode(code)),
    width: (lookUp(widths, code) ?? defaultWidth) * unit,
    shape: shapes?.(code) ?? `${code}`,
  });
  return {
    name: typeof name === "string" ? name.replace(/^[A-Z]{6}\+/, "") : "an unnamed font",
    codeBytes: isComposite ? 2 : 1,
    programHash: shapes ? "" : hasher.hashWithout(font, ["ToUnicode", "Name"]),
    glyph(code) {
      let glyph = glyphs.get(code);
      if (!glyph) glyphs.set(code, (glyph = read(code)));
      return glyph;
    },
  };
}
