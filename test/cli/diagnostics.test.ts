// What the command line says of losses, warnings and notes.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readSingleDocument } from "../../src/entries/cli/input/kinds.js";
import { renderOutput } from "../../src/entries/cli/output/formats.js";
import { renderPreview } from "../../src/entries/cli/preview/pages.js";
import { problemsOf } from "../../src/entries/cli/problem.js";
import { INVOICE, project } from "./project.js";

const BLURRED = '<svg viewBox="0 0 90 30"><text y="20" style="filter:blur(4px)">Secret</text></svg>';
const YAML = "id: A-1\ndate: 2026-03-31\nitems:\n  - name: Bolts\n    qty: 2\n    price: 4.50\n";
const FILES = {
  "logo.svg": BLURRED,
  "a.yaml": `${YAML}options:\n  brand:\n    logo: logo.svg\n`,
  "a.md": "# Title\n\n![Logo](logo.svg)\n",
  "a.mjs": `import { flow, svg } from "octavo"; export default flow(svg(${JSON.stringify(BLURRED)}));`,
};

const readDocument = (name, files, flags = {}) =>
  readSingleDocument(project(files).path(name), { flags, trackFile() {} });
const problems = async (...args) =>
  renderOutput(await readDocument(...args), { format: "pdf" }).then(({ warnings }) => warnings, problemsOf);
const headings = (err) => err.match(/^\S+: (error|warning|info)/gm);

test("a loss is an error at its line in every kind of input, and --allow makes it a warning", () => {
  const { run } = project(FILES);
  const refused = run("validate a.yaml a.md a.mjs");
  expect(headings(refused.err)).toEqual(["a.yaml:9:11: error", "a.md:3:1: error", "a.mjs: error"]);
  expect(refused.err.match(/accept the loss with --allow svg_unsupported\.$/gm)).toHaveLength(3);
  expect(refused.status).toBe(1);
  const allowed = run("validate a.yaml a.md a.mjs --allow overlap,svg_unsupported --allow left_out");
  expect(headings(allowed.err)).toEqual(["a.yaml:9:11: warning", "a.md:3:1: warning", "a.mjs: warning"]);
  expect(allowed.status).toBe(0);
});

test("an overflow's hint names putOptions only for a module, which can call it", async () => {
  const files = { "a.md": `${"> ".repeat(36)}12,345,678,901,234,567,890.67` };
  const [{ message, hint }] = await problems("a.md", files);
  expect(message).toContain("padding and border leave");
  expect(hint).not.toContain("putOptions");
  const module = 'import { flow, table } from "octavo"; export default flow(table([Array(16).fill("12,345,678.67")]));';
  expect(project({ "a.mjs": module }).run("validate a.mjs").err).toContain('putOptions({ overflow: "relax" })');
});

test("--allow adds to the file's own list", async () => {
  const files = { ...FILES, "a.yaml": `${FILES["a.yaml"]}  allow: [svg_unsupported]\n` };
  expect(await problems("a.yaml", files, { allow: ["overlap"] })).toMatchObject([{ level: "warning" }]);
});

test("a résumé takes --allow and --missing-glyph", async () => {
  const files = { "cv.yaml": "cv:\n  name: Sam Sample\n  location: ᚠ\n" };
  expect(await problems("cv.yaml", files)).toMatchObject([{ level: "error", line: 3 }]);
  const found = await problems("cv.yaml", files, { allow: ["overlap"], missingGlyph: "replace" });
  expect(found).toContainEqual(expect.objectContaining({ level: "warning", line: 3 }));
});

test("a character that no font has is an error at its field, with flags that mend it", async () => {
  const files = { "a.yaml": `${YAML}  - name: Nuts ᚠ\n    qty: 1\n    price: 1\n` };
  expect(await problems("a.yaml", files)).toMatchObject([
    {
      level: "error",
      line: 7,
      message: expect.stringMatching(/^items\[1\]\.name: No font has/),
      hint: expect.stringMatching(/ with --font, or draw a mark for it with --missing-glyph replace\.$/),
    },
  ]);
  expect(await problems("a.yaml", files, { missingGlyph: "replace" })).toMatchObject([{ level: "warning", line: 7 }]);
});

