import { readFileSync } from "node:fs";
import { renderWithDiagnostics } from "octavo";
import { markdownDocument } from "octavo/markup";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { readStructure, textIn } from "../support/structure.js";
import { noto } from "../support/system.js";
import { judge } from "../support/verapdf.js";
import { marked } from "./editors/node_modules/marked/lib/marked.esm.js";

const READMES = `ajv/README.md bullmq/README.md chai/README.md cron-parser/README.md debug/README.md denque/README.md
  entities/readme.md fast-check/README.md fdir/README.md hyphen/README.md lucide-static/README.md obug/README.md
  picomatch/README.md pngjs/README.md std-env/README.md tinybench/README.md yaml/README.md @biomejs/biome/README.md
  @standard-schema/spec/README.md pure-rand/README.md`.split(/\s+/);

const FONTS = [
  "NotoSans-Regular",
  "NotoSansSymbols-Regular",
  "NotoSansSymbols2-Regular",
  "NotoSansMath-Regular",
  "NotoSansDevanagari-Regular",
  "NotoSansCJK-Regular",
].map((family) => ({ family, data: noto(family) }));

function standIn(name) {
  const [width, height] = /badge|shields|travis|badgen/.test(name)
    ? [90, 20]
    : /avatar|opencollective|github.com\/[\w-]+\.png/.test(name)
      ? [64, 64]
      : [400, 160];
  return `<svg width="${width}" height="${height}"><rect width="${width}" height="${height}" rx="3" fill="#9db7d5"/></svg>`;
}

/** PDF/UA asks what these authors did not give: an alt for each image. */
const prepared = (text) =>
  text.replace(/<img(?![^>]*\balt="[^"])/g, '<img alt="A picture"').replaceAll("![]", "![A picture]");

const shownIn = (node) =>
  node.value ?? (/^(script|style)$/.test(node.tagName) ? "" : (node.childNodes ?? []).map(shownIn).join(""));
const wordsOf = (text) => text.replace(/[\s\u00ad\u200b]/g, "").replace(/[.,;:]/g, "$&\n");

const pdfs = {};

test.each(READMES)("%s has all the text that marked finds in it, in order", async (path) => {
  const text = prepared(readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8"));
  const doc = markdownDocument(text, { files: standIn, lang: "en", baseUrl: "https://example.com/" });
  const { pdf, diagnostics } = renderWithDiagnostics(
    FONTS.reduce((added, font) => added.addFont(font), doc)
      .putMetadata({ title: path, lang: "en" })
      .putOptions({ standards: ["PDF/UA-1"] }),
  );
  pdfs[path.replace(/\W/g, "-")] = pdf;
  const unsupported = diagnostics.filter(({ type }) => type.startsWith("unsupported"));
  expect(unsupported.filter(({ message }) => !message.includes("float: right"))).toEqual([]);
  const { tree } = await readStructure(pdf);
  // marked does not know GitHub's alerts.
  const expected = shownIn(parse(marked.parse(text)))
    .replaceAll("[!NOTE]", "Note")
    .replaceAll("[!WARNING]", "Warning");
  expect(wordsOf(textIn(tree, ["Lbl"]))).toBe(wordsOf(expected));
});

test("veraPDF passes all twenty as PDF/UA-1", () => {
  expect(Object.values(judge("ua1", pdfs))).toEqual(Array.from({ length: 20 }, () => []));
});
