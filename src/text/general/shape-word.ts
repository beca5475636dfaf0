// Shapes one word into segments. Most words take the simple shaper and the primary font, and give one segment. Any
// other word goes through font fallback, and gives one segment for each font. If small capitals are wanted and the font
// has none, lowercase letters are drawn as smaller capitals, which still copy out as the original letters.

import { OctavoError } from "../../base/error.js";
import type { Remedy } from "../../base/hint.js";
import { type FontPack, importRemedy } from "../../base/packaged-files.js";
import type { ShapedWord } from "../../frame/glyphs.js";
import { codePointName, isInvisible, isSurrogate } from "../characters.js";
import { type ParagraphState, report } from "../context.js";
import type { ShapingFont } from "../font-stack.js";
import { suggestedFont } from "../script.js";
import { reducedCapsStyleOf } from "../style.js";
import { makeSegment, type SegmentAttributes, type TextSegment } from "./segment.js";

/**
 * Kerns a word with the last segment, which it follows. A space is kerned only in text that follows CSS, because a PDF reader
 * may miss a narrow one when it extracts the text.
 */
export function kernAfter(
  last: TextSegment | undefined,
  word: ShapedWord,
  shapingFont: ShapingFont,
  { style, level }: SegmentAttributes,
): void {
  if (last?.shapingFont !== shapingFont || !(last.kind === "word" || (last.kind === "space" && style.followsCss)))
    return;
  if (last.field || last.object || word.rtl || last.level !== level) return;
  if (last.style.size === style.size && last.style.rise === style.rise)
    last.gap += shapingFont.font.reading(() => shapingFont.shaper.kernBetween(last.word, word));
}

function appendShapedWord(
  segments: TextSegment[],
  word: ShapedWord,
  shapingFont: ShapingFont,
  attributes: SegmentAttributes,
  state: ParagraphState,
): void {
  if (shapingFont.mismatch) report(state, { level: "warning", type: "missing_face", message: shapingFont.mismatch });
  kernAfter(segments.length > 0 ? segments[segments.length - 1] : undefined, word, shapingFont, attributes);
  segments.push(makeSegment("word", word, shapingFont, attributes));
}

/**
 * Adds one segment for each font that the text needs. `originalText` is what copying the text must give, if that
 * differs.
 */
function appendWithFallback(
  segments: TextSegment[],
  text: string,
  attributes: SegmentAttributes,
  state: ParagraphState,
  originalText?: string,
): void {
  const { style, level } = attributes;
  let { start } = attributes;
  let offset = 0;
  for (const { word, shapingFont, length, missing, absentPack } of style.fonts.shape(text, level % 2 === 1)) {
    if (missing !== undefined) reportMissingGlyph(missing, absentPack, state);
    const copyable =
      originalText && missing === undefined
        ? withOriginalText(word, originalText.slice(offset, offset + length))
        : word;
    appendShapedWord(segments, copyable, shapingFont, { style, start, level }, state);
    start += length;
    offset += length;
  }
}

function appendSmallCaps(
  segments: TextSegment[],
  text: string,
  attributes: SegmentAttributes,
  state: ParagraphState,
): void {
  let { start } = attributes;
  const isTurkic = /^(tr|az)(-|$)/i.test(attributes.style.lang ?? "");
  const visible = Array.from(text).filter((character) => !isInvisible(character.codePointAt(0) ?? 0));
  for (const run of splitByCase(visible.join(""))) {
    const runAttributes = {
      style: run.isLowercase ? reducedCapsStyleOf(attributes.style) : attributes.style,
      start,
      level: attributes.level,
    };
    if (run.isLowercase)
      appendWithFallback(
        segments,
        toCapitals(isTurkic ? run.text.replaceAll("i", "İ") : run.text),
        runAttributes,
        state,
        run.text,
      );
    else appendWithFallback(segments, run.text, runAttributes, state);
    start += run.text.length;
  }
}

/** Shapes text that has no spaces or break opportunities, and adds one segment for each font that it needs. */
export function appendWord(
  segments: TextSegment[],
  text: string,
  attributes: SegmentAttributes,
  state: ParagraphState,
): void {
  const { fonts, syntheticCaps } = attributes.style;
  const simple = syntheticCaps === undefined && attributes.level % 2 === 0 ? fonts.shapeSimple(text) : undefined;
  if (simple) appendShapedWord(segments, simple, fonts.primary, attributes, state);
  else if (syntheticCaps) appendSmallCaps(segments, text, attributes, state);
  else appendWithFallback(segments, text, attributes, state);
}

