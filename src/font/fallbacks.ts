// The packaged fonts for characters that a text's own fonts lack: other scripts, symbols and emoji.
//
// fonts/packaged/coverage.json says which characters each has. The choice of a font follows from that table alone, and never
// from which files are at hand, so a bundle that lacks a font gives an error and not other bytes.

import { loadFontCoverage, once } from "../base/lazy.js";
import type { FontPack } from "../base/packaged-files.js";

export interface FallbackFont {
  readonly family: string;
  /** The start of its files' names, before "-Regular" or "-Bold". */
  readonly file: string;
  readonly pack: FontPack;
  readonly hasBold: boolean;
  /** The start of the names of its slices, if its outlines are in slices. */
  readonly slices?: string;
  has(codePoint: number): boolean;
}

/** `runs` are the lengths of alternate runs of code points that are outside and inside a set. */
function readRuns(runs: string): (codePoint: number) => boolean {
  let end = 0;
  const ends = Uint32Array.from(runs.split(" "), (length) => (end += Number(length)));
  return (codePoint) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((ends[middle] ?? 0) > codePoint) high = middle;
      else low = middle + 1;
    }
    return low % 2 === 1;
  };
}

const fileOf = (family: string) => family.replaceAll(" ", "");

/** The regional font for each OpenType language. Its Han characters have the forms that are taught there. */
const CJK_FAMILIES = new Map([
  ["ZHS ", "Noto Sans SC"],
  ["ZHT ", "Noto Sans TC"],
  ["ZHH ", "Noto Sans HK"],
  ["JAN ", "Noto Sans JP"],
  ["KOR ", "Noto Sans KR"],
]);

export const isCjkLanguage = (language: string | undefined): boolean => CJK_FAMILIES.has(language ?? "");

const catalog = once(() => {
  const coverage = loadFontCoverage();
  const hasCjk = readRuns(coverage.cjk);
  const cjkFont = (family: string): FallbackFont => ({
    family,
    pack: "cjk",
    file: fileOf(family),
    hasBold: true,
    slices: "NotoSansCJK",
    has: hasCjk,
  });
  return {
    scripts: coverage.scripts.map(
      ({ family, hasBold, characters }): FallbackFont => ({
        family,
        pack: "scripts",
        file: fileOf(family),
        hasBold,
        has: readRuns(characters),
      }),
    ),
    cjk: new Map(Array.from(CJK_FAMILIES, ([language, family]) => [language, cjkFont(family)])),
    emoji: {
      family: "Twemoji",
      file: "Twemoji",
      hasBold: false,
      pack: "emoji" as const,
      slices: "Twemoji",
      has: readRuns(coverage.emoji),
    },
  };
});

/** The symbols from here on, such as ① and ※, are as wide as an ideograph in Chinese, Japanese and Korean text. */
const FIRST_SYMBOL = 0x2000;
/** From here on, the CJK fonts are the right ones for whatever they have, in any language. */
const FIRST_CJK = 0x2e80;

/** The first font that has all the characters of a cluster. `language` is an OpenType tag. */
export function findFallback(codePoints: readonly number[], language: string | undefined): FallbackFont | undefined {
  const { scripts, cjk, emoji } = catalog();
  const regional = cjk.get(language ?? "") ?? cjk.get("ZHS ");
  const prefersCjk = (codePoints[0] ?? 0) >= (isCjkLanguage(language) ? FIRST_SYMBOL : FIRST_CJK);
  const order = prefersCjk ? [regional, ...scripts, emoji] : [...scripts, regional, emoji];
  return order.find((font) => font && codePoints.every(font.has));
}

/** The colour emoji font, if it has all the characters of a cluster. */
export function findEmojiFont(codePoints: readonly number[]): FallbackFont | undefined {
  const { emoji } = catalog();
  return codePoints.every(emoji.has) ? emoji : undefined;
}
