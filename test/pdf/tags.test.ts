import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import {
  block,
  blockquote,
  cell,
  columns,
  divider,
  figure,
  flow,
  footnote,
  grid,
  heading,
  image,
  layout,
  link,
  list,
  pageCount,
  pageNumber,
  pageOf,
  pageTemplate,
  qrCode,
  rect,
  region,
  render,
  renderStream,
  row,
  section,
  span,
  table,
  tableRow,
  termList,
  text,
  toc,
  watermark,
} from "octavo";
import { math } from "octavo/math";
import { expect, test } from "vitest";
import { conformingCases, renderGenerated } from "../support/conforming.js";
import { hasOwnOrder, SEED } from "../support/generated.js";
import { BARE, lines, names, paginate, small } from "../support/pages.js";
import { elementsOf, outlineOf, readStructure, textIn } from "../support/structure.js";

const hills = readFileSync("docs/examples/hills.png");
const tagged = (doc) => doc.putMetadata({ title: "Sample", lang: "en" }).putOptions({ standards: ["PDF/UA-1"] });
const structureOf = (doc) => readStructure(render(tagged(doc)));
const outline = async (doc) => (await structureOf(doc)).tree.kids.map(outlineOf).join(" ");

test("a heading, a paragraph, a list and an image have their roles, in reading order", async () => {
  const picture = image(hills, { alt: "Hügel (two)", width: 50 });
  const { tree } = await structureOf(
    flow([heading(1, "Title"), "Words", list(["a", ["b", list(["c"])]], { ordered: true }), picture]),
  );
  expect(outlineOf(tree)).toBe(
    "Document(H1(Title) P(Words) L(LI(Lbl(1.) LBody(P(a))) LI(Lbl(2.) LBody(P(b) L(LI(Lbl(–) LBody(P(c))))))) Figure())",
  );
  expect([elementsOf(tree, "Figure")[0].alt, elementsOf(tree, "L")[0].attributes]).toEqual([
    "Hügel (two)",
    "<< /O /List /ListNumbering /Decimal >>",
  ]);
});

test("a captioned table over three pages is one element, with its header once", async () => {
  const carry = { initial: 0, add: (sum) => sum + 1, forward: (sum) => [`to${sum}`], brought: (sum) => [`from${sum}`] };
  const rows = table(
    names("r", 40).map((name) => [name]),
    { ...BARE, header: ["Head"], footer: ["Foot"], carry },
  );
  const doc = small({ linesPerPage: 19 }, figure(rows, { caption: "Rows", numbered: false }));
  const { tree, artifacts } = await structureOf(doc);
  const body = names("r", 40)
    .map((name) => `TR(TD(${name}))`)
    .join(" ");
  expect([layout(doc).pages.length, outlineOf(tree)]).toEqual([
    3,
    `Document(Div(Table(TR(TH(Head)) ${body} TR(TD(Foot))) Caption(P(Rows))))`,
  ]);
  expect(artifacts).toMatch(/^to17\s*Head\s*from17\s*to33\s*Head\s*from33\s*$/);
});

test("cells say what they head and span, and one that crosses pages is one element", async () => {
  const rows = [[cell("Side", { scope: "row", rowSpan: 8 }), "a1"], ...names("a", 7, 2).map((name) => [name])];
  const { tree } = await structureOf(small({}, table(rows, { ...BARE, header: [cell("Top", { colSpan: 2 })] })));
  expect(elementsOf(tree, "TH").map((each) => [textIn(each).trim(), each.attributes])).toEqual([
    ["Top", "<< /O /Table /Scope /Column /ColSpan 2 >>"],
    ["Side", "<< /O /Table /Scope /Row /RowSpan 8 >>"],
  ]);
  const split = table([tableRow(["x", lines("b", 8)], { keepTogether: "prefer" })], BARE);
  expect(await outline(small({}, split))).toBe("Table(TR(TD(P(x)) TD(P(b1 b2 b3 b4 b5 b6 b7 b8))))");
});

test("a row that spans cover is left out, and they span one less", async () => {
  const rows = [[cell("a", { rowSpan: 3 }), cell("b", { rowSpan: 2 })], [], ["c"]];
  const { tree } = await structureOf(flow(table(rows)));
  expect([outlineOf(tree), elementsOf(tree, "TD").map(({ attributes }) => attributes)]).toEqual([
    "Document(Table(TR(TD(a) TD(b)) TR(TD(c))))",
    ["<< /O /Table /RowSpan 2 >>", undefined, undefined],
  ]);
});