export interface SplitSegment {
  readonly head: readonly TextSegment[];
  readonly tail: readonly TextSegment[];
}

/** Splits a word's segment at the code unit `at`, and shapes each half again. */
export function splitSegment(segment: TextSegment, at: number, state: ParagraphState): SplitSegment {
  const shape = (text: string, start: number) => {
    const segments: TextSegment[] = [];
    if (text !== "") appendWord(segments, text, { style: segment.style, start, level: segment.level }, state);
    return segments;
  };
  const { text } = segment.word;
  const head = shape(text.slice(0, at), segment.start);
  const tail = shape(text.slice(at), segment.start + at);
  const last = tail.at(-1);
  if (last) {
    last.gap = segment.gap;
    last.breakAfter = segment.breakAfter;
  }
  return { head, tail };
}

/** Letters whose capitals are the same in every version of Unicode. */
const STABLE_LOWERCASE = /[a-z\u00df-\u017e\u01a1\u01b0\u0219\u021b\u03ac-\u03ce\u0430-\u045f\u0491\u1ea1-\u1ef9]/g;

/** The text in capitals. Each code unit keeps its index. */
function toCapitals(text: string): string {
  return text.replace(STABLE_LOWERCASE, (letter) => {
    const capital = letter === "ß" ? "ẞ" : letter.toUpperCase();
    return capital.length === 1 ? capital : letter;
  });
}

/** Splits a text into runs of lowercase letters and runs of other characters. An accent stays with its letter. */
function splitByCase(text: string): { text: string; isLowercase: boolean }[] {
  const capitals = toCapitals(text);
  const runs: { text: string; isLowercase: boolean }[] = [];
  for (let at = 0; at < text.length; at++) {
    const last = runs.at(-1);
    const unit = text.charAt(at);
    const isLowercase = unit !== capitals[at];
    if (last && (last.isLowercase === isLowercase || (unit >= "\u0300" && unit <= "\u036f"))) last.text += unit;
    else runs.push({ text: unit, isLowercase });
  }
  return runs;
}

/** Makes a word that is drawn in capitals copy out of the PDF as `originalText`, which has the same length. */
function withOriginalText(word: ShapedWord, originalText: string): ShapedWord {
  const starts = [0];
  for (const glyph of word.glyphs) starts.push((starts.at(-1) ?? 0) + glyph.text.length);
  const textOf = (from: number, to: number) => originalText.slice(starts[from], starts[to]);
  return {
    ...word,
    text: originalText,
    glyphs: word.glyphs.map((glyph, index) => ({ ...glyph, text: textOf(index, index + 1) })),
    clusters: word.clusters?.map(({ from, to }) => ({ from, to, text: textOf(from, to) })),
  };
}

const DRAW_A_MARK: Remedy = {
  text: 'draw a mark for it with putOptions({ missingGlyph: "replace" })',
  option: "missingGlyph",
};

function remedyFor(code: number): Remedy {
  if (isSurrogate(code)) return { text: "cut the text between whole characters, or call toWellFormed() on it" };
  const value = suggestedFont(code);
  return {
    text: `add a font that has it${value ? `, such as ${value},` : ""} with doc.addFont({ family, data })`,
    option: "fonts",
    value,
  };
}

/** Throws for a character that no font has or, with `missingGlyph: "replace"`, warns that a mark replaces it. */
function reportMissingGlyph(code: number, absentPack: FontPack | undefined, state: ParagraphState): void {
  const name = codePointName(code);
  const character = `${name} (${isSurrogate(code) ? "half of a surrogate pair" : String.fromCodePoint(code)})`;
  const summary = absentPack
    ? `No font in this bundle has ${character}. One in "octavo/fonts" does.`
    : `No font has ${character}.`;
  if (!state.context.replaceMissing) {
    throw new OctavoError("missing_glyph", summary, {
      path: state.path,
      hint: [absentPack ? importRemedy(absentPack) : remedyFor(code), DRAW_A_MARK],
      details: { codePoint: code, name },
    });
  }
  report(state, {
    level: "warning",
    type: "missing_glyph",
    message: `${summary} A mark stands for it.`,
    reason: "missing_glyph",
    character: name,
  });
}
