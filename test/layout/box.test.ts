// Every flow node has the same box.
import {
  block,
  blockquote,
  cell,
  columns,
  divider,
  ellipse,
  figure,
  fixed,
  flow,
  heading,
  layout,
  line,
  link,
  list,
  numberOf,
  page,
  pageOf,
  pageTemplate,
  polygon,
  qrCode,
  rect,
  region,
  render,
  row,
  space,
  svg,
  table,
  termList,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, find, lines, linesOf, names, paginate, small, textsOf, within } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const place = ({ x, y, width, height }) => [x, y, width, height];
const boxesOf = (doc) => layout(doc).pages.flatMap(within);
const named = (doc, id) => boxesOf(doc).find((box) => box.name === id);
const tall = (...content) => small({ linesPerPage: 40 }, ...content);
const TIGHT = { spaceBefore: 0, spaceAfter: 0 };

/** Each makes a node that is two lines tall, and shows "n1" and "n2" if it has text. */
const NODES = {
  text: (options) => text("n1\nn2", options),
  heading: (options) => heading(4, "n1\nn2", { ...TIGHT, lineHeight: 1.25, keepWithNext: false, ...options }),
  block: (options) => block(["n1", "n2"], options),
  list: (options) => list(["n1", "n2"], { gap: 0, marker: "", indent: 0, ...options }),
  termList: (options) => termList([["n1", "n2"]], { gap: 0, ...options }),
  blockquote: (options) => blockquote(["n1", "n2"], { ...TIGHT, padding: 0, ...options }),
  figure: (options) => figure(["n1", "n2"], { ...TIGHT, align: "start", ...options }),
  row: (options) => row([["n1", "n2"]], options),
  columns: (options) => columns(["n1", "n2"], { count: 1, ...options }),
  table: (options) => table([["n1"], ["n2"]], { ...BARE, width: "100%", ...options }),
  picture: (options) => svg('<svg viewBox="0 0 1 1"/>', { width: "100%", height: 20, ...options }),
  shape: (options) => ellipse({ width: "100%", height: 20, ...options }),
};

describe.each(Object.entries(NODES))("%s", (kind, make) => {
  test("has its own box, with an id, spacing, a width and a place", () => {
    const doc = tall("a", make({ id: "n", spaceBefore: 5, spaceAfter: "1em", width: 100, x: 30 }), "b");
    expect(place(named(doc, "n"))).toEqual([30, 15, 100, 20]);
    expect(find(doc, "line").at(-1).y).toBe(43);
    // There is no other box round it.
    expect(layout(doc).pages[0].regions[0].children[0].children[1].name).toBe("n");
  });

  test("is aligned in its parent, and no wider than its maxWidth", () => {
    expect(place(named(tall(make({ id: "n", maxWidth: 80, align: "center" })), "n"))).toEqual([60, 0, 80, 20]);
  });

  test("with a y, leaves the flow", () => {
    const doc = tall("a", make({ id: "n", y: 100 }), "b");
    expect(named(doc, "n").y).toBe(100);
    expect(find(doc, "line").at(-1).y).toBe(10);
  });

  test("obeys keeps and forced breaks", () => {
    const pageOfNode = (options, before, ...after) =>
      layout(small({}, lines("a", before), make({ id: "n", ...options }), ...after)).pages.map((each) =>
        within(each).some((box) => box.name === "n"),
      );
    expect(pageOfNode({ keepTogether: true, ...(kind === "text" && { widows: 1, orphans: 1 }) }, 4)).toEqual([
      false,
      true,
    ]);
    expect(pageOfNode({ keepWithNext: true }, 3, "b")).toEqual([false, true]);
    expect(pageOfNode({ breakBefore: true }, 1)).toEqual([false, true]);
    expect(pageOfNode({ breakAfter: true }, 1, "b")).toEqual([true, false]);
  });

  test("can be referred to, counted and made a link", async () => {
    const node = make({ id: "n", counter: "thing", link: "https://example.com/", breakBefore: true });
    const doc = tall(text([link("#n", "see"), " ", numberOf("n"), " on ", pageOf("n")]), node);
    expect(textsOf(layout(doc).pages[0])).toEqual(["see 1 on 2"]);
    const { pages } = await readPdf(render(doc));
    expect(pages[1].links).toMatchObject([{ url: "https://example.com/", rect: [0, 380, 200, 400] }]);
  });

  test("with a role, keeps its content", () => {
    const doc = tall(make({ role: "section", id: "n" }));
    expect(named(doc, "n").type).toBe("section");
    expect(place(named(doc, "n"))).toEqual([0, 0, 200, 20]);
  });
});

