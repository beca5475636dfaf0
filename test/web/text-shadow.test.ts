// Shadows of text, in a web page and as the option `textShadow`.
import { flow, layout, render, renderSvg, span, text } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { textsOf } from "../support/pages.js";

const page = (style, content = "Ab b") =>
  htmlDocument(`<!doctype html><html lang="en"><title>Shadows</title><p style="${style}">${content}`);
const count = (source, pattern) => source.match(pattern)?.length ?? 0;
const latin1 = (pdf) => Buffer.from(pdf).toString("latin1");
/** The places of a page's pictures. */
const shadowsOf = (document) =>
  Array.from(renderSvg(document)[0].matchAll(/<g transform="matrix\(1 0 0 1 (\S+) (\S+)\)"><use/g), ([, x, y]) => [
    +x,
    +y,
  ]);

test("each glyph casts a shadow at the offset, and equal ones are stored once", () => {
  const [near, far] = ["1pt 1pt", "3pt 6pt"].map((offset) => shadowsOf(page(`text-shadow:${offset} red`)));
  expect(far.map(([x, y], at) => [Math.round(x - near[at][0]), Math.round(y - near[at][1])])).toEqual([
    [2, 5],
    [2, 5],
    [2, 5],
  ]);
  expect(count(latin1(render(page("text-shadow:1px 1px red"))), /\/Subtype ?\/Form/g)).toBe(2);
});

test("a blurred shadow is an image, and no second copy of the text", () => {
  const [svg] = renderSvg(page("text-shadow:0 0 4px red", "Wow"));
  expect(count(svg, /<image/g)).toBe(3);
  expect(count(svg, /Wow/g)).toBe(1);
});

test("a shadow is inherited, until none removes it", () => {
  expect(shadowsOf(page("text-shadow:1px 1px", '<b>a</b><span style="text-shadow:none">b</span>c'))).toHaveLength(2);
  expect(shadowsOf(flow(text(["a", span("b", { textShadow: [] })], { textShadow: { x: 1 } })))).toHaveLength(1);
});

test("white text on white stays if its shadow shows it", () => {
  const wordsWith = (shadow) => layout(page(`color:white;text-shadow:0 0 2px ${shadow}`)).pages.flatMap(textsOf);
  expect(wordsWith("black")).toEqual(["Ab b"]);
  expect(wordsWith("white")).toEqual([]);
});

test("transparent text casts none, with a warning", () => {
  const document = page("color:transparent;text-shadow:0 0 5px black");
  expect(shadowsOf(document)).toEqual([]);
  expect(layout(document).diagnostics).toMatchObject([{ type: "unsupported_style" }]);
});

test("a tagged file has the shadows too", () => {
  const tagged = page("text-shadow:1px 1px red").putOptions({ standards: ["PDF/UA-1"] });
  expect(count(latin1(render(tagged)), /\/Subtype ?\/Form/g)).toBe(2);
});

test("the option refuses what only a box's shadow has", () =>
  expect(() => text("a", { textShadow: { spread: 1 } })).toThrow(/no spread or inset/));
