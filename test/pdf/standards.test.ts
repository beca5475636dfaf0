import { readFileSync } from "node:fs";
import { parseXml } from "@rgrove/parse-xml";
import { block, flow, heading, image, pageCount, rect, render, renderStream, row, table, text } from "octavo";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { expect, test } from "vitest";
import { jpeg } from "../picture/jpeg-files.js";
import { withRights } from "../support/fonts.js";
import { failure } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const hills = readFileSync("docs/examples/hills.png");
const under = (standards, content, metadata = { title: "Sample", lang: "en" }) =>
  flow(content, { metadata, options: { standards } });
const xmpOf = (pdf) => /<x:xmpmeta.*<\/x:xmpmeta>/s.exec(Buffer.from(pdf).toString())[0];
const faultsOf = (doc) => {
  const { code, details } = failure(() => render(doc));
  expect([code, details.faults.every(({ hint }) => hint)]).toEqual(["standard_violation", true]);
  return details.faults.map(({ path, message }) => `${path}: ${message}`);
};

test("the XMP says what the information does, and users' text stays text in it", async () => {
  const metadata = {
    title: "</rdf:li><x>& ]]> 🙂",
    author: "A & B",
    subject: "a\r\nb",
    keywords: ["<k>", "l"],
    lang: "de",
  };
  const pdf = render(under(["PDF/A-2b"], "a", { ...metadata, created: "2026-03-31T12:00:00+02:00" }));
  const found = (element, name) =>
    element.name === name ? [element] : (element.children ?? []).flatMap((child) => found(child, name));
  const fields = ["dc:title", "dc:creator", "dc:description", "pdf:Keywords", "xmp:CreateDate", "pdfaid:part"];
  const xmp = parseXml(xmpOf(pdf));
  const { Title, Author, Subject, Keywords, CreationDate } = (await readPdf(pdf)).info;
  expect(fields.map((name) => found(xmp, name)[0].text)).toEqual([
    Title,
    Author,
    Subject,
    Keywords,
    "2026-03-31T10:00:00Z",
    "2",
  ]);
  expect([Title, CreationDate]).toEqual([metadata.title, "D:20260331100000Z"]);
});

test("a file claims only what was asked for", () => {
  const claims = (standards) =>
    Buffer.from(render(under(standards, "a")))
      .toString()
      .match(/<pdf(a|ua)id:part>\d/g);
  expect([[], "PDF/A-3b", ["PDF/UA-1"], ["PDF/UA-1", "PDF/A-2b"]].map(claims)).toEqual([
    null,
    ["<pdfaid:part>3"],
    ["<pdfuaid:part>1"],
    ["<pdfaid:part>2", "<pdfuaid:part>1"],
  ]);
  expect(failure(() => under(["PDF/A-2b", "PDF/A-3b"], "a")).path).toBe("options.standards");
  expect(failure(() => under(["PDF/A-3B"], "a")).hint).toContain("PDF/A-3b");
});