test.each(["text", "heading", "block", "row", "columns", "figure"])(
  "padding and a border go round the content of %s",
  (kind) => {
    const doc = tall(NODES[kind]({ id: "n", padding: "0.5em", border: 1, background: "#eee" }));
    expect(place(named(doc, "n"))).toEqual([0, 0, 200, 30]);
    expect(linesOf(named(doc, "n")).map(({ x, y }) => [x, y])).toEqual([
      [5, 5],
      [5, 15],
    ]);
  },
);

test("a picture's width and height include its padding, as a block's do", () => {
  const doc = tall(svg('<svg viewBox="0 0 2 1"/>', { id: "n", width: 60, padding: 10, align: "end" }));
  expect(place(named(doc, "n"))).toEqual([140, 0, 60, 40]);
  expect(failure(() => layout(tall(rect({ width: 10, padding: 5 })))).summary).toContain("leave no room");
});

test("a table with a height does not split, and a table that is kept together moves whole", () => {
  const rows = names("r", 3).map((name) => [name]);
  expect(paginate({}, lines("a", 3), table(rows, BARE))).toEqual([[...names("a", 3), "r1", "r2"], ["r3"]]);
  for (const options of [{ keepTogether: true }, { height: 40 }])
    expect(paginate({}, lines("a", 3), table(rows, { ...BARE, ...options }))).toEqual([names("a", 3), names("r", 3)]);
});

describe("spacing does not change what a parent does with a node", () => {
  const spaced = (options) => table([["a"]], { width: 100, ...options });

  test.each([
    ["a figure centres a table", (node) => figure(node), 50],
    ["a row gives a table its width", (node) => row([node, "b"]), 0],
  ])("%s", (_name, parent, x) => {
    for (const options of [{}, { spaceAfter: 6 }]) {
      const [box] = find(tall(parent(spaced(options))), "table");
      expect([box.x, box.width]).toEqual([x, 100]);
    }
  });
});

describe("gap", () => {
  const tops = (...content) => find(tall(...content), "line").map(({ text, y }) => `${text} ${y}`);

  test("leaves a child with a y where it is, and the next child under the one before", () => {
    expect(tops(block(["a", block("z", { y: 200 }), "next"], { gap: 6 }))).toEqual(["a 0", "z 200", "next 16"]);
  });

  test("is only between children that take room", () => {
    const content = [text(""), "a", block([]), "b", text("")];
    expect(tops(block(content, { gap: 6, padding: 1 }), "c")).toEqual(["a 1", "b 17", "c 28"]);
  });

  test("collapses with the children's own spacing, and stands on both sides of a space", () => {
    const content = ["a", text("b", { spaceBefore: 9 }), space(10), "c"];
    expect(tops(block(content, { gap: 6 }))).toEqual(["a 0", "b 19", "c 51"]);
  });

  test("vanishes at a page's edge", () => {
    const pages = layout(small({}, block(names("p", 4), { gap: 10 }))).pages;
    expect(pages.map((each) => linesOf(each).map(({ y }) => y))).toEqual([[0, 20, 40], [0]]);
  });
});

