import { existsSync } from "node:fs";
import { block, flow, render } from "octavo";
import { expect, test } from "vitest";
import { eventually, preview, project } from "./project.js";

const IMPORTS = 'import { Block, Document, Text } from "octavo/jsx";\n';
const NOTE = `${IMPORTS}export const Note = ({ n }) => <Block>You have {n} open</Block>;`;
const main = (from) =>
  `${IMPORTS}import { Note } from "${from}";\nexport default ({ n = 1 }) => <Document><Note n={n} /></Document>;`;
const expected = (words) => render(flow(block(words)));

test.each([
  ["a.tsx", "./note", "note.tsx"],
  ["a.tsx", "./note.js", "note.tsx"],
  ["a.tsx", "./parts", "parts/index.jsx"],
  ["a.jsx", "./note.jsx", "note.jsx"],
  ["A.TSX", "./note.tsx", "note.tsx"],
])("%s imports %s, which is %s, with nothing installed", (name, from, file) => {
  const { bytes, err } = project({ [name]: main(from), [file]: NOTE }).run(`render ${name} --set n=3 -o -`);
  expect(err).not.toContain("error");
  expect(bytes).toEqual(expected("You have 3 open"));
});

test("a tsconfig says whose JSX a file holds, unless the file itself does", () => {
  const { run, save } = project({
    "base.json": '{ // Shared\n "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "octavo", }, }',
    "tsconfig.json": { extends: "./base" },
    "src/a.tsx": main("./note"),
    "src/note.tsx": "export const Note = () => <>You have {2} open</>;",
  });
  const pdf = render(flow("You have 2 open"));
  expect(run("render src/a.tsx -o -").bytes).toEqual(pdf);
  save("base.json", { compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" } });
  expect(run("render src/a.tsx -o -").err).toMatch(/'preact'.*@jsxImportSource octavo/s);
  save("src/note.tsx", "// @jsxImportSource octavo\nexport const Note = () => <>You have {2} open</>;");
  expect(run("render src/a.tsx -o -").bytes).toEqual(pdf);
});

test.each([
  [
    "<Block><Block />\n    <Block /><Block paddng={1} /></Block>",
    /^note.tsx:4:14: error: In <Note> › <Block>: "paddng"/,
  ],
  ["<Block>\n    <div>a</div></Block>", /^note.tsx:4:5: error: In <Note> › <div>: .*lower-case/],
  ["<Block>\n    {n.missing.name}</Block>", /^note.tsx:4:16: error: In <Note>: The component threw/],
  ["<Block>\n    <Text>ᚠ</Text></Block>", /^note.tsx:4:5: error: In <Note> › <Text>: No font/],
  ["<Block>Amount due\n    <Text y={0}>Paid in full</Text></Block>", /^note.tsx:4:5: error: In <Note> › <Text>: /],
  ["<Block>\n    {n +}</Block>", /^note.tsx:4:9: error: Unexpected token/],
  ["<Block>\n    <Text>a</Block>", /^note.tsx:4:14: error: Expected the closing tag <\/Text>/],
])("a mistake in an imported component is shown at its line: %j", (jsx, said) => {
  const note = `${IMPORTS}export const Note = ({ n }: { n: number }) =>\n  ${jsx};`;
  const { err } = project({ "a.tsx": main("./note"), "note.tsx": note }).run("render a.tsx");
  expect(err).toMatch(said);
  expect(err).not.toMatch(/node:|\.cjs/);
});

test("a warning is shown at its element's line", () => {
  const { run } = project({ "a.tsx": `${IMPORTS}export default <Document>\n  <Text>ᚠ</Text></Document>;` });
  expect(run("render a.tsx --missing-glyph replace").err).toMatch(/^a.tsx:3:3: warning: In <Text>: /);
});

test.each(["a.js", "a.mjs", "a.ts"])("JSX in %s gets a hint", (name) => {
  const { err } = project({ [name]: `${IMPORTS}export default <Document>a</Document>;` }).run(`render ${name}`);
  expect(err).toContain("must end in .tsx or .jsx");
});

test("content that is no document gets a hint", () => {
  const { err } = project({ "a.tsx": `${IMPORTS}export default <Block />;` }).run("render a.tsx");
  expect(err).toMatch(/It gave content.*<Document>/s);
});

test("--watch follows an imported component, through a mistake", async () => {
  const { start, save, read, path } = project({ "a.tsx": main("./note"), "note.tsx": NOTE });
  const running = start("render a.tsx --watch");
  const output = () => existsSync(path("a.pdf")) && read("a.pdf");
  await eventually(output).toEqual(expected("You have 1 open"));
  save("note.tsx", NOTE.replace("<Block>", "<Block bad>"));
  await eventually(() => running.err).toContain("note.tsx:2:32: error");
  save("note.tsx", NOTE.replace("open", "late"));
  await eventually(output).toEqual(expected("You have 1 late"));
});

test("generic functions, a conditional before an arrow, and a tag that touches a keyword compile", () => {
  const code = `${IMPORTS}const same = <T,>(value: T) => value;
    const pick = (n: number) => n > 0 ? (n + 1) : (m: number) => m;
    export default<Document><Block>{same<unknown>(pick(1))}</Block></Document>;`;
  expect(project({ "a.tsx": code }).run("render a.tsx -o -").bytes).toEqual(expected("2"));
});

test("the preview redraws when an imported component is saved", async () => {
  const folder = project({ "a.tsx": main("./note"), "note.tsx": NOTE });
  const { url } = await preview(folder, "a.tsx");
  const state = async () => (await fetch(`${url}state`)).text();
  await eventually(state).toContain("You have 1 open");
  folder.save("note.tsx", NOTE.replace("open", "late"));
  await eventually(state).toContain("You have 1 late");
});
