// Group frames as pdf.js reads them from a PDF, and as `layout` and the overlap check see them.
import { block, fixed, link, page, qrCode, text } from "octavo";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { describe, expect, test } from "vitest";
import { moveBox, transformRect } from "../../src/frame/group.js";
import { eachFrame } from "../../src/frame/search.js";
import { findOverlaps } from "../../src/overlap/overlap.js";
import { toLayout } from "../../src/render/layout.js";
import { type Effect, groupedPages, mapFrames, pointAfter, writePdf } from "../support/groups.js";
import { readPdf } from "../support/read-pdf.js";
import { elementsOf, outlineOf, readStructure } from "../support/structure.js";
import { card, EFFECTS, SIDE } from "./samples.js";

const TAGGED = ["PDF/UA-1"];
const pdfOf = (effects, standards = []) => writePdf(groupedPages(card(standards), effects), standards);
const firstPage = async (effects) => (await readPdf(pdfOf(effects))).pages[0];
const near = (numbers) => numbers.map((each) => expect.closeTo(each, 1));

/** The upright rectangle round a PDF rectangle after the effects. A PDF's y points up. */
function rectAfter(effects, [left, bottom, right, top]) {
  const corners = [left, right].flatMap((x) => [bottom, top].map((y) => pointAfter(effects, [x, SIDE - y])));
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => SIDE - y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** The page's structure tree as pdf.js gives it to a screen reader, with the text of each element. */
async function spokenTree(pdf) {
  const file = await getDocument({ data: pdf.slice(), verbosity: 0 }).promise;
  const first = await file.getPage(1);
  const texts = new Map();
  let id = "";
  for (const item of (await first.getTextContent({ includeMarkedContent: true })).items) {
    if (item.type) id = item.id;
    else texts.set(id, (texts.get(id) ?? "") + item.str);
  }
  const outline = (node) => (node.role ? [node.role, ...node.children.map(outline)] : texts.get(node.id)?.trim());
  const tree = outline(await first.getStructTree());
  await file.destroy();
  return tree;
}

test("the sample has a pending line", () => {
  expect(JSON.stringify(groupedPages(card(), {})[0].regions, ["kind", "children"])).toContain('"pending"');
});

describe.each(Object.entries(EFFECTS))("a block that is %s", (_name, effects) => {
  const effectsOn = (content) => {
    if (/Before|After/.test(content)) return [];
    return [...effects.card, ...((/late/i.test(content) && effects.inner) || [])];
  };

  test("has its text and its links where the matrix puts them, in reading order", async () => {
    const [plain, grouped] = [await firstPage({}), await firstPage(effects)];
    expect(grouped.text.replace(/\s/g, "")).toBe("BeforePlainLateof2Boxed1.ItemLastAfter");
    for (const word of ["Before", "Plain", "Late", "Boxed", "Last", "After"]) {
      const [before, after] = [plain, grouped].map(({ items }) => items.find((item) => item.text.startsWith(word)));
      const angle = effectsOn(word).reduce((sum, { rotate = 0 }) => sum - rotate, 0);
      const expected = [...pointAfter(effectsOn(word), [before.x, before.baseline]), angle];
      expect([after.x, after.baseline, after.angle], word).toEqual(near(expected));
    }
    expect(plain.links).toHaveLength(3);
    expect(grouped.links).toEqual(
      plain.links.map(({ url, rect }) => ({ url, rect: near(rectAfter(effectsOn(url), rect)) })),
    );
  });

  test("has its anchors found with the matrix that leads to the page", () => {
    const anchorRect = (groups) => {
      let rect = { x: 0, y: 0, width: 0, height: 0 };
      eachFrame(groupedPages(card(), groups)[0].regions, (frame, { matrix }) => {
        if (frame.navigation?.anchor === "inner") rect = transformRect(frame, matrix);
      });
      const [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map((units) => units / 1000);
      return [x, SIDE - y - height, x + width, SIDE - y];
    };
    expect(anchorRect({})[0]).toBe(90);
    expect(anchorRect(effects)).toEqual(near(rectAfter(effectsOn("Late"), anchorRect({}))));
  });

  test("has the same tags, and its figure's box moves with it", async () => {
    const pdfs = [pdfOf({}, TAGGED), pdfOf(effects, TAGGED)];
    expect(await spokenTree(pdfs[1])).toEqual(await spokenTree(pdfs[0]));
    const [plain, grouped] = await Promise.all(pdfs.map(readStructure));
    expect(outlineOf(grouped.tree)).toBe(outlineOf(plain.tree));
    expect(grouped.unmarked).toBe("");
    const boxOf = ({ tree }) =>
      /BBox \[ (.*?) \]/.exec(elementsOf(tree, "Figure")[0].attributes)[1].split(" ").map(Number);
    expect(boxOf(grouped)).toEqual(near(rectAfter(effects.card, boxOf(plain))));
  });
});

test("a list whose items were moved keeps its numbering in the tags", async () => {
  const pages = mapFrames(groupedPages(card(TAGGED), {}), (frame) =>
    frame.role === "item" ? moveBox(frame, 0, 1) : frame,
  );
  const { tree } = await readStructure(writePdf(pages, TAGGED));
  expect(elementsOf(tree, "L")[0].attributes).toContain("/ListNumbering /Decimal");
});

test("layout() gives the size and the place that scaled text has on the page", () => {
  const runIn = (item) => item.runs?.find((run) => run.text === "Plain") ?? item.children?.map(runIn).find(Boolean);
  const [plain, scaled] = [{}, EFFECTS.scaled].map((each) =>
    runIn(toLayout(groupedPages(card(), each), []).pages[0].regions[0]),
  );
  const start = pointAfter(EFFECTS.scaled.card, [plain.x, plain.baseline]);
  expect([scaled.x, scaled.baseline, scaled.size, scaled.width]).toEqual(
    near([...start, 1.25 * plain.size, 1.25 * plain.width]),
  );
});

test("a faded block that is scaled to nothing writes only finite numbers", async () => {
  const pdf = pdfOf({ card: [{ scale: 0, opacity: 0.5 }] });
  expect(
    Buffer.from(pdf)
      .toString("latin1")
      .match(/NaN|Infinity/g),
  ).toBeNull();
  expect((await readPdf(pdf)).pages[0].text).toContain("After");
});

const at = (x, y, content, options = {}) => block(content, { x, y, ...options });
const sheet = (...blocks) => fixed([page({ width: SIDE, height: SIDE, blocks })], { options: { allow: ["overlap"] } });

describe("a clipped link", () => {
  const doc = sheet(at(100, 100, text(link("https://example.com", "Click")), { id: "a", width: 40 }));
  const linksAfter = async (...effects: Effect[]) =>
    (await readPdf(writePdf(groupedPages(doc, { a: effects })))).pages[0].links;

  test("keeps the part that shows", async () => {
    const [{ rect: whole }] = await linksAfter();
    const [{ rect }] = await linksAfter({ clip: [0, 0, 110, SIDE], move: [5, 0] });
    expect(rect).toEqual(near([105, whole[1], 115, whole[3]]));
  });

  test.each([0, 45])("is left out if none of it shows, at %i degrees", async (rotate) => {
    expect(await linksAfter({ rotate, origin: [100, 100], clip: [0, 120, 250, 100] })).toEqual([]);
  });
});

describe("the overlap check", () => {
  const WORDS = "Pay 5,000 by Friday";
  const origin = [100, 100] as const;
  const found = (doc, effects) =>
    findOverlaps(groupedPages(doc, effects)[0].regions, () => {}).map(({ message }) => message.split(" ", 3).join(" "));
  const patch = (x, y, options = {}) => at(x, y, "", { width: 110, height: 30, background: "#000000", ...options });

  test("finds text that a group moves or rotates onto other text", () => {
    const doc = sheet(at(100, 100, WORDS), at(100, 150, WORDS, { id: "a" }));
    expect(found(doc, {})).toEqual([]);
    expect(found(doc, { a: [{ move: [0, -50] }] })).toEqual(["This text overprints"]);
    expect(found(doc, { a: [{ rotate: 180, origin: [145, 132] }] })).toEqual(["This text overprints"]);
  });

  test("accepts a background that is rotated away, clipped away or faded", () => {
    const doc = sheet(at(100, 100, WORDS), patch(95, 92, { id: "a" }));
    expect(found(doc, {})).toEqual(["This background hides"]);
    expect(found(doc, { a: [{ rotate: 10, origin }] })).toEqual(["This background hides"]);
    expect(found(doc, { a: [{ rotate: 90, origin: [90, 92] }] })).toEqual([]);
    expect(found(doc, { a: [{ clip: [0, 0, 98, SIDE] }] })).toEqual([]);
    expect(found(doc, { a: [{ opacity: 0.5 }] })).toEqual([]);
  });

  test("knows that a rotated clip is smaller than the upright rectangle round it", () => {
    const diamond = [
      { rotate: 45, origin: [150, 150], clip: [100, 100, 100, 100] },
      { rotate: -45, origin: [150, 150] },
    ];
    const under = (x, y) => sheet(at(x, y, "Pay"), patch(0, 0, { id: "a", width: SIDE, height: SIDE }));
    expect(found(under(140, 140), { a: diamond })).toEqual(["This background hides"]);
    expect(found(under(85, 85), { a: diamond })).toEqual([]);
    const twice = (x, y) => sheet(at(x, y, "Pay"), at(x, y, "Pay", { id: "a" }));
    expect(found(twice(140, 140), { a: diamond })).toEqual(["This text overprints"]);
    expect(found(twice(85, 85), { a: diamond })).toEqual([]);
  });

  test("finds text that is hidden inside a faded group, whose children do not show through each other", () => {
    const doc = sheet(at(0, 0, [at(100, 100, WORDS), patch(95, 92)], { id: "a", width: SIDE, height: SIDE }));
    expect(found(doc, { a: [{ opacity: 0.7 }] })).toEqual(["This background hides"]);
    expect(found(doc, { a: [{ opacity: 0.4 }, { opacity: 0.9 }] })).toEqual(["This background hides"]);
  });

  test.each([0, 30, 45, 90, 200])("gives the same answers when everything is rotated by %i degrees", (rotate) => {
    const foundIn = (...blocks) =>
      found(sheet(at(0, 0, blocks, { id: "a", width: SIDE, height: SIDE })), { a: [{ rotate, origin: [150, 150] }] });
    const lines = (lineHeight) => at(100, 100, text("gypsy jpg quay\nThe Hill Folk Kit", { lineHeight }));
    const code = at(100, 100, qrCode("https://example.com", { size: 80 }));
    const strike = (height) => patch(100, 108 - height / 2, { height });
    expect(foundIn(lines(0.85))).toEqual([]);
    expect(foundIn(lines(0.5))).toEqual(["This text overprints"]);
    expect(foundIn(code, at(100, 182, WORDS))).toEqual([]);
    expect(foundIn(code, at(100, 140, WORDS))).toEqual(["This text overprints"]);
    expect(foundIn(at(100, 100, "a - b - c"), strike(3))).toEqual([]);
    expect(foundIn(at(100, 100, "a - b - c"), strike(20))).toEqual(["This background hides"]);
  });
});
