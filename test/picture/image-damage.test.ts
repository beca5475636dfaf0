import { readFileSync } from "node:fs";
import { constants, deflateRawSync, deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { flow, image, OctavoError, render } from "octavo";
import { describe, expect, test } from "vitest";
import { openRaster } from "../../src/picture/raster/open.js";
import { inflate } from "../../src/picture/raster/zlib.js";
import { SEED } from "../support/generated.js";
import { failure } from "../support/pages.js";
import { adobe, exif, jfif, jpeg, profile, profileSegments, segment, tiff } from "./jpeg-files.js";
import { chunk, concat, iccp, noise, phys, png, resealed } from "./png-files.js";

const flipped = (file, at) => file.map((byte, index) => (index === at ? byte ^ 1 : byte));
const sound = deflateSync(Buffer.alloc(26));
const indexed = (rows, ...before) => png({ width: 2, height: 1, type: 3, rows, before });
const quantization = segment(0xdb, [0], Buffer.alloc(64, 1));
const [GIF, LOSSY, LOSSLESS] = ["faded.gif", "large.webp", "lossless.webp"].map((name) =>
  readFileSync(`test/support/files/${name}`),
);
const pixelsOf = (file) => inflateSync(openRaster(file, "bytes").raster.samples.data);
const sides = (...values) => values.flatMap((value) => [value & 0xff, value >> 8]);
const gifOfSize = (width, height) =>
  concat("GIF89a", sides(1, 1), [0x80, 0, 0], noise(6), ",", sides(0, 0, width, height), [0, 2, 2, 0x44, 1, 0], ";");
const lossyOfSize = (width, height) => concat(LOSSY.subarray(0, 26), sides(width, height), LOSSY.subarray(30));

test.each([
  ["fails its CRC", flipped(png(), 45)],
  ["no chunk starts", concat(png().subarray(0, 33), Buffer.alloc(40))],
  ["unknown filter 5", png({ width: 1, height: 1, rows: [5, 0, 0, 0] })],
  ["unknown filter 9", png({ width: 1, height: 1, interlace: 1, rows: [9, 0, 0, 0] })],
  ["tRNS chunk fails its CRC", flipped(png({ before: [chunk("tRNS", noise(6))] }), 45)],
  ["palette is missing", indexed([0, 0, 0])],
  ["too little data for 4 × 2", png({ rows: Buffer.alloc(25) })],
  ["too little data for 9000 × 9000", png({ width: 9000, height: 9000, stream: sound })],
  ["does not unpack", png({ stream: deflateSync(noise(26)).subarray(0, -8) })],
  ["does not unpack", png({ stream: noise(40) })],
  ["does not unpack", png({ stream: [] })],
  ["0 × 2 pixels", png({ width: 0 })],
  ["colour type 2 of 4 bits", png({ depth: 4 })],
  ["unknown method", png({ interlace: 2 })],
  ['unknown chunk "ABCD"', png({ before: [chunk("ABCD")] })],
  ["CgBI", png({ before: [chunk("CgBI")] })],
  ["no pixel data", concat(png().subarray(0, 33), chunk("IEND"))],
  ["arithmetic", jpeg({ frame: 0xc9 })],
  ["lossless", jpeg({ frame: 0xc3 })],
  ["hierarchical", jpeg({ frame: 0xc5 })],
  ["12-bit", jpeg({ frame: 0xc1, depth: 12 })],
  ["2 components", jpeg({ ids: [1, 2] })],
  ["16 × 0 pixels", jpeg({ height: 0 })],
  ["no frame header", concat([0xff, 0xd8, 0xff, 0xd9])],
  ["needs a table", jpeg({ tables: [quantization, segment(0xc4, [0, 1], Buffer.alloc(16))] })],
  ["Huffman table is malformed", jpeg({ tables: [segment(0xc4, [0, 3], Buffer.alloc(18))] })],
  ["progression is malformed", jpeg({ frame: 0xc2 })],
  ["too little data for 800 × 800", jpeg({ width: 800, height: 800, coded: [0] })],
  ["cut off", jpeg({ before: [exif(tiff(1), jpeg())] }).subarray(0, -3)],
  ["empty", concat()],
  ["not a PNG, JPEG, WebP or GIF", noise(200)],
  ["GIF file is cut off", GIF.subarray(0, 400)],
  ["GIF file is damaged: it has no pixel data", concat("GIF89a", Buffer.alloc(7), ";")],
  ["GIF file is damaged: it has too little data for 9000 × 9000", gifOfSize(9000, 9000)],
  ["WebP file is cut off", LOSSY.subarray(0, 400)],
  ["WebP file is damaged: it has no pixel data", concat("RIFF\x04\0\0\0WEBP")],
  ["WebP file is damaged: it has too little data for 9000 × 9000", lossyOfSize(9000, 9000)],
  [
    "WebP file is damaged: its pixel data does not unpack",
    concat(LOSSLESS.subarray(0, 25), Buffer.alloc(LOSSLESS.length, 0xff)),
  ],
  ["WebP that was mangled", Buffer.from(concat("RIFF\xf0\x01\0\0WEBPVP8 ").toString())],
  ["AVIF", concat("\0\0\0\x1cftypmif1\0\0\0\0mif1avif")],
  ["HEIC", concat("\0\0\0\x18ftypheic\0\0\0\0mif1heic")],
  ["BMP", concat("BM\x46\0\0\0\0\0\0\0\x36")],
  ["TIFF", tiff(1)],
  ["svg()", concat('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>')],
  ["a PDF", render(flow("x"))],
  ["HTML", concat("<!DOCTYPE html><body><svg></svg>")],
  ["base64", concat(png().toString("base64"))],
  ["PNG that was mangled", Buffer.from(png().toString())],
  ["JPEG that was mangled", Buffer.from(jpeg().toString())],
])("a refusal says: %s (%#)", (words, file) => {
  const error = failure(() => image(file));
  expect(error).toMatchObject({ code: "invalid_image", path: "bytes", message: expect.stringContaining(words) });
});

test("too many pixels are refused from the header alone", () => {
  const files = [
    png({ width: 2 ** 31 - 1, height: 2 ** 31 - 1, stream: [] }),
    jpeg({ width: 20_000, height: 5001, coded: [] }),
    gifOfSize(20_000, 5001),
    lossyOfSize(16_000, 16_000),
  ];
  for (const file of files) expect(failure(() => image(file)).code).toBe("limit_exceeded");
});

test("neither 10 GB of zeros nor a megabyte after the stream's end is worked through", () => {
  const megabyte = deflateRawSync(Buffer.alloc(1e6), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = png({ stream: concat([0x78, 0x9c], Buffer.alloc(10_000 * megabyte.length, megabyte)) });
  const padded = png({ stream: concat(sound, Buffer.alloc(1e6)) });
  for (const file of [bomb, padded]) expect(pixelsOf(file)).toEqual(Buffer.alloc(26));
});

test("a JPEG with hundreds of scans is refused", () => {
  const file = jpeg();
  const scan = file.subarray(file.indexOf("\xff\xda", 0, "latin1"), -2);
  const error = failure(() => image(concat(file.subarray(0, -2), ...Array(256).fill(scan), [0xff, 0xd9])));
  expect(error).toMatchObject({ code: "limit_exceeded", details: { limit: "jpegScans" } });
});

describe("a flawed file that viewers show is printed", () => {
  const pdfOf = (file) => Buffer.from(render(flow(image(file)))).toString("latin1");
  const riff = (file, change) => concat("RIFF", sides(file.length - 8 + change, 0), file.subarray(8));

  test.each([
    ["a PNG with no end chunk", png().subarray(0, -12), png()],
    ["a PNG with other bytes in place of its end chunk", concat(png().subarray(0, -12), noise(50)), png()],
    ["a PNG whose end chunk has a wrong CRC", flipped(png(), png().length - 1), png()],
    ["a PNG whose text has a wrong CRC", flipped(png({ before: [chunk("tEXt", "Title\0x")] }), 45), png()],
    ["a JPEG with no end marker", jpeg().subarray(0, -2), jpeg()],
    ["a JPEG with a trailer in its place", concat(jpeg().subarray(0, -2), "SEFH", jpeg(), noise(99)), jpeg()],
    ["a GIF with no trailer", GIF.subarray(0, -2), GIF],
    ["a GIF with bytes after its trailer", concat(GIF, noise(50)), GIF],
    ["a WebP with bytes after its end", concat(LOSSLESS, noise(50)), LOSSLESS],
    ["a WebP that states too great a length", riff(LOSSLESS, 8), LOSSLESS],
  ])("%s", (_, flawed, file) => expect(pdfOf(flawed)).toBe(pdfOf(file)));

  test.each([
    ["too much data", deflateSync(Buffer.alloc(27))],
    ["no checksum", sound.subarray(0, -4)],
    ["a wrong checksum", flipped(sound, sound.length - 1)],
  ])("a PNG whose stream has %s gets a sound one", (_, stream) =>
    expect(pixelsOf(png({ stream }))).toEqual(Buffer.alloc(26)),
  );

  test("an index past a PNG's palette is black", () => {
    const { palette } = openRaster(indexed([0, 1, 2], chunk("PLTE", [1, 2, 3, 4, 5, 6])), "bytes").raster;
    expect([...palette]).toEqual([1, 2, 3, 4, 5, 6, 0, 0, 0]);
  });
});

const SOUND = [
  png({ type: 6, depth: 16, before: [phys(3000), chunk("eXIf", tiff(6, 300))] }),
  png({ type: 0, depth: 2, width: 9, before: [chunk("tRNS", [0, 1])] }),
  png({ type: 3, depth: 2, before: [chunk("PLTE", noise(12)), chunk("tRNS", [0, 99])] }),
  png({ width: 30, height: 30, rows: noise(30 * 91).map((byte) => byte % 5), before: [iccp(profile("RGB ", 160))] }),
  png({ type: 4, width: 2, interlace: 1, rows: [0, 1, 2, 1, 3, 4, 4, 5, 6, 7, 8] }),
  jpeg({ before: [jfif(1, 72), exif(tiff(3, 300)), ...profileSegments(profile("RGB ", 160), 2)] }),
  jpeg({ ids: [1, 2, 3, 4], before: [adobe(2)] }),
];

test("a file that is cut off anywhere before the end of its pixels is refused", () => {
  for (const file of SOUND) {
    image(file);
    const endMarker = file[0] === 0xff ? 2 : 12;
    for (let length = 0; length < file.length - endMarker; length++)
      expect(failure(() => image(file.subarray(0, length))).code).toBe("invalid_image");
  }
});

test("any damage gives an OctavoError, or a render whose streams zlib unpacks in full", () => {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(1, 1, 1, 0, 4), fc.uint8Array({ minLength: 1, maxLength: 1 }));
  const seen = { rendered: 0, refused: 0 };
  const property = fc.property(
    fc.constantFrom(...SOUND),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (file, edits) => {
      let bytes = file;
      for (const [place, removed, added] of edits) {
        const at = place % bytes.length;
        bytes = concat(bytes.subarray(0, at), added, bytes.subarray(at + removed));
      }
      if (file[0] === 0x89) bytes = resealed(bytes);
      try {
        render(flow(image(bytes)));
      } catch (error) {
        if (!(error instanceof OctavoError && ["invalid_image", "limit_exceeded"].includes(error.code))) throw error;
        seen.refused++;
        return;
      }
      seen.rendered++;
      const { samples, alpha, columns, rows } = openRaster(bytes, "bytes").raster;
      for (const { data, channels, depth } of [samples, alpha].filter((plane) => plane?.coding === "rows"))
        expect(inflateSync(data).length).toBe(rows * (1 + Math.ceil((columns * channels * depth) / 8)));
    },
  );
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 3000) });
  expect(Math.min(seen.rendered, seen.refused)).toBeGreaterThan(100);
});

test.each([0, 1, 9])("a stream packed at level %i ends where zlib says, whatever its length and padding", (level) => {
  for (const length of [0, 1, 2, 3, 16_373, 16_377, 16_379, 70_000]) {
    const stream = deflateSync(noise(length), { level });
    for (const padding of [0, 1, 20_000])
      expect(inflate(concat(stream, Buffer.alloc(padding)), length).stream.length).toBe(stream.length);
  }
});
