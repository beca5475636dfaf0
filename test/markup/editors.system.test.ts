import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { renderWithDiagnostics } from "octavo";
import { htmlDocument } from "octavo/markup";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { linesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { elementsOf, readStructure, textIn } from "../support/structure.js";
import { run, saved } from "../support/system.js";
import { judge } from "../support/verapdf.js";
import { DOCUMENTS, PROSE } from "./editors/documents.js";

const EDITORS = ["tiptap", "quill", "quill-semantic", "ckeditor"];
const made = {};

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL("editors/page.mjs", import.meta.url))];
  const [{ outputFiles }, browser] = await Promise.all([
    build({ entryPoints, bundle: true, write: false }),
    launchChromium(),
  ]);
  try {
    const page = await browser.newPage({ offline: true });
    await page.setContent("<!doctype html><body>");
    await page.addScriptTag({ content: outputFiles[0].text });
    const written = await page.evaluate((given) => globalThis.saveWithEach(given), DOCUMENTS);
    for (const name of EDITORS) {
      await page.setContent(written[name]);
      const shown = await page.innerText("body");
      const doc = htmlDocument(written[name])
        .putMetadata({ title: name, lang: "en" })
        .putOptions({ standards: ["PDF/UA-1"] });
      const result = renderWithDiagnostics(doc);
      const alts = await page.$$eval("img", (images) => images.map(({ alt }) => alt));
      made[name] = { shown, alts, ...result, ...(await readStructure(result.pdf)), ...(await readPdf(result.pdf)) };
    }
  } finally {
    await browser.close();
  }
}, 120_000);

const letters = (text) => text.replace(/\s/g, "");
const itemOf = (name, words) => made[name].pages[0].items.find(({ text }) => text.startsWith(words));

describe.each(EDITORS)("what %s saves", (name) => {
  test("has the text that a browser shows, in order", () => {
    expect(letters(textIn(made[name].tree, ["Lbl"]))).toBe(letters(made[name].shown));
  });

  test("has its images", () => {
    const alts = elementsOf(made[name].tree, "Figure").map(({ alt }) => alt);
    expect(alts).toEqual(["☑", "☐", "Tides", ...made[name].alts.slice(1)]);
  });

  test("wraps between words", () => {
    const lines = linesOf(made[name].layout.pages[0]).map(({ text }) => text.trim());
    expect(lines.join(" ")).toContain(PROSE);
  });

  test("keeps the nesting and numbers of lists, and the ticks of tasks", () => {
    const { tree } = made[name];
    const [work, ...inner] = elementsOf(tree, "L");
    const labels = (list) => list.kids.map((item) => textIn(item.kids[0]).trim());
    expect(labels(work)).toEqual(["1.", "2."]);
    expect(labels(inner[0])).toEqual(name === "quill" ? ["a.", "b."] : ["1.", "2."]);
    expect(elementsOf(inner[0], "L").map((list) => textIn(list, ["Lbl"]).trim())).toEqual(["Rails"]);
    expect(inner.flatMap((list) => elementsOf(list, "Figure")).map(({ alt }) => alt)).toEqual(["☑", "☐"]);
  });

  test("keeps alignment, indents and empty lines", () => {
    const [left, centred, signed, indented, below] = ["Some", "Centred", "Signed", "Indented", "Below"].map((words) =>
      itemOf(name, words),
    );
    const { width } = made[name].pages[0];
    expect(centred.x + centred.width / 2).toBeCloseTo(width / 2, 0);
    expect(signed.x + signed.width).toBeCloseTo(width - left.x, 0);
    expect(indented.x > left.x + 15).toBe(name !== "tiptap");
    expect(below.baseline - indented.baseline).toBeGreaterThan(1.5 * (signed.baseline - centred.baseline));
  });

  test("has no warning", () => {
    const warnings = made[name].diagnostics.filter(({ level }) => level !== "info").map(({ message }) => message);
    expect(warnings).toEqual([]);
  });
});

test.each(["tiptap", "ckeditor"])("a table from %s keeps its header, spans and widths", (name) => {
  const [table] = elementsOf(made[name].tree, "Table");
  expect(elementsOf(table, "TH").map((cell) => textIn(cell).trim())).toEqual(["Route", "Adult", "Child"]);
  const spans = elementsOf(table, "TD").map(({ attributes }) => /(Row|Col)Span \d/.exec(attributes)?.[0]);
  expect(spans).toEqual(["RowSpan 2", undefined, undefined, "ColSpan 2"]);
  const items = made[name].pages.flatMap((page) => page.items);
  const [route, adult, child] = ["Route", "Adult", "Child"].map((words) => items.find(({ text }) => text === words).x);
  expect((adult - route) / (child - adult)).toBeCloseTo(2, 1);
});

function picturesOf(name) {
  const trace = run("mutool", ["draw", "-q", "-F", "trace", saved(made[name].pdf)]);
  const found = trace.matchAll(/<fill_image [^>]*transform="(\S+) \S+ \S+ \S+ (\S+)/g);
  return [...found].map(([, width, x]) => ({ x: Number(x), width: Number(width) }));
}

test("images have the width and place that the editor gave them", () => {
  const left = itemOf("ckeditor", "Some").x;
  const room = made.ckeditor.pages[0].width - 2 * left;
  const shares = (name) =>
    picturesOf(name).map(({ x, width }) =>
      [x - left, width].map((length) => Math.abs(Math.round((100 * length) / room))),
    );
  expect(shares("ckeditor")).toEqual([
    [25, 50],
    [75, 25],
    [50, 50],
  ]);
  expect(shares("tiptap")).toEqual([
    [0, 50],
    [0, 100],
  ]);
  expect(shares("quill")).toEqual([[25, 50]]);
});

test("CKEditor's page break starts a page", () => {
  expect(made.ckeditor.pages.at(-1).text.trim()).toMatch(/^Fares/);
});

test("veraPDF passes them all as PDF/UA-1", () => {
  const each = (value) => Object.fromEntries(EDITORS.map((name) => [name, value(name)]));
  expect(
    judge(
      "ua1",
      each((name) => made[name].pdf),
    ),
  ).toEqual(each(() => []));
});