test("a paragraph or an item that crosses columns and pages is one element", async () => {
  expect(await outline(small({}, columns([lines("a", 13), list([lines("b", 9), "c"])], { count: 2 })))).toBe(
    `P(${names("a", 13).join(" ")}) L(LI(Lbl(•) LBody(P(${names("b", 9).join(" ")}))) LI(Lbl(•) LBody(P(c))))`,
  );
});

test("links, notes and other languages are elements inside their paragraph", async () => {
  const words = [
    "See ",
    link("https://example.com", "this"),
    footnote("A note."),
    " or ",
    span("dies", { lang: "de" }),
    ".",
  ];
  const { tree } = await structureOf(flow(text(words)));
  expect(outlineOf(tree)).toBe("Document(P(See Link(this @) Link(1 @) Note(Lbl(1) P(A note.)) or Span(dies) .))");
  expect(elementsOf(tree, "Span")[0].lang).toBe("de");
});

test("a picture or a formula in a line is an element between its words", async () => {
  const picture = rect({ width: 5, height: 5, fill: "red", alt: "box" });
  expect(await outline(flow(text(["a", picture, "b", math("x"), "c"])))).toBe("P(a Figure() b Formula() c)");
});

test("a marker is one label, and a paragraph where its list has been given another role", async () => {
  const marked = (options) => flow(list(["a"], { marker: ["1", span("x", { weight: "bold" })], ...options }));
  expect(await outline(marked({}))).toBe("L(LI(Lbl(1x) LBody(P(a))))");
  expect(await outline(marked({ role: "quote" }))).toBe("BlockQuote(P(1x) P(a))");
});

test("the contents link to their headings, and a number that comes late stays in its place", async () => {
  const doc = flow([
    toc(),
    text(["On ", pageOf("end"), " of ", pageCount()]),
    heading(1, "End", { id: "end", breakBefore: true }),
  ]);
  expect(await outline(doc)).toBe("TOC(TOCI(Link(@ End 2))) P(On 2 of 2) H1(End)");
});

test("terms, quotations and given roles", async () => {
  const content = [
    block("Title", { role: "h1" }),
    block(
      [
        termList([
          ["t", "d"],
          ["u", "e"],
        ]),
        blockquote("q"),
      ],
      { role: "section" },
    ),
    block(["x = ", rect({ width: 5, height: 5 })], { role: "formula", alt: "x is a square" }),
    figure(image(hills, { width: 20 }), { alt: "Hills", caption: "View", numbered: false }),
    qrCode("hello"),
  ];
  const { tree } = await structureOf(flow(content));
  expect(outlineOf(tree)).toBe(
    "Document(H1(Title) Sect(L(LI(Lbl(t) LBody(P(d))) LI(Lbl(u) LBody(P(e)))) BlockQuote(P(q))) Formula(x =) Div(Figure() Caption(P(View))) Figure())",
  );
  expect(elementsOf(tree).flatMap(({ alt }) => alt ?? [])).toEqual(["x is a square", "Hills", "hello"]);
});

test("furniture and decoration are artifacts, but a letterhead and a sidebar are content", async () => {
  const regions = [
    region({ name: "header" }),
    region({ name: "body", width: 100 }),
    region({ name: "side", role: "sidebar", x: 120, width: 70 }),
    region({ name: "footer" }),
  ];
  const doc = small(
    { pageTemplate: pageTemplate({ width: 200, height: 100, margin: 0, regions }), footer: text(["f", pageNumber()]) },
    [lines("a", 9), divider(), block("hidden", { role: "decoration" }), image(hills, { alt: "", width: 9 })],
  ).addSection([
    section({ region: "header", pages: "first", content: "Letterhead" }),
    section({ region: "side", content: lines("s", 9) }),
    watermark("Draft"),
  ]);
  const { tree, artifacts, unmarked } = await structureOf(doc);
  expect(outlineOf(tree)).toBe(
    `Document(P(Letterhead) P(${names("a", 9).join(" ")}) Sect(P(${names("s", 9).join(" ")})))`,
  );
  expect([artifacts.replace(/\s|\u200b/g, ""), unmarked]).toEqual(["f1Drafthiddenf2Draft", ""]);
});

test("a line that ends at a space keeps it, and one that ends in a word does not", () => {
  const doc = tagged(small({ width: 30 }, "aaaa bbbb-cccc"));
  const spaces = (pdf) =>
    Buffer.from(pdf)
      .toString("latin1")
      .match(/\[\(.*?\)\]TJ/gs)
      .map((line) => line.replace(/\)-?\d+\(/g, "").length);
  expect(
    spaces(render(doc)).map((length, index) => length - spaces(render(small({ width: 30 }, "aaaa bbbb-cccc")))[index]),
  ).toEqual([2, 0, 0]);
});

