// What must hold of every generated document. It needs no test runner, since the fuzzer uses it too.
import assert from "node:assert/strict";
import fc from "fast-check";
import { flow, layout, OctavoError, pageCount, pageNumber, pageTemplate, section, text } from "octavo";
import { build, trees } from "./generated.js";
import { linesOf, regionOf, textsOf, within } from "./pages.js";

export const cases = fc.record({
  forest: fc.oneof(trees("blocks"), trees("all"), trees("all")),
  height: fc.integer({ min: 170, max: 320 }),
  overflow: fc.constantFrom("error", "relax"),
  closing: fc.boolean(),
  direction: fc.constantFrom("auto", "auto", "rtl"),
});

export function documentOf({ forest, height, overflow, closing, direction }) {
  const model = build(forest, " ");
  const doc = flow(model.nodes, {
    header: "head",
    footer: text([pageNumber(), "/", pageCount()]),
    sections: closing ? [section({ region: "footer", pages: "last", content: ["the", "end"] })] : [],
    pageTemplate: pageTemplate({ width: 1400, height, margin: { top: 8, bottom: 8, left: 8, right: 1000 } }),
    // A node with a `y` may well lie on its neighbours.
    options: {
      overflow,
      allow: ["overlap", ...(hasReachingOut(model) ? ["off_page"] : [])],
      text: { size: 7, direction },
    },
  });
  return { model, doc };
}

/** Undefined where the document rightly fails: a rule that cannot be met, or nesting that leaves no room. */
export function tryLayout(doc, overflow, hasFixedNodes = false) {
  try {
    return layout(doc);
  } catch (error) {
    const rightly =
      overflow === "error" ? ["keep_group_too_tall", "row_too_tall", "region_overflow"] : ["region_overflow"];
    if (error instanceof OctavoError && rightly.includes(error.code)) return undefined;
    // A node with a `y` never splits, so a row that holds one may be too tall even where rules give way.
    if (error.code === "row_too_tall" && hasFixedNodes) return undefined;
    throw error;
  }
}

const EPSILON = 0.002;
const contains = (outer, inner) =>
  inner.x >= outer.x - EPSILON &&
  inner.y >= outer.y - EPSILON &&
  inner.x + inner.width <= outer.x + outer.width + EPSILON &&
  inner.y + inner.height <= outer.y + outer.height + EPSILON;
const overlap = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > EPSILON &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > EPSILON;

/** Whether the part asks to leave its place, and so may lie outside its parent. */
const reachesOut = ({ options = {} }) =>
  [options.bottom, options.position, options.overflow, options.offset].some((each) => each !== undefined) ||
  options.spaceBefore < 0 ||
  options.spaceAfter < 0;
const hasReachingOut = (part) =>
  [part, ...(part.wrappers ?? [])].some(reachesOut) || part.children.some(hasReachingOut);

const isPositioned = (part) =>
  reachesOut(part) ||
  ["y", "gridColumn", "gridRow", "gridArea"].some((option) => part.options?.[option] !== undefined) ||
  (part.wrappers ?? []).some(isPositioned);
const hasPositioned = (part) => isPositioned(part) || part.children.some(hasPositioned);

/** The upright rectangles round slanted lines overlap, although the lines do not. */
const hasSlanted = (part) =>
  (part.options?.rotate ?? 0) % 90 !== 0 || [...(part.children ?? []), ...(part.wrappers ?? [])].some(hasSlanted);

const isFloat = (part) => [part, ...(part.wrappers ?? [])].some(({ options }) => options?.float !== undefined);
const hasFloat = (part) => isFloat(part) || part.children.some(hasFloat);

/** A float may reach out of the block that it is in. */
function checkGeometry(page, mayOverlap, hasFloats) {
  for (const region of page.regions) {
    assert.equal(contains({ x: 0, y: 0, ...page }, region), true);
    assert.deepEqual(
      within(region).filter((item) => !contains(region, item)),
      [],
    );
  }
  for (const box of within(page).filter((item) =>
    ["cell", ...(hasFloats ? [] : ["block"]), "item", "column", "row", "flex", "grid", "footnotes"].includes(item.type),
  )) {
    assert.deepEqual(
      linesOf(box).filter((line) => !contains(box, line)),
      [],
    );
  }
  const lines = mayOverlap ? [] : linesOf(page);
  const pictures = within(page).filter(({ type, path }) => type === "picture" && !path.includes(".inline"));
  assert.deepEqual(
    lines.filter((line) => pictures.some((picture) => overlap(line, picture))),
    [],
  );
  assert.deepEqual(
    lines.filter((line, index) => lines.slice(0, index).some((other) => overlap(line, other))),
    [],
  );
}

/** Even content that may leave its parent stays on the page. A line's box may be a point larger than its letters. */
function checkOnPage(page) {
  const sheet = { x: -1, y: -1, width: page.width + 2, height: page.height + 2 };
  assert.deepEqual(
    linesOf(page).filter((line) => !contains(sheet, line)),
    [],
  );
}

