import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { cleanText, flow, heading, layout, link, pageBreak, pageCount, rect, renderSvg, svg, text } from "octavo";
import { expect, test } from "vitest";
import { CORPUS } from "../support/corpus.mjs";
import { SEED } from "../support/generated.js";

const descendants = (node) => [node, ...(node.children ?? []).flatMap(descendants)];
const elementsOf = (source) => descendants(parseXml(source)).filter(({ type }) => type === "element");
const named = (source, name) => elementsOf(source).filter((element) => element.name === name);
const textsOf = (source) => named(source, "text").map((element) => element.text);
const idsOf = (source) => Array.from(source.matchAll(/ id="([^"]*)"/g), ([, id]) => id);

test("every page of the corpus is XML with its lines as text, and all can share one HTML page", () => {
  const pages = Object.values(CORPUS).flatMap((make) => {
    const [sources, { pages: laidOut }] = [renderSvg(make()), layout(make())];
    expect(sources).toHaveLength(laidOut.length);
    for (const [index, source] of sources.entries()) {
      const lines = descendants({ children: laidOut[index].regions }).filter((each) => each.text?.trim());
      expect(textsOf(source)).toEqual(expect.arrayContaining(lines.map((line) => line.text)));
      const own = new Set(idsOf(source));
      const used = Array.from(source.matchAll(/(?:<(?:use|pattern)[^>]* href="|url\()#([\w-]+)/g), ([, id]) => id);
      expect(used.filter((id) => !own.has(id))).toEqual([]);
    }
    return sources;
  });
  // Equal pages have equal ids, for equal things.
  const ids = [...new Set(pages)].flatMap(idsOf);
  expect(new Set(ids).size).toBe(ids.length);
});

test("equal pages of one document have ids of their own", () => {
  const ids = renderSvg(flow(["Same", pageBreak(), "Same"])).flatMap(idsOf);
  expect([ids.length, new Set(ids).size]).toEqual([8, 8]);
});

test("a glyph and a picture are defined once, however often they are drawn", () => {
  const square = rect({ width: 9, height: 9, fill: "red" });
  const [source] = renderSvg(flow(["aa a", text("a", { size: 30, color: "blue" }), square, square]));
  expect([named(source, "path").length, named(source, "use").length]).toEqual([2, 6]);
});

test("the page count is on the first page", () => {
  const [first] = renderSvg(flow(["a", pageBreak(), "b"], { footer: text(["of ", pageCount()]) }));
  expect(textsOf(first)).toEqual(["a", "of 2"]);
});

test("links lead to addresses, and to places on other pages", () => {
  const url = 'https://example.com/?a="1"&b=<2>';
  const [first, second] = renderSvg(
    flow([text([link(url, "out"), link('#a"b', "on")]), pageBreak(), heading(1, "There", { id: 'a"b' })]),
  );
  const [outward, onward] = named(first, "a").map(({ attributes }) => attributes.href);
  expect(outward).toBe(url);
  expect(idsOf(second)).toContain(onward.slice(1));
});

test("whatever a text or a description holds, it adds no element and the page is XML", () => {
  const unit = fc.constantFrom(
    ..."a<>&\"'\0\x01\x02\x1b\ufffe\uffff",
    "\ud800",
    "]]>",
    "<!--",
    "&amp;",
    "</text><a>",
    "$&",
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 8 }), (typed) => {
      const doc = flow([`x${typed}`, rect({ width: 9, height: 9, alt: `x${typed}` })], {
        options: { missingGlyph: "replace" },
      });
      const [source] = renderSvg(doc);
      expect(named(source, "a")).toEqual([]);
      const markup = (words) => words.replace(/[^!-~]/g, "");
      expect(markup(textsOf(source).join(""))).toBe(markup(cleanText(`x${typed}`)));
      expect(markup(named(source, "use").at(-1).attributes["aria-label"])).toBe(markup(cleanText(`x${typed}`)));
    }),
    { seed: SEED, numRuns: 100 },
  );
});

test("a drawing's text is text, once, though its stroke is drawn apart", () => {
  const drawing = '<svg viewBox="0 0 99 20"><text y="15" stroke="red" paint-order="stroke">a &lt; b</text></svg>';
  expect(textsOf(renderSvg(flow(svg(drawing)))[0])).toEqual(["a < b"]);
});

test("the document's policies hold", () => {
  const doc = flow(["a", pageBreak(), "b"], { options: { policies: { maxPages: 1 } } });
  expect(() => renderSvg(doc)).toThrow(expect.objectContaining({ code: "max_pages_exceeded" }));
});
