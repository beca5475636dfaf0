import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { flow, image } from "octavo";
import { adobe, exif, jfif, jpeg, profile, profileSegments, tiff } from "../../picture/jpeg-files.js";
import { chunk, concat, iccp, noise, phys, png } from "../../picture/png-files.js";
import { damageBytes } from "../damage.js";
import { checkSvgPages, dictionaryOf, rendered, unpacked } from "../judge.js";

const read = (name) => readFileSync(`test/support/files/${name}`);

const PNGS = [
  png({ type: 6, depth: 16, before: [phys(3000), chunk("eXIf", tiff(6, 300))] }),
  png({ type: 0, depth: 2, width: 9, before: [chunk("tRNS", [0, 1])] }),
  png({ type: 3, depth: 2, before: [chunk("PLTE", noise(12)), chunk("tRNS", [0, 99])] }),
  png({ before: [iccp(profile("RGB ", 160)), chunk("tRNS", noise(6))] }),
  png({ type: 4, width: 2, interlace: 1, rows: [0, 1, 2, 1, 3, 4, 4, 5, 6, 7, 8] }),
  png({ type: 0, depth: 1, width: 8, height: 8, interlace: 1, rows: Buffer.alloc(30) }),
];
const JPEGS = [
  jpeg({ before: [jfif(1, 72), exif(tiff(3, 300)), ...profileSegments(profile("RGB ", 160), 2)] }),
  jpeg({ ids: [1, 2, 3, 4], before: [adobe(2)] }),
  jpeg({ ids: [1], before: [exif(tiff(7, 96))] }),
  read("turned.jpg"),
  read("progressive.jpg"),
  read("progressive.jpg").subarray(0, -2),
];
const OTHERS = ["faded.webp", "lossless.webp", "large.webp", "faded.gif"].map((name) => ({
  format: name.split(".")[1],
  file: read(name),
}));
/** Cropping and resampling decode the pixels, which an image at its natural size need not. */
const OPTIONS = [
  {},
  {},
  { width: 2 },
  { width: 40, height: 9, fit: "cover" },
  { width: 9, height: 40, fit: "cover", maxDpi: false },
];

/** One chunk is damaged, inside its stream if it has one, and all get their right lengths and CRCs. */
function damagePng(random, file) {
  const chunks = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push([file.toString("latin1", at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at))]);
  const hit = chunks[random.below(chunks.length - 1)];
  const [type, data] = hit;
  const start = random.oneIn(4) ? undefined : { IDAT: 0, iCCP: 6 }[type];
  hit[1] =
    start === undefined
      ? damageBytes(random, data)
      : concat(data.subarray(0, start), deflateSync(damageBytes(random, inflateSync(data.subarray(start)))));
  if (random.oneIn(8)) chunks.splice(random.below(chunks.length), random.below(2), random.pick(chunks));
  return concat(file.subarray(0, 8), ...chunks.map((each) => chunk(...each)));
}

function damageJpeg(random, file) {
  const marker = Math.max(0, file.indexOf(0xff, random.below(Math.min(file.length, 700))));
  return concat(file.subarray(0, marker), damageBytes(random, file.subarray(marker)));
}

/** Most changes of length would only make the file look cut off, so the length is usually kept. */
function damageInPlace(random, file) {
  const at = random.below(random.oneIn(2) ? 120 : file.length);
  const damaged = concat(file.subarray(0, at), damageBytes(random, file.subarray(at, at + 64)), file.subarray(at + 64));
  return random.oneIn(8) ? damaged : concat(damaged, Buffer.alloc(file.length)).subarray(0, file.length);
}

export function make(random) {
  const usage = { alsoSvg: random.oneIn(4), options: random.pick(OPTIONS) };
  if (random.oneIn(3)) {
    const { format, file } = random.pick(OTHERS);
    return { format, data: damageInPlace(random, file), ...usage };
  }
  if (random.oneIn(2)) return { format: "jpg", data: damageJpeg(random, random.pick(JPEGS)), ...usage };
  return { format: "png", data: (random.oneIn(10) ? damageBytes : damagePng)(random, random.pick(PNGS)), ...usage };
}

export function use({ data, alsoSvg, options }) {
  const doc = flow(image(data, options));
  const images = rendered(doc).parts.filter((part) => /\/Subtype ?\/Image/.test(dictionaryOf(part)));
  assert(images.length > 0, "The image is lost.");
  for (const part of images.filter((each) => dictionaryOf(each).includes("FlateDecode"))) {
    const entry = (name) => Number(new RegExp(`/${name} (\\d+)`).exec(dictionaryOf(part))?.[1] ?? 1);
    const row = 1 + Math.ceil((entry("Width") * entry("Colors") * entry("BitsPerComponent")) / 8);
    assert.equal(unpacked(part).length, row * entry("Height"), "Pixels are lost.");
  }
  if (alsoSvg) checkSvgPages(doc);
}