describe("a length in ems gives the bytes of the same length in points", () => {
  const cells = [
    ["a", "b"],
    ["c", "d"],
  ];
  // Each is given a function from a number of ems to a length. The font size is 8 pt.
  const CONTENT = {
    "a box": (em) =>
      block("a", {
        width: em(9),
        maxWidth: em(8),
        height: em(5),
        x: em(1),
        y: em(2),
        radius: em(0.5),
        border: em(0.25),
      }),
    "a border with a colour": (em) => block("a", { border: { left: { width: em(0.5), color: "red" } } }),
    "a text style": (em) => text("a b", { letterSpacing: em(0.125), indent: em(2), underline: { width: em(0.25) } }),
    "a font size": (em) => text("a", { size: em(1.5) }),
    shrinkTo: (em) => text("a\nb\nc", { shrinkTo: { height: em(3) } }),
    "a table": (em) =>
      table(cells, {
        width: em(15),
        padding: em(0.5),
        border: em(0.125),
        columns: [{ fixed: em(4) }, { share: 1, min: em(3) }],
      }),
    "an auto column": (em) => table(cells, { columns: [{ auto: true, min: em(6), padding: em(1) }, {}] }),
    "a cell": (em) => table([[cell("a", { padding: em(1), border: em(0.25) })]]),
    "a row": (em) => row(["a", "b"], { gap: em(2), columns: [{ fixed: em(5) }, { share: 1 }] }),
    "a row in an auto column": (em) => table([[row([block("a", { width: em(3) }), "b"], { gap: em(2) })]]),
    columns: (em) => columns(["a", "b"], { gap: em(3), rule: em(0.25) }),
    "a list of terms": (em) =>
      termList(
        [
          ["a", "b"],
          ["c", "d"],
        ],
        { gap: em(1), indent: em(2) },
      ),
    "a space and a divider": (em) => ["a", space(em(2)), divider({ thickness: em(0.25) })],
    "a picture": (em) => svg('<svg viewBox="0 0 2 1"><rect width="1" height="1"/></svg>', { width: em(4) }),
    "a picture in a line": (em) => text(["a", rect({ width: em(1), height: em(2) })]),
    "a QR code": (em) => qrCode("a", { size: em(6) }),
    "a rectangle": (em) => rect({ width: em(5), radius: em(1), stroke: { width: em(0.25), dash: [em(1), em(0.5)] } }),
    "a line": (em) => [line({ stroke: em(0.5) }), line({ to: [em(3), em(2)] })],
    "a polygon": (em) =>
      polygon([
        [0, 0],
        [em(3), 0],
        [em(1), em(2)],
      ]),
  };
  const inEms = (ems) => `${ems}em`;
  const inPoints = (ems) => 8 * ems;
  const expectSameBytes = (make) => expect(render(make(inEms))).toEqual(render(make(inPoints)));

  test.each(Object.entries(CONTENT))("in %s", (_name, content) => {
    expectSameBytes((em) => tall(content(em)));
  });

  test("in a page template, where an em is the document's base size", () => {
    const options = { text: { size: 8 } };
    const template = (em) =>
      pageTemplate({
        width: em(30),
        height: em(40),
        margin: em(2),
        regions: [region({ name: "body", y: em(5), width: em(20) })],
      });
    expectSameBytes((em) => flow(text("a", { align: "end" }), { pageTemplate: template(em), options }));
    expectSameBytes((em) => fixed([page({ width: em(60), height: em(60), blocks: "a" })], { options }));
  });

  test("at the node's own font size", () => {
    expect(place(named(tall(block("a", { id: "n", width: "3em", text: { size: 20 } })), "n"))[2]).toBe(60);
  });
});

test("a box option that a line of text would ignore is an error", () => {
  expect(failure(() => text(["a", text("b", { background: "red" })]))).toMatchObject({
    path: "content[1]",
    summary: 'A text with the option "background" cannot stand inside a line of text.',
  });
});

describe("a child's own width in a row", () => {
  const widthInRow = (options) => named(tall(row([block("a", { id: "n", ...options }), "b"], { gap: 0 })), "n").width;

  test("is in ems of the child's font size", () => {
    expect(widthInRow({ width: "3em", text: { size: 20 } })).toBe(60);
  });

  test("is limited by a maxWidth that is a percentage of the row", () => {
    expect(widthInRow({ width: "50%", maxWidth: "40%" })).toBe(widthInRow({ width: "40%" }));
  });

  test("leaves room for the child's x", () => {
    expect(widthInRow({ x: 10, width: 50 })).toBe(50);
  });
});

