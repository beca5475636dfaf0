// HTML and SVG read the same CSS in the same way.
import { flow, render, renderWithDiagnostics, svg } from "octavo";
import { html } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { wrap } from "../picture/svg/samples.mjs";

const inSvg = (sheet, property, value) =>
  svg(
    wrap(
      `<style>${sheet} .inner{${property}:${value}}</style><g class="outer"><text class="inner" y="20">ab</text></g>`,
    ),
  );
const inHtml = (sheet, property, value) =>
  html(`<style>${sheet} .inner{${property}:${value}}</style><div class="outer"><p class="inner">ab</p></div>`);

describe.each([
  ["SVG", inSvg, "fill"],
  ["HTML", inHtml, "color"],
])("in %s", (_, make, colorProperty) => {
  const pdfOf = (sheet, property, value) => render(flow(make(sheet, property, value)));

  test.each([
    ["is resolved where it is declared", ".outer{--a:red;--b:var(--a)} .inner{--a:blue}"],
    ["takes the fallback if it refers to itself", ".outer{--b:var(--c);--c:var(--b)}"],
    ["takes the fallback if it is initial", ".outer{--b:blue} .inner{--b:initial}"],
    ["can inherit by keyword", ".outer{--a:red} .inner{--a:blue;--b:var(--a)} .inner{--a:inherit}"],
    ["follows its @property", "@property --b{inherits:false;initial-value:red} .outer{--b:blue}"],
  ])("a variable %s", (_, sheet) => {
    expect(pdfOf(sheet, colorProperty, "var(--b, red)")).toEqual(pdfOf("", colorProperty, "red"));
    expect(pdfOf(sheet, colorProperty, "var(--b, red)")).not.toEqual(pdfOf("", colorProperty, "blue"));
  });

  test.each([
    ["2ch", "1.2em"],
    ["2ex", "1em"],
    ["12.7q", "9pt"],
    ["1pc", "16px"],
  ])("%s is %s", (length, same) => {
    expect(pdfOf("", "letter-spacing", length)).toEqual(pdfOf("", "letter-spacing", same));
    expect(pdfOf("", "letter-spacing", length)).not.toEqual(pdfOf("", "letter-spacing", "0"));
  });
});

test("a variable that would grow exponentially has no value, which an SVG reports", () => {
  const levels = Array.from({ length: 9 }, (_, n) => `--a${n}:${`var(--a${n + 1}) `.repeat(20)};`);
  const content = inSvg(`.outer{${levels.join("")}--a9:red}`, "fill", "var(--a0)");
  expect(renderWithDiagnostics(flow(content)).diagnostics).toMatchObject([
    { type: "svg_unsupported", message: expect.stringContaining('"var(--a0)" of "fill"') },
  ]);
});

test("in SVG, @font-face gives a warning only if some text asks for its family", () => {
  const sheet = '@font-face{font-family:"Made Up";src:url(a.ttf)} a:newfangled{fill:red} @newfangled;';
  const messagesFor = (family) =>
    renderWithDiagnostics(flow(inSvg(sheet, "font-family", family))).diagnostics.map(({ message }) => message);
  expect(messagesFor("made up, sans-serif")).toEqual([expect.stringContaining("@font-face")]);
  expect(messagesFor("sans-serif")).toEqual([]);
});
