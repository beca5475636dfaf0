// A user's project with the packed package: each compiler's output gives the bytes of the builder functions.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { block, flex, flow, render, strong, table, text } from "octavo";
import { transform } from "sucrase";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LOADED_DEPENDENCIES } from "../../scripts/build/dependencies.mjs";
import { copyPackage, tool } from "../deploy/project.js";
import { examplesOf } from "../support/examples.js";
import { pdftotext, run } from "../support/system.js";

const PROGRAM = `
import { flow, OctavoError, render } from "octavo";
import { Block, Cell, Flex, Fragment, type PropsWithChildren, Strong, Table, TableRow } from "octavo/jsx";

const Card = ({ padding, children }: PropsWithChildren<{ padding: number }>) => <Block padding={padding}>{children}</Block>;
const Line = ({ name }: { name: string }) => <TableRow><Cell>{name}</Cell></TableRow>;
const Bad = () => <Block width={-1} />;
const lines = [{ name: "Rope" }, { name: "Tar" }];
const content = (
  <>
    <Flex gap={8}>
      <Card padding={4}>You have {lines.length} open <Strong>invoices</Strong></Card>
      {lines.length > 2 && <Block>Many</Block>}
    </Flex>
    <Table>{lines.map((line) => <Line {...line} key={line.name} />)}</Table>
    {lines.map(({ name }) => <Fragment key={name}>{name}!</Fragment>)}
  </>
);
console.log(render(flow(content)).join());
try {
  console.log(<Bad {...{}} key="k" />);
} catch (error) {
  console.log(error instanceof OctavoError && error.summary.split(":")[0]);
}
`;

const TYPES = `
import { type Document as Doc, flow, render, table, text } from "octavo";
import { Block, Cell, Document, Heading, Image, type JSX, PageBreak, PageTemplate, Section, Strong, Table, TableRow } from "octavo/jsx";

export const doc: Doc = <Document pageTemplate={<PageTemplate size="A5" />} sections={[<Section />]} />;
export const pdf = render(<Document />);
export const mixed = flow([text(["a", <Strong>b</Strong>]), table([<TableRow />, [<Cell />]])]).addSection(<Section />);
export const Title = (): JSX.Element => <Heading level={2}>a</Heading>;
export const Inferred = () => <Block />;
const Word = () => "a";
const Nothing = () => null;
export const results = <Block><Word /><Nothing /></Block>;
export const carried = (
  <Table rows={[["a", 1]]} carry={{ initial: 0, add: (sum, row) => sum + row.length, forward: (sum) => [sum], brought: (sum) => [sum] }} />
);
export const carriedRows = (
  <Table carry={{ initial: 0, add: (sum, row) => sum + row.data, forward: (sum) => <TableRow>{sum}</TableRow>, brought: (sum) => [sum] }}>
    <TableRow data={1} />
  </Table>
);
const Slow = async () => <Block />;
// @ts-expect-error An unknown prop.
<Block paddng={1} />;
// @ts-expect-error A prop's type.
<Heading level="2" />;
// @ts-expect-error A prop that is required.
<Image />;
// @ts-expect-error An object is no child.
<Block>{new Date()}</Block>;
// @ts-expect-error It takes no children.
<PageBreak>a</PageBreak>;
// @ts-expect-error A lower-case tag.
<div />;
// @ts-expect-error An async component.
<Slow />;
`;

const PDF = render(
  flow([
    flex(block(text(["You have 2 open ", strong("invoices")]), { padding: 4 }), { gap: 8 }),
    table([["Rope"], ["Tar"]]),
    "Rope!Tar!",
  ]),
);

const cwd = mkdtempSync(join(tmpdir(), "octavo-jsx-"));
const link = (from, name) => symlinkSync(from, join(cwd, "node_modules", name));

function save(folder, files) {
  mkdirSync(join(cwd, folder), { recursive: true });
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(cwd, folder, name), typeof content === "string" ? content : JSON.stringify(content));
}

function expectToRun(file) {
  const printed = run(process.execPath, ["--no-experimental-require-module", file], { cwd });
  expect(printed).toBe(`${PDF.join()}\nIn <Bad key="k"> › <Block>\n`);
}

beforeAll(() => {
  copyPackage(join(cwd, "source"));
  const archive = run("npm", ["pack", "--silent", "./source"], { cwd }).trim();
  run("tar", ["-xzf", archive], { cwd });
  mkdirSync(join(cwd, "node_modules/@pdf-lib"), { recursive: true });
  renameSync(join(cwd, "package"), join(cwd, "node_modules/octavo"));
  for (const name of LOADED_DEPENDENCIES) link(resolve("node_modules", name), name);
  for (const name of ["react", "react-dom"]) link(tool(name), name);
});
afterAll(() => rmSync(cwd, { recursive: true }));

