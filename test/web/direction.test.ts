// The direction that dir="auto" gives a text, and that `:dir()` sees.
import { layout } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { VALUES, valueMarker } from "../../src/entries/markup/values.js";

const SHEET = "<!doctype html><style>p:dir(ltr){color:red} p:dir(rtl){color:blue}</style>";

const pagesOf = (dir: string, text: string, values: string[] = []) =>
  layout(htmlDocument(`${SHEET}<p dir="${dir}">${text}`, { [VALUES]: values })).pages;

test.each([
  ["Arabic digits and Latin letters", "\u0661\u0662 abc", "ltr"],
  ["a multiplication sign and Hebrew letters", "\u00d7 \u05d0\u05d1", "rtl"],
])("%s have the direction of the first letter", (_, text, direction) => {
  expect(pagesOf("auto", text)).toEqual(pagesOf(direction, text));
});

test("the marker of an interpolated value is not a letter", () => {
  const text = `${valueMarker(0)}!`;
  expect(pagesOf("auto", text, ["abc"])).toEqual(pagesOf("ltr", text, ["abc"]));
});
