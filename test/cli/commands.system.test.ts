// What takes many processes, a terminal, or an installed package.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, watch } from "node:fs";
import Ajv from "ajv";
import { flow, render, table } from "octavo";
import { Invoice } from "octavo/recipes";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { invoice } from "../../docs/examples/samples.mjs";
import { RECIPE_NAMES } from "../../src/entries/cli/catalog.js";
import { ordinary } from "../facturx/invoices.js";
import { run as system } from "../support/system.js";
import { CLI, eventually, INVOICE, logo, project } from "./project.js";

const FLOW = 'import { flow, table, text } from "octavo";\n';
const records = (count) => Array.from({ length: count }, (_, id) => JSON.stringify({ ...INVOICE, id })).join("\n");

test.each(RECIPE_NAMES)("the starters of %s render alike, and fit the schema that they name", (name) => {
  const { run, save } = project();
  const [json, yaml] = [run(`new ${name}`).out, run(`new ${name} --yaml`).out];
  save("a.json", json);
  save("b.yaml", yaml);
  const { status, bytes } = run("render a.json -o -");
  expect([status, run("render b.yaml -o -").bytes]).toEqual([0, bytes]);
  const { $schema } = JSON.parse(json);
  expect(yaml).toContain(`# yaml-language-server: $schema=${$schema}\n`);
  const fits = new Ajv().compile(JSON.parse(readFileSync(new URL($schema), "utf8")));
  // A résumé may have fields of its own, so its fault is a value.
  const fault = name === "resume" ? { design: { page: { size: 4 } } } : { options: { sise: "A4" } };
  const data = [JSON.parse(json), parse(yaml), { ...parse(yaml), ...fault }];
  expect(data.map((each) => fits(each))).toEqual([true, true, false]);
});

test("installed, with no other package, it runs each kind of module and names its schema by a relative path", () => {
  const { cwd, path, read, list } = project({
    "a.mts": `${FLOW}const word: string = "a";\nexport default flow(word);`,
    "b.cts": `${FLOW}import { word } from "./word";\nexport default flow(word);`,
    "word.ts": 'export const word: string = "a";',
    "c.cjs": 'module.exports = () => require("octavo").flow("a");',
    "D.MJS": `${FLOW}export default Promise.resolve(flow("a"));`,
  });
  for (const name of ["dist", "package.json"]) cpSync(name, path(`node_modules/octavo/${name}`), { recursive: true });
  const octavo = (...args) => system(path("node_modules/octavo/dist/cli.cjs"), args, { cwd });
  octavo("render", "a.mts", "b.cts", "c.cjs", "D.MJS", "-o", "out");
  expect(list("out").map((name) => read(`out/${name}`))).toEqual(Array(4).fill(render(flow("a"))));
  octavo("new", "invoice", "-o", "data/a.json");
  const { $schema } = JSON.parse(readFileSync(path("data/a.json"), "utf8"));
  expect($schema).toBe("../node_modules/octavo/dist/schemas/invoice.json");
  expect(() => octavo("new", "receipt", "-o", "data/a.json")).toThrow("there already");
});

test.each([
  ["a.ts", 'const size: number = 1; export default flow(text("a", { sise: size }));', /^a.ts:2:45: .*"size"\?/s],
  ["a.ts", "const b = (;", /^a.ts:2:12: error: Unexpected token/],
  ["a.mjs", "const b = (;", /^a.mjs:2:12: error: Unexpected token/],
  ["a.mjs", 'import "./none.js";', /^a.mjs:2:8: error: Cannot find/],
  ["a.mjs", 'throw new Error("No data");', /^a.mjs:2:7: error: No data/],
  ["a.mjs", "export const doc = flow([]);", /no default export/],
  ["a.mjs", "export default new Promise(() => {});", /never settles/],
  ["a.mjs", 'export default flow("ᚠ");', /^a.mjs: error: No font.*\n {2}at content/],
])("a mistake in %s, `%s`, is placed with no stack", (name, code, said) => {
  const { status, err } = project({ [name]: FLOW + code }).run(`render ${name}`);
  expect([status, err]).toEqual([1, expect.stringMatching(said)]);
  expect(err).not.toMatch(/node:|\.cjs/);
});

test("a module's rows may be async", () => {
  const { run } = project({ "a.mjs": `${FLOW}export default flow(table(async function* () { yield ["a"]; }));` });
  expect(run("render a.mjs -o -").bytes).toEqual(render(flow(table([["a"]]))));
});

test("diagnostics are warnings, in a batch too", () => {
  const { run } = project({
    "a.mjs": `${FLOW}export default flow("ᚠ").putOptions({ missingGlyph: "replace" });`,
    "a.jsonl": records(3),
    "logo.svg": logo("red").replace(
      "<rect",
      '<filter id="f"><feColorMatrix type="saturate" values="0.5"/></filter><rect filter="url(#f)"',
    ),
  });
  expect(run("render a.mjs -q")).toMatchObject({ status: 0, err: expect.stringMatching(/^a.mjs: warning: No font/) });
  const batch = run("render a.jsonl --logo logo.svg -q");
  expect(batch).toMatchObject({ status: 0, err: expect.stringMatching(/warning: .*filter/) });
});

test("a PNG has the dots asked for", () => {
  const { run, read } = project({ "a.json": INVOICE });
  run("render a.json --size Letter -o a.png --dpi 20");
  expect(PNG.sync.read(Buffer.from(read("a.png")))).toMatchObject({ width: 170, height: 220 });
});

