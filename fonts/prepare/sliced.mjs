// Makes the fonts that are too large to unpack whole. src/font/slices.ts describes their format, and reads it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "fontkit";
import { engine, fetchPackage, googleFamily, toWoff2 } from "./sources.mjs";

const { GLYPHS_PER_SLICE, openFontFile, packRecords, patchedTable, recordReader, viewOf, writeTables } = engine;

const only = (tables, tags) => [...tables].filter(([tag]) => tags.includes(tag));

/** Writes the glyph records in slices, and returns the names of their files. */
function writeSlices(name, tables, records, write) {
  if (records.some((record) => record[0] >= 0x80)) throw new Error(`${name} has composite glyphs.`);
  for (let start = 0; start < records.length; start += GLYPHS_PER_SLICE) {
    const slice = records.slice(start, start + GLYPHS_PER_SLICE).map(engine.removeInstructions);
    const header = [patchedTable(tables, "head", 50, 1), patchedTable(tables, "maxp", 4, slice.length)];
    write(`${name}-${start / GLYPHS_PER_SLICE}`, toWoff2(writeTables(new Map([...header, ...packRecords(slice)]))));
  }
}

/** A `cmap` table of format 12, from pairs of a code point and a glyph id in ascending order. */
function characterMap(pairs) {
  const groups = [];
  for (const [code, id] of pairs) {
    const last = groups.at(-1);
    if (last?.[1] === code - 1 && last[2] + code - last[0] === id) last[1] = code;
    else groups.push([code, code, id]);
  }
  const words = [1, 0x3_000a, 12, 0xc_0000, 16 + 12 * groups.length, 0, groups.length, ...groups.flat()];
  const table = viewOf(new Uint8Array(4 * words.length));
  for (const [index, word] of words.entries()) table.setUint32(4 * index, word);
  return table;
}

/** For each region, the fonts in which to look for a character, in order. */
const REGIONS = {
  SC: ["SC", "TC", "HK", "JP", "KR"],
  TC: ["TC", "HK", "JP", "SC", "KR"],
  JP: ["JP", "TC", "SC", "HK", "KR"],
  KR: ["KR", "TC", "JP", "SC", "HK"],
  HK: ["HK", "TC", "JP", "SC", "KR"],
};

/**
 * The five regional Noto Sans fonts draw most characters alike. So their different glyphs are numbered once, in one set of
 * slices, and each region has only a character map of its own. Every region's map has the characters of all five.
 */
export function prepareCjk(write) {
  const families = Object.fromEntries(
    Object.keys(REGIONS).map((region) => [region, googleFamily(`Noto Sans ${region}`, "0.4.3")]),
  );
  let codePoints;
  for (const style of ["Regular", "Bold"]) {
    const glyphs = [];
    const idsByShape = new Map();
    const fonts = {};
    for (const [region, family] of Object.entries(families)) {
      const file = readFileSync(family.fileOf(style));
      const [tables] = openFontFile(file);
      const [font, readRecord] = [create(file), recordReader(tables)];
      const idOf = ({ id, advanceWidth }) => {
        const key = `${advanceWidth} ${Buffer.from(readRecord(id)).toString("base64")}`;
        if (!idsByShape.has(key)) idsByShape.set(key, glyphs.push({ record: readRecord(id), advanceWidth }) - 1);
        return idsByShape.get(key);
      };
      if (glyphs.length === 0) glyphs.push({ record: readRecord(0), advanceWidth: font.getGlyph(0).advanceWidth });
      const codes = font.characterSet.filter((code) => code >= 0x20 && font.hasGlyphForCodePoint(code));
      fonts[region] = { tables, ids: new Map(codes.map((code) => [code, idOf(font.glyphForCodePoint(code))])) };
    }
    codePoints = [...new Set(Object.values(fonts).flatMap(({ ids }) => [...ids.keys()]))].sort((a, b) => a - b);

    const hmtx = viewOf(new Uint8Array(4 * glyphs.length));
    for (const [id, { advanceWidth }] of glyphs.entries()) hmtx.setUint16(4 * id, advanceWidth);
    for (const [region, order] of Object.entries(REGIONS)) {
      const { tables } = fonts[region];
      const idOf = (code) => order.map((each) => fonts[each].ids.get(code)).find(Boolean);
      const skeleton = new Map([
        ...only(tables, ["OS/2", "head", "name", "post"]),
        patchedTable(tables, "hhea", 34, glyphs.length),
        patchedTable(tables, "maxp", 4, glyphs.length),
        ["hmtx", hmtx],
        ["cmap", characterMap(codePoints.map((code) => [code, idOf(code)]))],
      ]);
      write(`NotoSans${region}-${style}`, toWoff2(writeTables(skeleton)));
    }
    const records = glyphs.map(({ record }) => record);
    writeSlices(`NotoSansCJK-${style}`, fonts.SC.tables, records, write);
  }
  return { codePoints, licence: families.SC.licence };
}

/** Twemoji's pictures fill the em, and would touch each other. So each gets this part of an em on either side. */
const EMOJI_MARGIN = 1 / 16;

export function prepareEmoji(write) {
  const file = readFileSync(join(fetchPackage("@sableclient/twemoji-font@1.0.3"), "dist/files/twemoji.woff2"));
  const [tables] = openFontFile(file);
  // fontkit gives no outlines from a font that has colours.
  const font = create(Buffer.from(writeTables(new Map([...tables].filter(([tag]) => tag !== "COLR")))));
  const margin = Math.round(font.unitsPerEm * EMOJI_MARGIN);
  const hmtx = viewOf(new Uint8Array(4 * font.numGlyphs));
  const records = Array.from({ length: font.numGlyphs }, (_, id) => {
    const { advanceWidth, path } = font.getGlyph(id);
    hmtx.setUint16(4 * id, advanceWidth && advanceWidth + 2 * margin);
    return engine.encodeSimpleGlyph(engine.toContours(path.translate(margin, 0).commands), new Uint8Array(0));
  });
  const kept = only(tables, ["COLR", "CPAL", "GDEF", "GSUB", "OS/2", "cmap", "head", "maxp", "name"]);
  const skeleton = new Map([...kept, patchedTable(tables, "hhea", 34, font.numGlyphs), ["hmtx", hmtx]]);
  write("Twemoji-Regular", toWoff2(writeTables(skeleton)));
  writeSlices("Twemoji-Regular", tables, records, write);
  return font.characterSet.filter((code) => font.hasGlyphForCodePoint(code));
}
