import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteBuffer } from "../../src/writers/pdf/byte-buffer.js";
import { deflate, HuffmanCode } from "../../src/writers/pdf/deflate.js";
import { SEED } from "../support/generated.js";

const comesBack = (data) => inflateSync(deflate(data)).equals(data);

function noise(length, next = (state) => state >>> 24) {
  let state = 1;
  return Uint8Array.from({ length }, () => next((state = (Math.imul(state, 1664525) + 1013904223) >>> 0)));
}

test("zlib unpacks whatever is packed", () => {
  const stretch = fc.tuple(fc.uint8Array({ maxLength: 30 }), fc.integer({ min: 1, max: 80 }));
  fc.assert(
    fc.property(fc.array(stretch), (stretches) =>
      comesBack(Buffer.concat(stretches.flatMap(([bytes, times]) => Array(times).fill(bytes)))),
    ),
    { seed: SEED, numRuns: 1000 },
  );
});

test.each([
  ["nothing", new Uint8Array(0)],
  ["one byte, many times", new Uint8Array(3_000_000).fill(255)],
  ["noise of many blocks", noise(1_500_000)],
  ["a repeat at the window's edge", Buffer.concat([noise(32_768), noise(32_769), noise(32_768)])],
  ["a part of a larger buffer", noise(1000).subarray(3, 900)],
])("%s comes back", (_, data) => {
  expect(comesBack(data)).toBe(true);
});

test("symbols so uneven that their tree is too deep come back", () => {
  const code = new HuffmanCode(30, 7);
  for (let symbol = 0; symbol < 30; symbol++) code.counts[symbol] = Math.ceil(1.62 ** symbol);
  code.build();
  expect([Math.max(...code.lengths), code.lengths.reduce((sum, length) => sum + 2 ** -length, 0)]).toEqual([7, 1]);
  expect(comesBack(noise(400_000, (state) => (state & 0x100 ? state >>> 25 : 128 + Math.clz32(state))))).toBe(true);
});

test("the bytes do not depend on what was packed before", () => {
  const data = Buffer.from("1 0 0 rg 48 700 499 .5 re f\n".repeat(200));
  const first = deflate(data).slice();
  deflate(noise(700_000));
  expect([deflate(data), first.length < 200]).toEqual([first, true]);
});

test("numbers are printed as JavaScript reads them", () => {
  const value = fc.oneof(fc.integer({ min: -120_000, max: 120_000 }), fc.integer({ min: -(2 ** 40), max: 2 ** 40 }));
  fc.assert(
    fc.property(value, value, (x, y) => {
      const written = Buffer.from(new ByteBuffer(8).pair(x, y).decimal(x, 1000).integer(y).take()).toString();
      expect(written.split(" ").map(Number)).toEqual([x / 100, y / 100, x / 1000, y]);
    }),
    { seed: SEED, numRuns: 5000 },
  );
});