describe("a height reaches the content", () => {
  const child = (options, rowOptions) =>
    named(tall(row([block("a", { id: "n", ...options }), "b"], { height: 100, ...rowOptions })), "n");

  test("a row stretches its children to it, or aligns them in it", () => {
    expect(child({ background: "red" }).height).toBe(100);
    expect(child({}, { valign: "bottom" }).y - child({}).y).toBe(90);
  });

  test("a stretched child aligns its content, and a picture's box stretches too", () => {
    const picture = rect({ id: "p", width: 10, background: "red" });
    const doc = tall(row([block(text("a", { id: "n" }), { valign: "bottom" }), picture, text("1\n2\n3", { id: "t" })]));
    expect(named(doc, "n").y - named(doc, "t").y).toBe(20);
    expect(named(doc, "p").height).toBe(30);
  });

  test("columns that are not balanced fill down to it", () => {
    const doc = tall(columns(lines("a", 10), { height: 60, balance: false }));
    expect(new Set(linesOf(layout(doc).pages[0]).map(({ x }) => x)).size).toBe(2);
  });

  test("a picture stands where valign says", () => {
    const at = (valign) => render(tall(svg('<svg viewBox="0 0 1 1"/>', { width: 20, height: 60, valign })));
    expect(at("middle")).toEqual(at(undefined));
    expect(at("bottom")).not.toEqual(at("middle"));
  });
});

test("maxWidth limits what an auto column measures, and a picture's width that follows from its height", () => {
  const doc = tall(
    row([text("word ".repeat(20), { maxWidth: 50 }), text("b", { id: "n" })], {
      gap: 0,
      columns: [{ auto: true }, { share: 1 }],
    }),
    svg('<svg viewBox="0 0 2 1"/>', { id: "p", height: 50, maxWidth: 50 }),
  );
  expect(named(doc, "n").x - named(doc, "p").x).toBe(50);
  expect(place(named(doc, "p")).slice(2)).toEqual([50, 25]);
});

test("a shape's default size leaves room for its x, padding and border", () => {
  const doc = tall(line({ id: "whole" }), line({ id: "line", padding: 4, border: 1 }), rect({ id: "rect", x: 20 }));
  expect(named(doc, "line").height).toBe(11);
  expect(named(doc, "rect").width).toBe(named(doc, "whole").width - 20);
});

test("a heading's size in ems is of its own font size", () => {
  for (const size of [20, "2.5em"])
    expect(place(named(tall(heading(1, "a", { id: "n", size, width: "3em", height: "2em" })), "n")).slice(2)).toEqual([
      60, 40,
    ]);
});

test("a list's marker stands beside the first line in the flow, and a role does not change the nesting", () => {
  const doc = tall(list([[block("stamp", { x: 80, y: 60 }), "body"]]));
  const yOf = (words) => linesOf(layout(doc).pages[0]).find(({ text }) => text === words).y;
  expect(yOf("•")).toBe(yOf("body"));
  const nested = (role) => render(tall(list(["a", list(["b"], { role })], { ordered: true })));
  expect(nested("section")).toEqual(nested(undefined));
});

describe("a cache does not change the result", () => {
  test("a long paragraph shrinks with its table, as a short one does", () => {
    const sizeOf = (count) => {
      const cells = [block(names("a", count).join("\n"), { width: 30 }), ...Array(6).fill("1,234,567,890.00")];
      return linesOf(layout(flow(table([cells]))).pages[0])[0].height;
    };
    expect(sizeOf(55)).toBe(sizeOf(40));
  });

  test("a picture that is used twice reports its diagnostics at both places", () => {
    const picture = svg('<svg viewBox="0 0 50 20"><text y="15">\u{10ff00}</text></svg>');
    const { diagnostics } = layout(flow([picture, "a", picture]).putOptions({ missingGlyph: "replace" }));
    expect(diagnostics.map(({ path }) => path)).toEqual(["content[0]", "content[2]"]);
  });
});

test.each([
  [{ backgroundColor: "red" }, 'did you mean "background"?'],
  [{ border: "1pt solid red" }, "pass { width, color, style }."],
  [{ padding: "1em 2em" }, "pass { top, right, bottom, left }."],
])("CSS's way to write %o gets a hint", (options, hint) => {
  expect(failure(() => text("a", options)).hint).toBe(hint);
});
