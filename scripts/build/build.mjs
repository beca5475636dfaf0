// Builds dist/. docs/architecture.md gives the reasons for its shape.
//
//   <entry>.cjs       each entry point as one CommonJS bundle, with <entry>.mjs as a thin ES module over it
//   <part>.part.cjs   parts of the core that load on first use
//   lazy/             libraries, fonts and tables that load on first use
//   packaged/         fonts and dictionaries that a bundle has only if it imports "octavo/fonts"
//   types/            the declarations
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, parse, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, deflateSync } from "node:zlib";
import { build, transform } from "esbuild";
import emoji from "markdown-it-emoji/lib/data/full.mjs";
import { buildCli } from "./cli.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { EXTERNAL_PACKAGES } from "./dependencies.mjs";
import { createPatcher, LIBRARY_PATCHES } from "./library-patches.mjs";
import { labelTexts, localeTables } from "./locales.mjs";
import { writePackagedFiles } from "./packaged-files.mjs";
import { linkBundles, loadBuiltinsInAnyBundle, shareErrorClass, stubLazyParts } from "./plugins.mjs";
import { resumeTables } from "./resume.mjs";
import { withFastSpreads } from "./spread.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const require = createRequire(resolve("package.json"));

const ADAPTERS = ["sqlite", "postgres", "mysql", "redis", "s3", "azure"];
const PORTABLE_ENTRIES = {
  index: "src/index.ts",
  recipes: "recipes/index.ts",
  markup: "src/entries/markup/index.ts",
  math: "src/entries/math/index.ts",
  barcodes: "src/entries/barcodes/index.ts",
  resume: "src/entries/resume/index.ts",
  jsx: "src/entries/jsx/index.ts",
  "jsx-runtime": "src/entries/jsx/runtime.ts",
  "jsx-dev-runtime": "src/entries/jsx/dev-runtime.ts",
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

/** The program that a pool's worker threads run. The source refers to its bundle as `#thread`. */
const THREAD = "src/entries/node/pool/thread-main.ts";

/** Parts of the core that many documents never need. Each lists its modules, and the functions that the core calls. */
const PARTS = {
  pictures: {
    "src/picture/image.ts": ["image"],
    "src/picture/svg-reader/svg.ts": ["svg"],
    "src/picture/fit-images.ts": ["imageFitter"],
    "src/picture/box/text-shadow.ts": ["textShadowPictures"],
  },
  codecs: {
    "src/picture/raster/gif.ts": ["readGif"],
    "src/picture/raster/webp/webp.ts": ["readWebp"],
    "src/picture/raster/jpeg-scans.ts": ["lengthOfLastScan"],
    "src/picture/raster/recode.ts": ["recode"],
    "src/picture/raster/image-file.ts": ["imageFileOf"],
  },
  effects: {
    "src/layout/effects/rotate.ts": ["rotated"],
    "src/layout/effects/effects.ts": ["trimToClip", "withEffects"],
    "src/frame/paint-order.ts": ["inPaintOrder"],
    "src/picture/box/border.ts": ["borderPictures", "rulePictures"],
    "src/picture/box/box-shadow.ts": ["shadowPictures"],
  },
  inline: {
    "src/layout/nodes/inline-box.ts": ["sizeInlineBox"],
    "src/text/general/line-box.ts": ["lineBoxOf"],
    "src/text/general/line-parts.ts": ["splitAtBoxes"],
    "src/text/general/span-boxes.ts": ["extentOfSpanBoxes", "resolveEdge", "spanBoxFrames", "widthOfInsets"],
  },
  tables: {
    "src/layout/nodes/table/decimal.ts": ["alignNumber", "measureNumber"],
    "src/layout/nodes/table/split.ts": ["layoutSplitTable"],
    "src/layout/nodes/table/too-wide.ts": ["divideColumns", "fitWideTable", "refuseShrinking"],
  },
  "css-tables": {
    "src/layout/nodes/table/css-sizing.ts": ["cssColumnEdges", "measureCssTable"],
    "src/layout/nodes/table/css-heights.ts": ["planRowHeights"],
    "src/layout/nodes/table/collapsed-lines.ts": ["collapsedLineFrames"],
  },
  "optimal-breaks": { "src/text/general/optimal-breaks.ts": ["planBreaks"] },
  css: { "src/overlap/covered.ts": ["withoutCoveredContent"], "src/layout/pages/scale.ts": ["layoutScaled"] },
  overlap: { "src/overlap/overlap.ts": ["findOverlaps"], "src/overlap/off-page.ts": ["findOffPage"] },
  flex: {
    "src/layout/nodes/flex/builder.ts": ["flex"],
    "src/layout/nodes/flex/flex.ts": ["layoutFlex", "measureFlex"],
    "src/layout/nodes/grid/builder.ts": ["grid"],
    "src/layout/nodes/grid/grid.ts": ["layoutGrid", "measureGrid"],
    "src/layout/nodes/items/absolute.ts": ["layoutAbsolutely"],
    "src/layout/nodes/items/containing-blocks.ts": ["resolveInArea", "withPositionedBoxes"],
    "src/layout/floats/side-floats.ts": ["layoutFloating"],
    "src/layout/floats/in-paragraph.ts": ["placeOutOfLine"],
    "src/layout/floats/split-floats.ts": ["carryFloats", "resumeFloats", "withOverflowBeside"],
    "src/layout/css/box.ts": ["layoutCssBox"],
    "src/layout/css/sizes.ts": ["measureCssBox"],
    "src/layout/css/too-tall.ts": ["layoutLifted", "layoutTooTall", "resumeTooTall"],
    "src/layout/floats/beside-floats.ts": [
      "layoutBesideFloats",
      "markerOffset",
      "withFloats",
      "withGutterBesideFloats",
    ],
    "src/layout/floats/page-floats.ts": ["layoutWithPageFloats"],
  },
  paged: {
    "src/layout/pages/styled-pages.ts": ["startStyledPages"],
    "src/layout/pages/trial-passes.ts": ["withTrialPasses"],
  },
  standards: { "src/writers/pdf/standards/conforming-painter.ts": ["conformingPainter"] },
  svg: { "src/writers/svg/writer.ts": ["writeSvgPages"] },
};

/** The same for the recipes. */
const RECIPE_PARTS = {
  "qr-bill": {
    "recipes/invoice/payment/qr-bill/data.ts": ["qrBillOf"],
    "recipes/invoice/payment/qr-bill/sections.ts": ["qrBillSections"],
  },
  "e-invoice": {
    "recipes/invoice/e-invoice/index.ts": [
      "eInvoiceAttachment",
      "eInvoiceWarnings",
      "eInvoiceXml",
      "legalNotesToPrint",
    ],
  },
};

/** The parts that a part loads, and so holds no copy of. By default that is "effects". */
const PARTS_USED = {
  effects: [],
  pictures: ["codecs"],
  standards: ["effects", "pictures"],
  svg: ["effects", "pictures"],
};

/** Libraries that `src/base/lazy.ts` loads on first use, each as a file of its own. */
const LAZY = {
  fontkit:
    'export { create, registerShaper } from "fontkit"; export { IndicShaper } from "fontkit/shapers/IndicShaper"; export { getScript, isMark } from "unicode-properties";',
  linebreak: 'export { LineBreaker } from "linebreak";',
  bidi: 'export { default as bidiFactory } from "bidi-js";',
  brotli: 'export { decompress } from "brotli/decompress";',
  fflate: 'export { Inflate, unzlibSync, zlibSync } from "fflate";',
  hashes:
    'export { sha256 } from "@noble/hashes/sha2.js"; export { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";',
  parse5: 'export { defaultTreeAdapter, parse } from "parse5";',
  "css-tokenizer": 'export { tokenize } from "css-tree/tokenizer";',
  selectors:
    'export { parse } from "css-what"; export { compile } from "css-select"; export { default as nthCheck } from "nth-check";',
  yaml: 'export { isAlias, isMap, isNode, isPair, isScalar, isSeq, parseAllDocuments, stringify, visit } from "yaml";',
  markdown: 'export { default as MarkdownIt } from "markdown-it";',
  "markdown-cjk": 'export { default } from "markdown-it-cjk-friendly";',
  phones: 'export { parsePhoneNumberFromString } from "libphonenumber-js/min";',
  qr: 'export { encode } from "uqr";',
  "json-schema": 'export { toJsonSchema } from "@valibot/to-json-schema";',
  sucrase: 'export { transform } from "sucrase";',
  xml: 'export { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";',
};

/** The encoders of bwip-js in each file that src/entries/barcodes/bwip.ts loads. It has a hundred others. */
const BARCODE_ENCODERS = {
  linear: ["code128", "code39", "ean13", "ean8", "upca", "upce", "interleaved2of5"],
  gs1: ["gs1_128", "gs1datamatrix"],
  datamatrix: ["datamatrix"],
  pdf417: ["pdf417"],
  aztec: ["azteccode"],
};

/** Hyphenation patterns, by our name and the `hyphen` package's. fonts/Hyphenation-LICENSE.txt has their licences. */
const HYPHENATION_PATTERNS = {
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

const FOR_NODE = { platform: "node", target: "node20" };

/** The folders of the libraries whose code or data is in dist/, and whose licences must therefore be there too. */
const bundledLibraries = new Set(
  [
    "@fortawesome/free-brands-svg-icons",
    "@fortawesome/free-solid-svg-icons",
    "cldr-core",
    "hyphen",
    "localized-address-format",
    "markdown-it-emoji",
  ].map((name) => `node_modules/${name}`),
);

const patcher = createPatcher(LIBRARY_PATCHES);

async function bundle({ plugins = [], ...options }) {
  const { metafile } = await build({
    bundle: true,
    format: "cjs",
    // The browser builds of our dependencies are the ones that use nothing from their host.
    platform: "browser",
    target: "es2022",
    legalComments: "none",
    // A process parses all of this before its first page, so it is minified.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: "error",
    metafile: true,
    external: EXTERNAL_PACKAGES,
    plugins: [...plugins, linkBundles, patcher.plugin],
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (folder) bundledLibraries.add(folder);
  }
}

/**
 * Shortens the names inside functions, which are a fifth of a bundle. Given no format, esbuild leaves the names at the
 * top level alone, so stack traces still show our functions. Then it rewrites the spreads: see spread.mjs.
 */
async function optimize(file) {
  const { code } = await transform(readFileSync(file, "utf8"), { minify: true, target: "es2022", lineLimit: 200 });
  writeFileSync(file, withFastSpreads(code));
}

/** The core of highlight.js, and each grammar that the table of languages names. */
function highlighterFiles() {
  const names = readFileSync("src/entries/markup/syntax/languages.ts", "utf8").match(/(?<=#lazy\/syntax-)[\w-]+/g);
  return {
    highlight: require.resolve("highlight.js/lib/core"),
    ...Object.fromEntries(
      names.map((name) => [`syntax-${name}`, require.resolve(`highlight.js/lib/languages/${name}`)]),
    ),
  };
}

function writeData(name, value) {
  const json = JSON.stringify(value);
  // An engine parses JSON faster than the same data as source. In single quotes, its own quotes need no escapes.
  const source = typeof value === "string" ? json : `JSON.parse('${json.replace(/['\\]/g, "\\$&")}')`;
  writeFileSync(`dist/lazy/${name}.cjs`, `module.exports = ${source};\n`);
}

/** `import` and `require` share one implementation, so that their documents and errors are the same classes. */
function writeFacades(name, source) {
  const names = Object.keys(require(`./dist/${name}.cjs`)).join(", ");
  // Node scans all the source of a CommonJS file that is imported, which takes 40 ms for ours. The bridge is short.
  writeFileSync(`dist/${name}.bridge.cjs`, `const entry = require("./${name}.cjs");\nmodule.exports = entry;\n`);
  writeFileSync(`dist/${name}.mjs`, `import entry from "./${name}.bridge.cjs";\nexport const { ${names} } = entry;\n`);
  const types = `export * from "./types/${source.replace(/\.ts$/, ".js")}";\n`;
  writeFileSync(`dist/${name}.d.mts`, types);
  writeFileSync(`dist/${name}.d.cts`, types);
}

function writeNotices() {
  const libraries = [...bundledLibraries].sort().map((folder) => {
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
for (const file of readdirSync("fonts").filter((name) => /\.(ttf|woff2)$/.test(name))) {
  const bytes = readFileSync(join("fonts", file));
  // src/font/built-in.ts unpacks the same faces.
  const isRare = /BoldItalic|Mono-(?:Bold|Italic)/.test(file);
  const isDeflated = file.startsWith("Inter-Italic.");
  const stored = isRare ? brotliCompressSync(bytes) : isDeflated ? deflateSync(bytes, { level: 9 }) : bytes;
  writeData(parse(file).name, stored.toString("base64"));
}
for (const [name, file] of Object.entries(HYPHENATION_PATTERNS))
  writeData(`hyphens-${name}`, require(`hyphen/patterns/${file}.js`));
writeData("emoji", Object.entries(emoji));
writeData("font-coverage", JSON.parse(readFileSync("fonts/packaged/coverage.json", "utf8")));
writePackagedFiles();
for (const [name, table] of Object.entries(localeTables())) writeData(name, table);
writeData("labels", labelTexts());
for (const [name, table] of Object.entries(resumeTables())) writeData(name, table);
await Promise.all([
  ...Object.entries(PORTABLE_ENTRIES).map(([name, source]) =>
    bundle({
      entryPoints: [source],
      outfile: `dist/${name}.cjs`,
      plugins: name === "index" ? [stubLazyParts(PARTS)] : [stubLazyParts(RECIPE_PARTS), shareErrorClass],
    }),
  ),
  ...Object.entries({ ...PARTS, ...RECIPE_PARTS }).map(([name, modules]) => {
    const contents = Object.entries(modules).map(([module, names]) => `export { ${names} } from "./${module}";`);
    const stdin = { contents: contents.join("\n"), resolveDir: "." };
    const used = PARTS_USED[name] ?? ["effects"];
    const plugins = used.length > 0 ? [stubLazyParts(Object.fromEntries(used.map((each) => [each, PARTS[each]])))] : [];
    return bundle({ stdin, outfile: `dist/${name}.part.cjs`, plugins: [...plugins, shareErrorClass] });
  }),
  ...Object.entries({ ...NODE_ENTRIES, thread: THREAD }).map(([name, source]) =>
    bundle({
      ...FOR_NODE,
      entryPoints: [source],
      outfile: `dist/${name}.cjs`,
      plugins: [shareErrorClass, loadBuiltinsInAnyBundle],
    }),
  ),
  ...Object.entries(LAZY).map(([name, contents]) =>
    bundle({ stdin: { contents, resolveDir: "." }, outfile: `dist/lazy/${name}.cjs` }),
  ),
  ...Object.entries(BARCODE_ENCODERS).map(([name, encoders]) => {
    const names = ["encode", ...encoders].map((encoder) => `bwipp_${encoder} as ${encoder}`);
    const contents = `export { ${names} } from "./node_modules/@bwip-js/generic/dist/bwipp.mjs";`;
    return bundle({ stdin: { contents, resolveDir: "." }, outfile: `dist/lazy/barcode-${name}.cjs`, minify: true });
  }),
  bundle({ entryPoints: highlighterFiles(), outdir: "dist/lazy", outExtension: { ".js": ".cjs" }, minify: true }),
  // The decoder's browser build needs a TextDecoder that knows more than UTF-8, which not every runtime has.
  bundle({
    stdin: {
      contents:
        'export { getEncoding } from "encoding-sniffer/sniffer"; export { TextDecoder } from "@exodus/bytes/encoding.js";',
      resolveDir: ".",
    },
    outfile: "dist/lazy/decoder.cjs",
    platform: "neutral",
  }),
]);
await buildCli((options) => bundle({ ...FOR_NODE, ...options }));
patcher.assertAllApplied();
await Promise.all(
  [
    ...Object.keys(ENTRIES),
    ...Object.keys({ ...PARTS, ...RECIPE_PARTS }).map((name) => `${name}.part`),
    ...Object.keys(LAZY).map((name) => `lazy/${name}`),
  ].map((name) => optimize(`dist/${name}.cjs`)),
);
writeDeclarations(ENTRIES);
for (const [name, source] of Object.entries(ENTRIES)) writeFacades(name, source);
writeNotices();
