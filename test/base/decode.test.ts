import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { svg } from "octavo";
import { markdown } from "octavo/markup";
import { expect, test } from "vitest";
import { decodeText } from "../../src/base/decode.js";

const TEXT = "name: Größe €\r\nnote: 合 😀";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const latin1 = (text: string) => Buffer.from(text, "latin1");
const declare = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;

const READABLE = [
  ["UTF-8", Buffer.from(TEXT), "text", TEXT],
  ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${TEXT}`), "text", TEXT],
  ["UTF-16LE with a byte order mark", utf16(`\ufeff${TEXT}`), "text", TEXT],
  ["UTF-16BE with a byte order mark", utf16(`\ufeff${TEXT}`).swap16(), "text", TEXT],
  ["UTF-8 that contains U+FFFD", Buffer.from("\ufeffa\ufffd"), "text", "a\ufffd"],
  ["UTF-16 that contains U+FFFD", utf16("\ufeffa\ufffd"), "text", "a\ufffd"],
  ["text that quotes a charset", Buffer.from('<meta charset="latin1">é'), "text", '<meta charset="latin1">é'],
  ["XML with no declaration", Buffer.from("<a>é"), "xml", "<a>é"],
  ["XML in Windows-1252", latin1(`${declare("iso-8859-1")}\xe9\x80`), "xml", `${declare("iso-8859-1")}é€`],
  ["XML in Shift_JIS", latin1(`${declare("Shift_JIS")}\x8d\x87`), "xml", `${declare("Shift_JIS")}合`],
  ["XML in UTF-16 with a declaration", utf16(`${declare("UTF-16")}é`), "xml", `${declare("UTF-16")}é`],
  ["XML in UTF-8 that says it is UTF-16", Buffer.from(`${declare("utf-16")}é`), "xml", `${declare("utf-16")}é`],
] as const;

test.each(READABLE)("%s is read", (_, bytes, format, text) => {
  expect(decodeText(bytes, format)).toEqual({ text, problem: undefined });
});

test("the text is the same on a runtime with no Buffer, whose TextDecoder knows only UTF-8", () => {
  class Utf8Only extends TextDecoder {
    constructor(label = "utf-8", options = {}) {
      if (!/^utf-?8$/.test(label)) throw new RangeError(label);
      super(label, options);
    }
  }
  const module = { exports: {} };
  const globals = { module, TextDecoder: Utf8Only, TextEncoder, Uint8Array, ArrayBuffer };
  runInNewContext(readFileSync("dist/lazy/decoder.cjs", "utf8"), globals);
  for (const [name, bytes, format, text] of READABLE) {
    const options = { defaultEncoding: "utf-8", transportLayerEncodingLabel: format === "xml" ? undefined : "utf-8" };
    const { getEncoding, TextDecoder } = module.exports;
    expect(new TextDecoder(getEncoding(bytes, options)).decode(bytes), name).toBe(text);
  }
});

test.each([
  ["Windows-1252", latin1("a\r\nGr\xf6\xdfe"), { line: 2, column: 3 }, "not UTF-8"],
  ["UTF-16LE with no byte order mark", utf16(TEXT), { line: 1, column: 2 }, "no byte order mark"],
  ["UTF-16BE with no byte order mark", utf16(TEXT).swap16(), { line: 1, column: 1 }, "no byte order mark"],
  ["UTF-8 that is cut short", Buffer.from("a😀").subarray(0, 4), { line: 1, column: 2 }, "not UTF-8"],
  ["UTF-16 that is cut short", utf16("\ufeffab").subarray(0, 5), { line: 1, column: 2 }, "not UTF-8"],
])("%s is refused, with its place", (_, bytes, position, cause) => {
  const message = expect.stringContaining(cause);
  expect(decodeText(bytes).problem).toEqual({ position, message, hint: "save the file as UTF-8." });
});

test("each reader reports the place in its own terms", () => {
  expect(() => markdown(latin1("a\nGr\xf6\xdfe"))).toThrow("at source(line 2, column 3)");
  expect(() => svg(latin1("<svg>\n<text>\xf6</text></svg>"))).toThrow("Line 2 of the SVG");
  expect(() => svg(latin1(`${declare("iso-2022-kr")}<svg/>`))).toThrow("declares an encoding that cannot be read");
});