test("XML that is supplied as Factur-X makes a PDF/A-3b file, and comes out as it went in", async () => {
  const data = new TextEncoder().encode("\ufeff<Invoice>Müller &amp; Co</Invoice>\r\n");
  const pdf = render(flow("a").attach({ name: "factur-x.xml", data, facturX: "EN16931" }));
  const reader = await getDocument({ data: pdf.slice(), verbosity: 0 }).promise;
  const { metadata } = await reader.getMetadata();
  const fields = ["pdfaid:part", "fx:documenttype", "fx:documentfilename", "fx:conformancelevel"];
  expect(fields.map((name) => metadata.get(name))).toEqual(["3", "INVOICE", "factur-x.xml", "EN 16931"]);
  expect((await reader.getAttachments())["factur-x.xml"].content).toEqual(data);
  await reader.destroy();
  expect(Buffer.from(pdf).toString()).toMatch(/\/AFRelationship \/Alternative.*\/AF \[/s);
  expect(failure(() => flow("a").attach({ name: "a.xml", data, facturX: "EN16931" })).path).toBe("name");
});

test("every cause is listed at once, each with its path", () => {
  const content = [
    heading(2, "a"),
    heading(4, "b"),
    image(hills),
    text("c", { color: { cmyk: [0, 0, 0, 100] } }),
    "ᚠ",
    text("d", { font: "Own" }),
  ];
  const doc = under(["PDF/A-2b", "PDF/UA-1"], content, { author: "a\uffff" })
    .addFont({ family: "Own", data: withRights(2) })
    .attach({ name: "a.csv", data: "a" })
    .putOptions({ missingGlyph: "replace" });
  expect(faultsOf(doc)).toEqual([
    "metadata.author: it has U+FFFF, which XML cannot hold",
    "metadata.title: there is no title",
    "metadata.lang: there is no language",
    'attachments[0]: PDF/A-2b allows no attachment such as "a.csv"',
    "content[2]: the picture has no alt",
    "content[3]: the colour cmyk(0, 0, 0, 100) has no profile",
    "content[4]: no font has U+16A0",
    "content[0]: a heading of level 2 comes first",
    "content[1]: a heading of level 4 follows one of level 2",
    "fonts[0]: the font Inter-Regular forbids embedding",
  ]);
});

test("levels of heading are judged in the order of reading, and not of drawing", () => {
  const tall = "a\n".repeat(70);
  const lanes = (first, second) => under(["PDF/UA-1"], row([[first, tall, heading(3, "c")], second]));
  expect(faultsOf(lanes(heading(1, "a"), heading(2, "b")))).toEqual([
    expect.stringContaining("level 3 follows one of level 1"),
  ]);
  expect(xmpOf(render(lanes([heading(1, "a"), heading(2, "b")], heading(1, "d"))))).toContain("pdfuaid");
});

const INK = { cmyk: [100, 0, 0, 0] };

test.each([
  ["a background", block("a", { background: INK })],
  ["a border", block("a", { border: { left: { width: 1, color: INK } } })],
  ["a table's rule", table([["a"], ["b"]], { border: { horizontal: { width: 1, color: INK } } })],
  ["an underline", text("a", { underline: { color: INK } })],
  ["a shape", rect({ width: 9, height: 9, fill: INK })],
  ["a number that comes late", [text(pageCount(), { color: INK }), block("b", { breakBefore: true })]],
  ["an image", image(jpeg({ ids: [1, 2, 3, 4] }), { alt: "Ink" })],
])("CMYK in %s breaks PDF/A, and not PDF/UA", (_, content) => {
  expect(faultsOf(under(["PDF/A-3b"], content))).toEqual([expect.stringMatching(/^content.*(cmyk|CMYK)/)]);
  expect(xmpOf(render(under(["PDF/UA-1"], content)))).toContain("pdfuaid");
});

test.each([
  [0, true],
  [4, true],
  [2 | 8, true],
  [0x100, false],
  [0x200, false],
])("a font with the rights %i may be embedded: %s", (rights, allowed) => {
  const doc = under(["PDF/A-2b"], text("a", { font: "Own" })).addFont({ family: "Own", data: withRights(rights) });
  if (allowed) expect(xmpOf(render(doc))).toContain("pdfaid");
  else expect(faultsOf(doc)).toHaveLength(1);
});

test("a string that is too long for PDF/A is named", () => {
  expect(faultsOf(under(["PDF/A-2b"], "a", { subject: "ü".repeat(16_383) }))).toEqual([
    "metadata.subject: it has over 16382 characters",
  ]);
});

test("a stream that cannot meet its standard ends in the error, before any claim", async () => {
  let sent = "";
  const reading = async () => {
    for await (const chunk of renderStream(under(["PDF/UA-1"], image(hills))))
      sent += Buffer.from(chunk).toString("latin1");
  };
  await expect(reading()).rejects.toMatchObject({ code: "standard_violation", path: "content" });
  expect(sent).not.toMatch(/pdfuaid|%%EOF/);
});
