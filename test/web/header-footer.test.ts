// The options that put a header or a footer in a web page's margins.
import { layout, pageCount, pageNumber, text } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { lossOf } from "../markup/reading.js";
import { failure, linesOf, regionOf, textsOf } from "../support/pages.js";

const page = (options, css = "") =>
  htmlDocument(
    `<!doctype html><title>Offer</title><style>${css}</style><p style="break-after: page">one<p>two`,
    options,
  );
const shownIn = (name, options) => layout(page(options)).pages.map((each) => textsOf(regionOf(each, name)).join("|"));
const sized = (html) => `<div style="font-size: 10px">${html}</div>`;

describe("a template", () => {
  test("has its classes filled in", () => {
    const footerTemplate = sized(
      ["pageNumber", "totalPages", "title", "url", "date"].map((name) => `<b class="${name}">old</b>`).join(" "),
    );
    const options = { footerTemplate, baseUrl: "https://example.com/a", metadata: { created: "2026-03-31T14:05:00Z" } };
    expect(shownIn("footer", options)).toEqual(
      [1, 2].map((number) => `${number} 2 Offer https://example.com/a 3/31/26, 2:05 PM`),
    );
  });

  test.each(["date", "url"])("whose %s has no value is a loss", (name) => {
    expect(lossOf(page({ headerTemplate: `\n<i class="${name} text"></i>` }))).toBe("left_out (line 2, column 1)");
  });

  test("takes no style from the page, but does from the other template", () => {
    const options = { headerTemplate: "<style>i { color: #ff0000 }</style>", footerTemplate: sized("<i>a</i>") };
    const [first] = layout(page(options, "i { color: blue; font-size: 30px }")).pages;
    expect(linesOf(regionOf(first, "footer"))[0].runs).toMatchObject([{ color: "#ff0000", size: 7.5 }]);
  });

  test("with no font size can still be read", () => {
    const [first] = layout(page({ headerTemplate: "<span>a</span>" })).pages;
    expect(linesOf(regionOf(first, "header"))[0].runs).toMatchObject([{ size: expect.closeTo(8, 1) }]);
  });

  test("makes a fragment a web page, and cannot have a theme", () => {
    const [first] = layout(htmlDocument("<p>a", { headerTemplate: sized("b") })).pages;
    expect(linesOf(regionOf(first, "body"))[0].runs).toMatchObject([{ size: 12 }]);
    expect(failure(() => htmlDocument("<p>a", { headerTemplate: "b", theme: {} })).path).toBe("theme");
  });
});

describe.each([
  ["templates", (words) => ({ headerTemplate: sized(words.join("<br>")), footerTemplate: sized(words.join("<br>")) })],
  ["content", (words) => ({ header: words, footer: words })],
])("a header and a footer of %s", (_, optionsOf) => {
  const regionsOf = (words, margin, css?) => {
    const [first] = layout(page({ ...optionsOf(words), page: { margin } }, css)).pages;
    const [header, footer, boxes] = ["header", "footer", "margins"].map((name) => linesOf(regionOf(first, name)));
    return { header, footer, boxes, body: regionOf(first, "body"), height: first.height };
  };

  test("stand in the margins, and leave the body where it is", () => {
    const { header, footer, body, height } = regionsOf(["a"], 72);
    expect([header[0].y, body.y]).toEqual([15, 72]);
    expect(footer[0].y + footer[0].height).toBeCloseTo(height - 15, 1);
  });

  test("make the body give way if the margins are too small", () => {
    const { header, footer, body } = regionsOf([..."abcde"], 0);
    expect(body.y).toBeGreaterThan(header[4].baseline);
    expect(body.y + body.height).toBeLessThan(footer[0].baseline - 5);
  });

  test("keep clear of the margin boxes", () => {
    const { header, boxes } = regionsOf(["a"], 40, '@page { @top-left { content: "box" } }');
    expect(header[0].baseline - boxes[0].baseline).toBeGreaterThan(9);
  });

  test("that leave the body no room are an error", () => {
    expect(failure(() => regionsOf(Array(60).fill("a"), 0)).message).toMatch(/leave no room/);
  });
});

test("a footer of content can show the page's number and the page count", () => {
  expect(shownIn("footer", { footer: text([pageNumber(), " of ", pageCount()]) })).toEqual(["1 of 2", "2 of 2"]);
});