test("diff says what changed, and its status whether anything did", () => {
  const { run } = project({ "a.pdf": render(flow("Bolts")), "b.pdf": render(flow("Rivets")), "c.pdf": "{}" });
  expect(run("diff a.pdf a.pdf").status).toBe(0);
  expect(run("diff a.pdf b.pdf")).toMatchObject({ status: 1, out: expect.stringContaining("Rivets") });
  expect(run("diff a.pdf c.pdf")).toMatchObject({ status: 1, err: expect.stringContaining("c.pdf: error") });
});

test("a terminal gets a progress bar, and no PDF", () => {
  const { cwd } = project({ "a.json": INVOICE, "a.jsonl": records(4) });
  const env = { ...process.env, TERM: "xterm" };
  const inTerminal = (line) => spawnSync("script", ["-qec", `"${CLI}" ${line}`, "/dev/null"], { cwd, env });
  const refused = inTerminal("render a.json -o -");
  expect([refused.status, String(refused.stdout)]).toEqual([2, expect.not.stringContaining("%PDF")]);
  expect(String(inTerminal("render a.jsonl").stdout)).toMatch(/█.*░ 2\/4.*Wrote 4 documents/s);
});

test("Ctrl-C in the middle of a write leaves whole files, and no others", async () => {
  const { start, path, list, read } = project({ "a.jsonl": records(5000), "out/keep": "" });
  const { child, ended } = start("render a.jsonl -o out");
  let seen = 0;
  const watcher = watch(path("out"), (_, name) => name.endsWith(".tmp") && ++seen === 40 && child.kill("SIGINT"));
  expect(await ended).toEqual([null, "SIGINT"]);
  watcher.close();
  const written = list("out").filter((name) => name !== "keep");
  expect(written.filter((name) => !Buffer.from(read(`out/${name}`)).includes("%%EOF") || name[0] === ".")).toEqual([]);
});

test("--watch follows the file and its logo, through a mistake", async () => {
  const options = { brand: { logo: "logo.svg" } };
  const { start, save, read, path } = project({ "a.json": { ...INVOICE, options }, "logo.svg": logo("red") });
  const running = start("render a.json --watch");
  const expected = (id, fill) => render(Invoice.document({ ...INVOICE, id }, { brand: { logo: logo(fill) } }));
  const output = () => existsSync(path("a.pdf")) && read("a.pdf");
  await eventually(output).toEqual(expected("A-1", "red"));
  save("a.json", "{");
  await eventually(() => running.err).toContain("a.json:1:2: error");
  expect(output()).toEqual(expected("A-1", "red"));
  save("a.json", { ...INVOICE, id: "B", options });
  await eventually(output).toEqual(expected("B", "red"));
  save("logo.svg", logo("blue"));
  await eventually(output).toEqual(expected("B", "blue"));
});

test("--watch outlasts an import that is missing, exits or never ends", async () => {
  const { start, save, read, path } = project({
    "a.ts": `${FLOW}import word from "./word";\nexport default flow(word);`,
  });
  const running = start("render a.ts --watch");
  const output = () => existsSync(path("a.pdf")) && read("a.pdf");
  await eventually(() => running.err).toContain("Cannot find");
  save("word.ts", "export default process.exit(3);");
  await eventually(() => running.err).toContain("status 3");
  save("word.ts", 'export default ""; console.log("looping"); for (;;);');
  await eventually(() => running.err).toContain("looping");
  save("word.ts", 'export default "b";');
  await eventually(output).toEqual(render(flow("b")));
});

test("the flags for standards give the bytes of the options, for data and for a module", () => {
  const metadata = { title: "A", lang: "en" };
  const { run } = project({
    "a.json": invoice,
    "b.mjs": `${FLOW}export default flow("a", ${JSON.stringify({ metadata })});`,
  });
  const standards = ["PDF/UA-1", "PDF/A-3b"];
  const flags = "--standard PDF/UA-1 --standard PDF/A-3b -o -";
  expect(run(`render a.json --factur-x EN16931 ${flags}`).bytes).toEqual(
    render(Invoice.document(invoice, { standards, facturX: "EN16931" })),
  );
  expect(run(`render b.mjs ${flags}`).bytes).toEqual(render(flow("a", { metadata, options: { standards } })));
});

test("an e-invoice's XML is written alone, by the flags or by the file's options", () => {
  const data = ordinary("DE");
  const { run } = project({ "a.json": data, "b.json": { ...data, options: { profile: "peppol" } } });
  const written = (command) => Buffer.from(run(`${command} --format xml -o -`).bytes).toString();
  const options = { profile: "xrechnung", syntax: "ubl" };
  expect(written("render a.json --profile xrechnung --syntax ubl")).toBe(Invoice.xml(data, options));
  expect(written("render b.json")).toBe(Invoice.xml(data, { profile: "peppol" }));
  expect(run("validate b.json").status).toBe(0);
  expect(run("render b.json").err).toContain("--format xml");
});

test("an e-invoice's fault names its rule and its line", () => {
  const { status, err } = project({ "a.json": { ...invoice, seller: { ...invoice.seller, taxId: "123" } } }).run(
    "render a.json --factur-x EN16931",
  );
  expect([status, err]).toEqual([1, expect.stringMatching(/a\.json:\d+:\d+.*BR-CO-09/s)]);
});
