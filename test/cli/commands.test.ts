// The built program, as a shell runs it.
import { readFileSync, symlinkSync } from "node:fs";
import { flow, inspect, render, renderSvg } from "octavo";
import { Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import { INVOICE, project } from "./project.js";

const PDF = render(Invoice.document(INVOICE));
const LONG = { ...INVOICE, items: Array(50).fill(INVOICE.items[0]) };

test("it tells its version and its commands", () => {
  const { run } = project();
  expect(run("--version").out).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  expect(run("--help")).toMatchObject({ status: 0, out: expect.stringMatching(/new.*render.*preview.*diff.*schema/s) });
});

test.each([
  ["rendr a.json", "render?"],
  ["render", "missing required"],
  ["render a.json --format svg -o a.pdf", ".svg"],
  ["render a.json a.json -o all.pdf", "folder"],
  ["new invoce", '"invoice"?'],
])("`%s` is a wrong call", (line, words) => {
  expect(project({ "a.json": INVOICE }).run(line)).toMatchObject({ status: 2, err: expect.stringContaining(words) });
});

test("a PDF goes beside its input, or through pipes", () => {
  const { run, read } = project({ "in/a.json": INVOICE });
  expect(run("render in/a.json")).toMatchObject({ status: 0, out: "", err: "Wrote in/a.pdf: 1 page.\n" });
  expect(read("in/a.pdf")).toEqual(PDF);
  expect(run("render -", JSON.stringify(INVOICE))).toMatchObject({ status: 0, bytes: PDF, err: "" });
});

test("a mistake shows its line, and leaves the output alone", () => {
  const { run, read, list } = project({ "a.json": { ...INVOICE, date: "2026-02-30" }, "a.pdf": PDF });
  const { status, err } = run("render a.json");
  expect(err.split("\n")).toEqual([
    'a.json:3:11: error: date: "2026-02-30" is not a real date',
    '  3 |   "date": "2026-02-30",',
    "    |           ^",
    '  hint: write it as "YYYY-MM-DD", such as "2026-03-31".',
    "",
  ]);
  expect([status, read("a.pdf"), list()]).toEqual([1, PDF, ["a.json", "a.pdf"]]);
});

test("an input is not written over, even through a link", () => {
  const { run, read, path } = project({ "a.json": INVOICE });
  const before = read("a.json");
  symlinkSync("a.json", path("a.pdf"));
  expect([run("render a.json").status, read("a.json")]).toEqual([2, before]);
});

test("each page is an SVG file", () => {
  const { run, read, list } = project({ "a.json": LONG });
  run("render a.json -o out/p.svg");
  const pages = renderSvg(Invoice.document(LONG));
  expect(list("out")).toEqual(["p-1.svg", "p-2.svg", "p-3.svg"]);
  expect(Buffer.from(read("out/p-2.svg")).toString()).toBe(pages[1]);
  expect(run("render a.json -f svg --page 2 -o -").out).toBe(pages[1]);
});

test("of many records the bad ones are reported, and the rest get safe names of their own", () => {
  const lines = ["A-1", "a/1", "../../x", "", "?"].map((id) => JSON.stringify({ ...INVOICE, id }));
  const { run, read, list } = project({ "m.jsonl": [...lines, "", "{oops"].join("\r\n"), "a.json": INVOICE });
  const { status, err } = run("render m.jsonl none.json a.json -o out -j 1");
  expect(list("out")).toEqual(["a.pdf", "m-5.pdf", "m-A-1.pdf", "m-a-1_2.pdf", "m-x.pdf"]);
  expect([status, read("out/m-A-1.pdf")]).toEqual([1, PDF]);
  expect(err.match(/^\S+(?=: error)/gm).sort()).toEqual(["m.jsonl:4:7", "m.jsonl:7:2", "none.json"]);
  expect(err).toContain("Wrote 5 documents to out; 3 failed.");
});

test("inspect, validate and schema print, and write nothing", () => {
  const { run, list } = project({ "a.json": INVOICE, "b.json": { ...INVOICE, notes: "ᚢ" } });
  expect(run("inspect a.json").out).toBe(`${inspect(Invoice.document(INVOICE))}\n`);
  expect(run("validate b.json a.json")).toMatchObject({ status: 1, out: "a.json is valid: 1 page.\n" });
  expect(JSON.parse(run("schema invoice").out)).toEqual(Invoice.schema);
  expect(list()).toEqual(["a.json", "b.json"]);
});

test("TypeScript runs with its imports and the values of --set, and its logging stays out of the PDF", () => {
  const { run } = project({
    "doc.ts": `import { type Document, flow } from "octavo";
      import { Word } from "./words.js";
      import { twice } from "./parts";
      import facts from "./facts.json";
      console.log("working");
      setInterval(() => {}, 1000);
      export default async ({ n }: { n: number }): Promise<Document> => flow([Word.Hello, twice(n), facts.name]);`,
    "words.ts": 'export enum Word { Hello = "Hello" }',
    "parts/index.ts": "export const twice = (n: number): number => n + n;",
    "facts.json": { name: "Ada" },
  });
  const bytes = render(flow(["Hello", 4, "Ada"]));
  expect(run("render doc.ts --set n=2 -o -")).toMatchObject({ status: 0, bytes, err: "working\n" });
});