/** Where each word is. A word that was wrapped by grapheme has its first part's place. */
function locate(pages) {
  const places = new Map();
  const counts = new Map();
  const byParagraph = new Map();
  for (const page of pages) {
    for (const box of within(regionOf(page, "body")).filter(
      // The lines of an inline box are among those of the paragraph round it.
      (item) =>
        item.type === "text" && !/\.(header|continued|carry|entries|title|inline(?!.*footnotes))/.test(item.path),
    )) {
      byParagraph.set(box.path, [
        ...(byParagraph.get(box.path) ?? []),
        ...linesOf(box).map((line) => ({ line, page: page.index })),
      ]);
    }
  }
  for (const lines of byParagraph.values()) {
    const letters = lines.flatMap((each) => Array.from(each.line.text.replaceAll(" ", ""), () => each));
    const joined = lines.map(({ line }) => line.text.replaceAll(" ", "")).join("");
    const words = [...joined.matchAll(/w\d+z/g)];
    assert.match(joined.replace(/w\d+z/g, ""), /^(Figure\d+:|—)?[\d.,]*$/);
    const serials = words.map(([word]) => Number(word.slice(1, -1)));
    assert.deepEqual(
      serials,
      serials.map((_, index) => serials[0] + index),
    );
    for (const { 0: word, index } of words) {
      places.set(word, { ...letters[index], lastPage: letters[index + word.length - 1].page });
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  return { places, counts };
}

function checkOrder(part, places) {
  // Columns are read one after the other, so only their pages are in order.
  if (part.type === "columns") return;
  // Rotated content does not run down the page.
  if (part.options?.rotate) return;
  // The cells of a row, and rows that spans join, stand side by side. All else goes down the pages.
  const spans = part.type === "table" && part.children.some((row) => row.children.some((cell) => cell.rowSpan > 1));
  const filled =
    ["tableRow", "row", "flex", "grid"].includes(part.type) || spans || part.maySplit
      ? []
      : part.children.filter((child) => child.words.length > 0 && !hasPositioned(child) && !hasFloat(child));
  const position = (word) => places.get(word).page * 1e4 + places.get(word).line.y;
  filled.slice(1).forEach((child, index) => {
    assert(Math.min(...child.words.map(position)) > Math.max(...filled[index].words.map(position)), "out of order");
  });
  for (const child of part.children) checkOrder(child, places);
}

/** Each note starts on the page of its mark, unless a diagnostic says otherwise, and runs on in order. */
function checkNotes({ notes }, places, diagnostics) {
  for (const { mark, words } of notes) {
    const pages = words.map((word) => places.get(word).page);
    assert.deepEqual(
      pages,
      pages.toSorted((a, b) => a - b),
    );
    // A word that fills its line leaves its mark to the next, which may be on the next page.
    const isCut = places.get(mark).line.text.endsWith(mark) || !places.get(mark).line.text.includes(mark);
    const isMoved = diagnostics.some(({ type }) => type === "footnote_moved");
    const hasTwo = notes.filter((note) => note.mark === mark).length > 1;
    if (!isCut && !isMoved && !hasTwo) assert.equal(pages[0], places.get(mark).lastPage);
  }
}

function checkRules(part, model, places, pages) {
  const pagesOf = (words) => words.flatMap((word) => [places.get(word).page, places.get(word).lastPage]);
  const own = new Set(pagesOf(part.words));
  const { keepTogether, keepWithNext, breakBefore, breakAfter } = part.options ?? {};
  // No break is possible inside a node that has a height or is rotated.
  if (
    part.words.length === 0 ||
    (part.options?.height ?? part.options?.maxHeight) !== undefined ||
    part.options?.rotate
  )
    return;
  const before = model.words.slice(0, model.words.indexOf(part.words[0]));
  const after = model.words.slice(before.length + part.words.length);
  if (["block", "text", "table"].includes(part.type)) {
    if (keepTogether || keepWithNext) assert.equal(own.size, 1);
    if (breakBefore) assert(Math.max(...pagesOf(before)) < Math.min(...own), "out of order");
    if (breakAfter) assert(Math.min(...pagesOf(after)) > Math.max(...own), "out of order");
  }
  if (["row", "columns", "flex", "grid"].includes(part.type) || part.maySplit) return;
  if (part.type === "table") {
    const onPage = pages.map((page) => textsOf(page).filter((line) => line === part.header).length);
    for (const page of part.header ? own : []) assert.equal(onPage[page], 1);
    for (const row of part.children) {
      const unspanned = row.children.filter((cell) => cell.rowSpan === 1).flatMap((cell) => cell.words);
      if (row.options.keepTogether !== false) assert(new Set(pagesOf(unspanned)).size <= 1, "a row is split");
    }
  } else for (const child of part.children) checkRules(child, model, places, pages);
}

/** Throws if a property fails. Returns how far the case got, which is nowhere if it was rightly refused. */
export function checkNothingLost(given) {
  const { model, doc } = documentOf(given);
  const before = JSON.stringify(model.nodes);
  const result = tryLayout(doc, given.overflow, hasPositioned(model));
  assert.equal(JSON.stringify(model.nodes), before);
  if (!result) return [];
  const { pages, diagnostics } = result;
  const { places, counts } = locate(pages);
  assert.deepEqual(
    Object.fromEntries(counts),
    Object.fromEntries([...model.words, ...model.notes.flatMap((note) => note.words)].map((word) => [word, 1])),
  );
  checkNotes(model, places, diagnostics);
  checkOrder(model, places);
  pages.forEach((page, index) => {
    const isLast = index === pages.length - 1;
    if (!hasReachingOut(model) && !diagnostics.some(({ type }) => type === "overflow_relaxed"))
      checkGeometry(page, hasPositioned(model) || hasSlanted(model), hasFloat(model));
    if (!diagnostics.some(({ type }) => type === "off_page")) checkOnPage(page);
    assert.deepEqual(textsOf(regionOf(page, "footer")), [
      `${index + 1}/${pages.length}`,
      ...(isLast && given.closing ? ["the", "end"] : []),
    ]);
    if (!isLast) assert.notDeepEqual(regionOf(page, "body").children, []);
  });
  const reached = pages.length > 1 ? ["laidOut", "ofSeveralPages"] : ["laidOut"];
  if (diagnostics.some(({ type }) => type !== "break_ignored")) return reached;
  if (!hasPositioned(model) && !hasFloat(model)) checkRules(model, model, places, pages);
  return [...reached, "withAllRulesMet"];
}
