import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { run, scratch } from "../support/system.js";

const PROGRAM = `
const data: InvoiceData = ${readFileSync("docs/examples/invoice.json", "utf8")};
const pdf: Uint8Array = render(Invoice.document(data).pipe((doc: Document) => doc));
createPool({ workers: 1 })
  .render({ recipe: "invoice", data })
  .then((pooled) => console.log(pooled.join() === pdf.join() ? pdf.join() : "The pool gave other bytes."));
// @ts-expect-error A job's data has its recipe's type.
export const misfit = () => createPool().render({ recipe: "branded-invoice", data: { id: 1 } });
// @ts-expect-error An unknown option is a type error.
export const unused = () => block("a", { keepTogther: true });
`;
const IMPORTS =
  'import { block, type Document, render } from "octavo";\nimport { Invoice, type InvoiceData } from "octavo/recipes";\nimport { createPool } from "octavo/node";';
const hash = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** The working tree as a repository of its own, with nothing built or installed. */
function repository() {
  const folder = scratch();
  const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"]).trim().split("\n");
  for (const file of files.filter((each) => existsSync(each))) cpSync(file, join(folder, file));
  const git = (...args) =>
    run("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd: folder });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "All");
  return folder;
}

function packed() {
  const cwd = repository();
  run("npm", ["ci"], { cwd });
  run("npm", ["start"], { cwd });
  expect(hash(readFileSync(join(cwd, "invoice.pdf")))).toBe(hash(readFileSync("test/golden/invoice.pdf")));
  return join(cwd, run("npm", ["pack", "--silent"], { cwd }).trim().split("\n").at(-1));
}

test.each([
  ["packed from a fresh clone", packed],
  ["from a git URL", () => `git+file://${repository()}`],
])("the package, %s, renders the invoice through import and require, with types", (_, source) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", ["install", source()], { cwd });
  for (const name of ["main.mts", "main.cts"]) writeFileSync(join(cwd, name), IMPORTS + PROGRAM);
  run(
    resolve("node_modules/.bin/tsc"),
    ["--strict", "--module", "node16", "--target", "es2022", "main.mts", "main.cts"],
    { cwd },
  );
  expect(readFileSync(join(cwd, "main.cjs"), "utf8")).toContain('require("octavo")');
  for (const name of ["main.mjs", "main.cjs"]) {
    const printed = run(process.execPath, ["--no-experimental-require-module", name], { cwd });
    expect(hash(Uint8Array.from(printed.split(","), Number))).toBe(hash(readFileSync("test/golden/invoice.pdf")));
  }
});

test("octavo/bullmq has types through import and require, where BullMQ is installed", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/octavo"), "junction");
  const program = `
    import { createProducer, createWorker, type Producer } from "octavo/bullmq";
    console.log(typeof createProducer, typeof createWorker);
    export const add = async (producer: Producer): Promise<string> => {
      // @ts-expect-error An unknown recipe is a type error.
      await producer.add({ recipe: "invoce", data: {} });
      return (await producer.add({ module: "label" })).returnvalue.sha256;
    };`;
  for (const name of ["main.mts", "main.cts"]) writeFileSync(join(cwd, name), program);
  const flags = ["--strict", "--skipLibCheck", "--module", "node16", "--target", "es2022"];
  run(resolve("node_modules/.bin/tsc"), [...flags, "main.mts", "main.cts"], { cwd });
  for (const name of ["main.mjs", "main.cjs"])
    expect(run(process.execPath, [name], { cwd })).toBe("function function\n");
});