test("a data file's fonts are for the characters that the main font lacks", async () => {
  const mono = readFileSync("fonts/JetBrainsMono-Regular.ttf");
  const inputDocument = await readDocument("a.yaml", {
    "a.yaml": `${YAML}notes: ─\noptions:\n  fonts: [mono.ttf]`,
    "mono.ttf": mono,
  });
  const { files } = await renderOutput(inputDocument, { format: "pdf" });
  expect(Buffer.from(files[0]).toString("latin1")).toMatch(/\+Inter.*\+JetBrainsMono/s);
});

const MANY = `import { block, flow, table } from "octavo";
  const many = (level) => Array.from({ length: 25 }, (_, n) => ({ level, type: "own", message: level + n }));
  export default ({ streams }) => flow([
    block("a", { diagnostics: [...many("info"), ...many("warning")] }),
    streams ? table(async function* () { yield ["b"]; }, { columns: [{ share: 1 }] }) : null,
  ]);`;

test.each(["-o a.pdf", "-o a.svg", "-o a.pdf --set streams=true"])(
  "with %s every warning is printed once, before the notes",
  (flags) => {
    const { err } = project({ "a.mjs": MANY }).run(`render a.mjs ${flags}`);
    expect(headings(err)).toEqual([...Array(25).fill("a.mjs: warning"), ...Array(20).fill("a.mjs: info")]);
    expect(err).toContain("… and 5 more notes.");
    expect(err).not.toContain("onDiagnostic");
  },
);

test("a batch prints the warnings of every record, and names it", () => {
  const records = ["ᚠ", "a", "ᚢ"].map((notes, index) => JSON.stringify({ ...INVOICE, id: `A-${index + 1}`, notes }));
  const { status, err } = project({ "m.jsonl": records.join("\n") }).run("render m.jsonl -j 1 --missing-glyph replace");
  expect(err.match(/^m.jsonl:\d|(?<=warning: )record .*?:/gm)).toEqual([
    ...["m.jsonl:1", "record 1 (A-1):"],
    ...["m.jsonl:3", "record 3 (A-3):"],
  ]);
  expect(err).not.toContain("onDiagnostic");
  expect(status).toBe(0);
});

test("the preview refuses a loss, and shows it as a warning once it is allowed", async () => {
  const refused = await renderPreview(await readDocument("a.md", FILES)).catch(problemsOf);
  expect(refused).toMatchObject([{ level: "error", line: 3, hint: expect.stringContaining("--allow") }]);
  const allowed = await renderPreview(await readDocument("a.md", FILES, { allow: ["svg_unsupported"] }));
  expect(allowed.problems).toMatchObject([{ level: "warning", line: 3 }]);
});

test("a record fails with the same words and lines on the pool's threads as it does alone", () => {
  const records = [{ curency: "EUR" }, { date: [] }, { notes: "ᚠ" }, { options: { brand: { logo: "logo.svg" } } }].map(
    (change) => JSON.stringify({ ...INVOICE, ...change }),
  );
  const { run } = project({ ...FILES, "m.jsonl": records.join("\n") });
  const alone = run("validate m.jsonl").err;
  expect(headings(alone)).toHaveLength(4);
  expect(run("render m.jsonl -j 1 -q").err).toBe(alone);
});

test.each([
  ["Text", { locale: "en" }, "state the title in the file."],
  ["# Title", {}, "state the language in the file, or pass --locale."],
])("under PDF/UA, the hint for %o names what the file lacks", async (text, flags, hint) => {
  expect(await problems("a.md", { "a.md": text }, { ...flags, standard: ["PDF/UA-1"] })).toMatchObject([{ hint }]);
});
