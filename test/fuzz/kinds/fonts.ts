import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { flow, pageCount, text } from "octavo";
import { once } from "../../../src/base/lazy.js";
import { openFontFile } from "../../../src/font/open.js";
import { bytesOf, viewOf, writeTables } from "../../../src/font/sfnt.js";
import { concat, u32 } from "../../picture/png-files.js";
import { damageBytes } from "../damage.js";
import { checkSvgPages, rendered } from "../judge.js";

function sample(path, words, weight = 400) {
  const file = readFileSync(path);
  return { file, words, weight, tables: once(() => openFontFile(new Uint8Array(file))[0]) };
}
const ours = (name, words) => sample(`test/support/files/${name}.otf`, words);
const inter = (name, words, weight?) => sample(`node_modules/@fontsource${name}`, words, weight);

const WOFF = inter("/inter/files/inter-vietnamese-400-normal.woff", "Aăđ ơư ạ");
const WOFF2 = inter("/inter/files/inter-vietnamese-400-normal.woff2", "Aăđ ơư ạ");
const SMALL = [
  sample("test/support/files/Emoji.ttf", "🙏👍🏽"),
  ...Array(4).fill(WOFF),
  ours("Arabic", "مَرْحَبًا لا"),
  ours("Hebrew", "שָׁלוֹם"),
  ours("Thai", "น้ำที่"),
  ours("CJK", "日本語の「禁則」"),
  inter("-variable/inter/files/inter-vietnamese-wght-normal.woff2", "Aăđ ạ", 650),
];
/** They take many times as long, so they get fewer turns. The last two are CFF with names, and variable CFF. */
const LARGE = [
  ours("Devanagari", "हिन्दी क्षत्रिय"),
  sample("fonts/resume/Rosario-Regular.ttf", "AVA office 1/2 é"),
  sample("fonts/JetBrainsMono-Regular.ttf", "a -> x\u0301"),
  sample("node_modules/source-code-pro/OTF/SourceCodePro-It.otf", "fi é1"),
  sample("node_modules/source-code-pro/VF/SourceCodeVF-Italic.otf", "fi é1", 650),
];

function damageTables(random, original) {
  const tables = new Map(original);
  // The tables of outlines and of shaping are the intricate ones.
  const tags = [...tables.keys()].flatMap((tag) =>
    Array(/^(G...|CFF.|g...|HVAR|COLR|CPAL)$/.test(tag) ? 4 : 1).fill(tag),
  );
  return writeTables(
    random.repeat(tables, () => {
      const tag = random.pick(tags);
      if (random.oneIn(20)) tables.delete(tag);
      else tables.set(tag, viewOf(damageBytes(random, bytesOf(original.get(tag)))));
      return tables;
    }),
  );
}

/** Two faces that share their tables. */
function collectionOf(font) {
  const file = concat("ttcf", u32(0x10000, 2, 20, 20), font);
  for (let at = 40; at < 40 + 16 * file.readUInt16BE(24); at += 16) file.writeUInt32BE(file.readUInt32BE(at) + 20, at);
  return file;
}

const woff2Parts = once(() => {
  const { file } = WOFF2;
  // Up to three bytes of padding follow the stream.
  for (let start = file.length - file.readUInt32BE(20); start > 48; start--) {
    try {
      return { head: file.subarray(0, start), body: brotliDecompressSync(file.subarray(start)) };
    } catch {}
  }
});

function damageInsideWoff2(random) {
  const { head, body } = woff2Parts();
  const at = random.below(body.length);
  const damaged = concat(body.subarray(0, at), damageBytes(random, body.subarray(at)));
  const stream = brotliCompressSync(damaged, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  return concat(head.subarray(0, 20), u32(stream.length), head.subarray(24), stream);
}

function damaged(random) {
  const way = random.below(30);
  if (way === 0) return [WOFF, "woff", damageBytes(random, WOFF.file)];
  if (way === 1) return [WOFF2, "woff2", damageBytes(random, WOFF2.file)];
  if (way === 2) return [WOFF2, "woff2", damageInsideWoff2(random)];
  const font = random.pick(random.oneIn(20) ? LARGE : SMALL);
  if (way === 3) return [font, "ttc", damageBytes(random, collectionOf(writeTables(font.tables())))];
  return [font, "otf", damageTables(random, font.tables())];
}

export function make(random) {
  const [{ words, weight }, format, file] = damaged(random);
  // Files of one length are compared with each other as they are added, which would take most of the time.
  return {
    format,
    data: concat(file, Buffer.alloc(random.below(200))),
    words,
    weight,
    alsoSvg: random.oneIn(8),
    hasCount: random.oneIn(12),
  };
}

export function use({ data, words, weight, alsoSvg, hasCount }) {
  const doc = flow(text([words, hasCount && [" ", pageCount()]], { font: "Own", weight }))
    .addFont({ family: "Own", data })
    .putOptions({ overflow: "relax" });
  const letters = (shown) => [...shown.replace(/\s/g, "")].sort().join("");
  assert.equal(letters(rendered(doc).text), letters(hasCount ? `${words}1` : words), "Text is lost.");
  if (alsoSvg) checkSvgPages(doc);
}