test.each([
  ["module", "node16", "node16", "react-jsx"],
  ["commonjs", "node16", "node16", "react-jsx"],
  ["module", "esnext", "bundler", "react-jsx"],
  ["commonjs", "node16", "node16", "react-jsxdev"],
])("tsc: a %s package, module %s, resolution %s, %s", (type, module, moduleResolution, jsx) => {
  const folder = `tsc-${type}-${module}-${jsx}`;
  const examples = ["docs/jsx.md", "docs/from-react-pdf.md"].flatMap((page) => examplesOf(page, "tsx"));
  const options = { strict: true, declaration: true, target: "es2022", types: [], jsxImportSource: "octavo" };
  save(folder, {
    "package.json": { type },
    "tsconfig.json": { compilerOptions: { ...options, module, moduleResolution, jsx } },
    "main.tsx": PROGRAM,
    "types.tsx": TYPES,
    ...Object.fromEntries(examples.map((code, index) => [`example${index}.tsx`, code])),
  });
  // TypeScript 6 is the last that is written in JavaScript.
  for (const compiler of ["node_modules/.bin/tsc", "test/api/node_modules/typescript/bin/tsc"]) {
    const tsc = spawnSync(process.execPath, [resolve(compiler), "-p", folder], { cwd, encoding: "utf8" });
    expect(tsc.stdout + tsc.stderr).toBe("");
    expectToRun(`${folder}/main.js`);
  }
  expect(readFileSync(join(cwd, folder, "types.d.ts"), "utf8")).not.toContain("dist/types");
});

const MODES = ["mjs", "cjs"].flatMap((extension) => [false, true].map((isDev) => [extension, isDev]));

test.each(MODES)("esbuild: %s, development %s, alone and as a minified bundle", (extension, jsxDev) => {
  const options = { jsx: "automatic", jsxImportSource: "octavo", jsxDev, format: extension === "mjs" ? "esm" : "cjs" };
  const name = `${jsxDev}.${extension}`;
  save("esbuild", { [name]: transformSync(PROGRAM, { ...options, loader: "tsx" }).code });
  expectToRun(`esbuild/${name}`);
  const stdin = { contents: PROGRAM, loader: "tsx", resolveDir: cwd };
  const outfile = join(cwd, `esbuild/bundle-${name}`);
  buildSync({ ...options, stdin, outfile, bundle: true, minify: true, logLevel: "error" });
  // The minifier renames the user's component, but ours keep their names.
  const [bytes, error] = run(process.execPath, [outfile]).split("\n");
  expect(bytes).toBe(PDF.join());
  expect(error).toMatch(/^In <[\w$]+ key="k"> › <Block>$/);
});

test.each(MODES)("sucrase: %s, development %s", (extension, isDev) => {
  const transforms = ["typescript", "jsx", ...(extension === "cjs" ? ["imports"] : [])];
  const options = { transforms, jsxRuntime: "automatic", jsxImportSource: "octavo", production: !isDev };
  save("sucrase", { [`${isDev}.${extension}`]: transform(PROGRAM, options).code });
  expectToRun(`sucrase/${isDev}.${extension}`);
});

const octavo = (folder, file) =>
  spawnSync(process.execPath, [join(cwd, "node_modules/octavo/dist/cli.cjs"), "render", file, "-o", "-"], {
    cwd: join(cwd, folder),
  });

test("the manual's React example prints, with its comment, by its imports, and by a React project's tsconfig", () => {
  const [example] = examplesOf("docs/jsx.md", "tsx react");
  const withoutComment = example.replace(/.*\n/, "");
  save("react", { "a.tsx": example, "b.tsx": withoutComment });
  save("react/app", {
    "tsconfig.json": { compilerOptions: { jsx: "preserve" } },
    "name.jsx": "export const Name = () => <i>Ada</i>;",
    "c.tsx": `import { Name } from "./name";\n${withoutComment.replace("{name}</h1>", "<Name /></h1>")}`,
  });
  for (const file of ["a.tsx", "b.tsx", "app/c.tsx"])
    expect(pdftotext(octavo("react", file).stdout), file).toContain("Hello, Ada");
});

test("an element of the real React gets a hint", () => {
  save("mistake", {
    "a.tsx": `/** @jsxImportSource react */\nimport { flow } from "octavo";\nimport { Block } from "octavo/jsx";\nexport default flow(<Block>a</Block>);`,
    "b.jsx": "/** @jsxImportSource react */\nexport default <p>a</p>;",
  });
  for (const file of ["a.tsx", "b.jsx"])
    expect(String(octavo("mistake", file).stderr)).toMatch(/a React element.*"jsxImportSource": "octavo"/s);
});
