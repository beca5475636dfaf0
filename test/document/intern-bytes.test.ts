import { expect, test } from "vitest";
import { internBytes } from "../../src/document/intern-bytes.js";

const intern = (bytes: Uint8Array) => internBytes(bytes, "data");

test("files that differ in any one byte get separate copies, and equal files share one", () => {
  const files = Array.from({ length: 100 }, (_, index) => new Uint8Array(100).with(index, 1));
  const copies = files.map(intern);
  expect(copies).toEqual(files);
  for (const [index, file] of files.entries()) {
    expect(copies[index]).not.toBe(file);
    expect(intern(file.slice())).toBe(copies[index]);
  }
});

test("the 128 files that were used last are kept", () => {
  const file = (index: number) => Uint8Array.of(index, 0, 0);
  const [first, second] = Array.from({ length: 128 }, (_, index) => intern(file(index)));
  expect(intern(file(0))).toBe(first);
  intern(file(128));
  expect(intern(file(0))).toBe(first);
  expect(intern(file(1))).not.toBe(second);
});
