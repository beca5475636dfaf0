// Style sheets are read as Chromium reads them.
import { layout } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { parseColorChannels } from "../../src/css/color.js";
import { isSupported, matchesMedia } from "../../src/css/conditions.js";
import { fromBytes } from "../../src/document/color.js";
import { CASCADE, COLORS, MEDIA, NESTING, PAGE, RECOVERY, SUPPORTS, VARIABLES } from "./cases.js";
import { pageWith } from "./matching.js";

const colorsIn = (text: string) => JSON.stringify(layout(htmlDocument(text)).pages).match(/#[\da-f]{6}/g);

describe.each([
  ["errors", RECOVERY],
  ["nesting", NESTING],
  ["the cascade", CASCADE],
  ["variables", VARIABLES],
])("%s", (_, sheets) => {
  test.each(sheets)("%s", (sheet) => {
    expect(colorsIn(pageWith(sheet, PAGE)), "on a web page").toEqual(["#008000"]);
    expect(colorsIn(`<style>${sheet}</style>${PAGE}`), "in a fragment").toEqual(["#008000"]);
  });
});

test.each([true, false])("media queries that are %s in print", (truth) => {
  expect(MEDIA[truth].filter((query) => matchesMedia(query, { width: 794, height: 1123 }) !== truth)).toEqual([]);
});

test.each([true, false])("conditions of @supports that are %s", (truth) => {
  expect(SUPPORTS[truth].filter((condition) => isSupported(condition) !== truth)).toEqual([]);
});

test.each(Object.entries(COLORS))("the colour %s is %s", (color, expected) => {
  const bytes = parseColorChannels(color, fromBytes([0x33, 0x66, 0x99]));
  expect(bytes !== undefined).toBe(expected !== undefined);
  // Chromium computes with less precision, so a channel that is near a half may round the other way.
  for (const [index, byte] of Buffer.from(`${expected?.slice(1).padEnd(8, "f") ?? ""}`, "hex").entries())
    expect(Math.abs(bytes[index] - byte), fromBytes(bytes).name).toBeLessThanOrEqual(1);
});

test("on a web page, a var() with a value of the wrong kind does not bring back a weaker declaration", () => {
  expect(colorsIn(pageWith(".a{color:green} p{color:red;--x:1px;color:var(--x)}", PAGE))).toEqual(["#008000"]);
});
