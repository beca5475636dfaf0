// Builds dist/. docs/architecture.md gives the reasons for its shape.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildCli } from "./cli.mjs";
import { localeTables } from "./locales.mjs";
import { coreError, links, loadedLater, withoutNodeStream } from "./plugins.mjs";
import { resumeTables } from "./resume.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const require = createRequire(resolve("package.json"));

const ADAPTERS = ["sqlite", "postgres", "mysql", "redis", "s3", "azure"];
const PORTABLE_ENTRIES = {
  index: "src/index.ts",
  recipes: "recipes/index.ts",
  markup: "src/entries/markup/index.ts",
  math: "src/entries/math/index.ts",
  resume: "src/entries/resume/index.ts",
};
const NODE_ENTRIES = {
  node: "src/entries/node/index.ts",
  bullmq: "src/entries/bullmq/index.ts",
  testing: "src/entries/testing/index.ts",
  templates: "src/entries/templates/index.ts",
  "templates-testing": "src/entries/templates/testing.ts",
  ...Object.fromEntries(ADAPTERS.map((name) => [`templates-${name}`, `src/entries/templates/adapters/${name}.ts`])),
};
const ENTRIES = { ...PORTABLE_ENTRIES, ...NODE_ENTRIES };

/** The program of a pool's threads, which `#thread` names. */
const THREAD = "src/entries/node/pool/thread-main.ts";

/** Parts of the core that many documents never need, and that would slow every start: their modules and functions. */
const PARTS = {
  pictures: { "src/picture/image.ts": ["image"], "src/picture/svg-reader/svg.ts": ["svg"] },
  overlap: { "src/overlap/overlap.ts": ["findOverlaps"] },
  standards: { "src/writers/pdf/standards/conform.ts": ["conformingPainter"] },
  svg: { "src/writers/svg/writer.ts": ["writeSvgPages"] },
};

/** Libraries that `src/base/lazy.ts` loads on first use, each as a file of its own. */
const LAZY = {
  fontkit:
    'export { create, registerShaper } from "fontkit"; export { IndicShaper } from "fontkit/shapers/IndicShaper"; export { getScript, isMark } from "unicode-properties";',
  subsetter: 'export { default as subsetter } from "@pdf-lib/fontkit";',
  linebreak: 'export { LineBreaker } from "linebreak";',
  bidi: 'export { default as bidiFactory } from "bidi-js";',
  brotli: 'export { decompress } from "brotli/decompress";',
  graphemes: 'export { default as GraphemeSplitter } from "grapheme-splitter";',
  fflate: 'export { Inflate, unzlibSync, zlibSync } from "fflate";',
  hashes:
    'export { sha256 } from "@noble/hashes/sha2.js"; export { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";',
  parse5: 'export { defaultTreeAdapter, parse } from "parse5";',
  selectors: 'export { parse } from "css-what";',
  yaml: 'export { isAlias, isMap, isNode, isPair, isScalar, isSeq, parseAllDocuments, stringify, visit } from "yaml";',
  markdown: 'export { default as MarkdownIt } from "markdown-it";',
  phones: 'export { parsePhoneNumberFromString } from "libphonenumber-js/min";',
  qr: 'export { encode } from "uqr";',
  sucrase: 'export { transform } from "sucrase";',
  xml: 'export { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";',
};

/** Hyphenation patterns, by our name and the `hyphen` package's. fonts/Hyphenation-LICENSE.txt has their licences. */
const PATTERNS = {
  de: "de-1996",
  "en-gb": "en-gb",
  "en-us": "en-us",
  es: "es",
  fr: "fr",
  it: "it",
  nl: "nl",
  pl: "pl",
  pt: "pt",
};

const FOR_NODE = {
  platform: "node",
  target: "node20",
  external: Object.keys(require("./package.json").peerDependencies),
  plugins: [links, coreError],
};

const bundled = new Set();

async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    format: "cjs",
    // The browser builds of our dependencies are the ones that use nothing from their host.
    platform: "browser",
    target: "es2022",
    legalComments: "none",
    // A process parses all of this before its first page. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: "error",
    metafile: true,
    plugins: [links],
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (folder) bundled.add(folder);
  }
}