test("a stream has the same bytes, and tags move nothing", async () => {
  const rows = names("r", 3000).map((name) => [name, "x"]);
  const plain = flow(
    table(() => rows, { header: ["a", "b"] }),
    { footer: text([pageNumber(), " of ", pageCount()]) },
  );
  const doc = tagged(plain).putOptions({ standards: ["PDF/UA-1", "PDF/A-2b"] });
  expect(Buffer.from(await new Response(renderStream(doc)).arrayBuffer()).equals(render(doc))).toBe(true);
  expect(layout(doc)).toEqual(layout(plain));
});

test("the text of a row inside a row is in the tree when both cross pages", async () => {
  const doc = small({}, row([row([[text("a"), lines("b", 6)], []]), []]));
  const { tree } = await readStructure(render(tagged(doc)));
  expect(textIn(tree).replace(/\s/g, "")).toBe("ab1b2b3b4b5b6");
});

test("in any document the tree has every word once and in order, and each table, list and heading once", async () => {
  const wordsIn = (text) => text.replace(/\s/g, "").match(/w\d+z/g) ?? [];
  // An alt stands for all that is inside its node.
  const partsOf = (model) => model.children.flatMap((child) => (child.options?.alt ? [] : [child, ...partsOf(child)]));
  let checked = 0;
  await fc.assert(
    fc.asyncProperty(conformingCases, async (given) => {
      const { model, pdf } = renderGenerated(given, ["PDF/UA-1"]) ?? {};
      if (!pdf) return;
      const { tree, unmarked } = await readStructure(pdf);
      const inOrder = (words) => (hasOwnOrder(model) ? words.toSorted() : words);
      expect([inOrder(wordsIn(textIn(tree, ["Note", "TOC"]))), unmarked]).toEqual([inOrder(model.words), ""]);
      const notes = elementsOf(tree, "Note").map((note) => wordsIn(textIn(note)).join());
      expect(notes.sort()).toEqual(model.notes.map(({ words }) => words.join()).sort());
      // A role takes the place of a list's or a heading's tag, but goes round a table's.
      const keepsTag = ({ type, options }) => type === "table" || !options.role;
      const count = (type) => partsOf(model).filter((part) => part.type === type && keepsTag(part)).length;
      const found = (...types) => elementsOf(tree).filter(({ type }) => types.includes(type)).length;
      const titledContents = partsOf(model).filter(({ type, options }) => type === "toc" && options.title).length;
      const headers = partsOf(model)
        .filter(({ type }) => type === "table")
        .flatMap(({ header, hasFooter }) => [header, hasFooter].filter(Boolean));
      expect([found("Table"), found("TR"), found("L"), found("H1", "H2")]).toEqual([
        count("table"),
        partsOf(model).filter(({ type, children }) => type === "tableRow" && children.length > 0).length +
          headers.length,
        count("list") + count("termList"),
        count("heading") + titledContents + 1,
      ]);
      expect(elementsOf(tree, "Table").flatMap(({ kids }) => kids.filter(({ type }) => type !== "TR"))).toEqual([]);
      checked++;
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 60) },
  );
  expect(checked).toBeGreaterThan(40);
}, 600_000);

test("an item of a grid that starts on a later page than its neighbour is still read first", async () => {
  const content = grid(["first", block(lines("b", 7))], { columns: 2, alignItems: "end" });
  expect(paginate({}, content)[1]).toContain("first");
  const { tree } = await readStructure(render(tagged(small({}, content))));
  expect(textIn(tree).replace(/\s/g, "")).toBe("firstb1b2b3b4b5b6b7");
});

test("marks and saved states nest, even where a watermark waits for the page count", () => {
  const doc = small({}, lines("a", 7)).addSection(watermark(pageCount()));
  const file = Buffer.from(render(tagged(doc)));
  const streams = new Map(
    Array.from(
      file.toString("latin1").matchAll(/(\d+) 0 obj\n<<\n(\/Filter \/FlateDecode\n)?\/Length (\d+)\n>>\nstream\n/g),
      (found) => {
        const stored = file.subarray(found.index + found[0].length).subarray(0, Number(found[3]));
        return [found[1], (found[2] ? inflateSync(stored) : stored).toString("latin1")];
      },
    ),
  );
  const content = /\/Contents \[(.*?)\]/
    .exec(file.toString("latin1"))[1]
    .match(/\d+(?= 0 R)/g)
    .map((id) => streams.get(id))
    .join("");
  const open = [];
  for (const [operator] of content.matchAll(/(B[MD]C|EMC|^q|^Q)$/gm)) {
    if (operator === "EMC" || operator === "Q") expect(open.pop()).toMatch(operator === "Q" ? /q/ : /^B/);
    else open.push(operator);
  }
  expect([open, content]).toEqual([[], expect.stringContaining("q\n")]);
});