function writeData(name, value) {
  const json = JSON.stringify(value);
  // An engine parses JSON faster than the same data as source.
  const source = typeof value === "string" ? json : `JSON.parse(${JSON.stringify(json)})`;
  writeFileSync(`dist/lazy/${name}.cjs`, `module.exports = ${source};\n`);
}

function writeTypes() {
  const compiler = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [compiler, ...flags], { stdio: "inherit" });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const file of readdirSync("dist/types", { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    const path = join("dist/types", file);
    const folder = posix.dirname(file.replaceAll("\\", "/"));
    const relative = (_, lead, name = "index") =>
      `${lead}"./${posix.relative(folder, ENTRIES[name].replace(/\.ts$/, ".js"))}"`;
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/(^(?:import|export) .*from |import\()"octavo(?:\/(\w+))?"/gm, relative),
    );
  }
}

/** `import` and `require` share one implementation, so that their documents and errors are the same classes. */
function writeFacades(name, source) {
  const names = Object.keys(require(`./dist/${name}.cjs`)).join(", ");
  // Node scans all the source of a CommonJS file that is imported, which takes 40 ms for ours. This one is short.
  writeFileSync(`dist/${name}.bridge.cjs`, `const entry = require("./${name}.cjs");\nmodule.exports = entry;\n`);
  writeFileSync(`dist/${name}.mjs`, `import entry from "./${name}.bridge.cjs";\nexport const { ${names} } = entry;\n`);
  const types = `export * from "./types/${source.replace(/\.ts$/, ".js")}";\n`;
  writeFileSync(`dist/${name}.d.mts`, types);
  writeFileSync(`dist/${name}.d.cts`, types);
}

function writeNotices() {
  const libraries = [...bundled].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license ?? "see below"})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  const fonts = readdirSync("fonts", { recursive: true })
    .filter((file) => file.endsWith("-LICENSE.txt"))
    .map((file) => `${basename(file, "-LICENSE.txt")}\n\n${readFileSync(join("fonts", file), "utf8")}`);
  writeFileSync("dist/NOTICES.txt", [...fonts, ...libraries].join(`\n${"-".repeat(80)}\n`));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/lazy", { recursive: true });
for (const file of readdirSync("fonts").filter((name) => name.endsWith(".ttf"))) {
  writeData(basename(file, ".ttf"), readFileSync(join("fonts", file), "base64"));
}
for (const [name, file] of Object.entries(PATTERNS))
  writeData(`hyphens-${name}`, require(`hyphen/patterns/${file}.js`));
writeData("locales", localeTables());
for (const [name, table] of Object.entries(resumeTables())) writeData(name, table);
bundled.add("node_modules/@fortawesome/free-solid-svg-icons").add("node_modules/@fortawesome/free-brands-svg-icons");
bundled.add("node_modules/hyphen").add("node_modules/cldr-core");
await Promise.all([
  ...Object.entries(PORTABLE_ENTRIES).map(([name, source]) =>
    bundle({
      entryPoints: [source],
      outfile: `dist/${name}.cjs`,
      external: FOR_NODE.external,
      plugins: [links, name === "index" ? loadedLater(PARTS) : coreError],
    }),
  ),
  ...Object.entries(PARTS).map(([name, modules]) => {
    const contents = Object.entries(modules).map(([module, names]) => `export { ${names} } from "./${module}";`);
    const stdin = { contents: contents.join("\n"), resolveDir: "." };
    return bundle({ stdin, outfile: `dist/${name}.part.cjs`, plugins: [links, coreError] });
  }),
  ...Object.entries({ ...NODE_ENTRIES, thread: THREAD }).map(([name, source]) =>
    bundle({ ...FOR_NODE, entryPoints: [source], outfile: `dist/${name}.cjs` }),
  ),
  ...Object.entries(LAZY).map(([name, contents]) =>
    bundle({ stdin: { contents, resolveDir: "." }, outfile: `dist/lazy/${name}.cjs` }),
  ),
  // The decoder's browser build needs a TextDecoder that knows more than UTF-8, which not every runtime has.
  bundle({
    stdin: { contents: 'export { decodeBuffer } from "encoding-sniffer";', resolveDir: "." },
    outfile: "dist/lazy/decoder.cjs",
    platform: "neutral",
    plugins: [withoutNodeStream],
  }),
]);
await buildCli(bundle, FOR_NODE);
writeTypes();
for (const [name, source] of Object.entries(ENTRIES)) writeFacades(name, source);
writeNotices();
