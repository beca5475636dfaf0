import { readFileSync } from "node:fs";
import { block, flow, heading, layout, link, render, section, table, text } from "octavo";
import { bibliography, html, markdown } from "octavo/markup";
import { math } from "octavo/math";
import { describe, expect, test } from "vitest";
import { failure, pagesOf, small } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { all, cells, DOT, laid, lossOf, remarks, runOf, said, targets } from "./reading.js";

const PNG = readFileSync("docs/examples/hills.png");
const placeOf = (action) => {
  const { code, details } = failure(action);
  return `${code} ${details.line}:${details.column}`;
};

test("inline styles get their faces", () => {
  const content = markdown("a **b** *c* `d  e`");
  expect(["b", "c", "d  e"].map((words) => runOf(content, words).font)).toEqual([
    "Inter-Bold",
    "Inter-Italic",
    "JetBrainsMono-Regular",
  ]);
});

test("a newline is a space, unless it is asked to break", () => {
  expect([said(markdown("a\nb  \nc")), said(markdown("a\nb", { breaks: true }))]).toEqual([
    ["a b", "c"],
    ["a", "b"],
  ]);
});

test("a BOM, CRLF or bytes change nothing", () => {
  const source = "# Title\n\n- a\n  b\n\n```\nx\ny\n```\n";
  const saved = `\ufeff${source.replaceAll("\n", "\r\n")}`;
  for (const each of [saved, Buffer.from(saved)])
    expect(render(flow(markdown(each)))).toEqual(render(flow(markdown(source))));
  expect(failure(() => markdown(Buffer.from("Gr\xfc\xdfe", "latin1"))).summary).toContain("UTF-8");
});

describe("tables", () => {
  test("paginate under their header", () => {
    const pages = pagesOf(
      flow(markdown(`| No |\n|-|\n${Array.from({ length: 80 }, (_, n) => `| ${n} |`).join("\n")}`)),
    );
    expect(pages.map((page) => page[0])).toEqual(["No", "No", "No"]);
    expect(pages.flatMap((page) => page.slice(1))).toEqual(Array.from({ length: 80 }, (_, n) => String(n)));
  });

  test("keep the cells that a row has too many", () => {
    const content = markdown("> a | b\n> -|-\n> | 1 | `x|y` | z \\| w |\n> | 2", { allow: ["unsupported_element"] });
    expect(cells(content)).toEqual([
      ["a", "b"],
      ["1", "x|y | z | w"],
      ["2", ""],
    ]);
    expect(remarks(content)).toEqual(["unsupported_element (line 3, column 1)"]);
  });

  test("need no header or no rows, and split a row that no page holds", () => {
    expect([cells(markdown("| | |\n|-|-|\n|a|b|")), cells(markdown("|a|\n|-|"))]).toEqual([[["a", "b"]], [["a"]]]);
    expect(said(markdown(`|a|\n|-|\n|${"x<br>".repeat(90)}|`)).filter((line) => line === "x")).toHaveLength(90);
  });
});

test("lists keep their numbers, and tasks have boxes", () => {
  expect(said(markdown("7. a\n   1. b\n      - c\n8. d"))).toEqual(["7.", "a", "1.", "b", "•", "c", "8.", "d"]);
  const lines = all(markdown("- [x] a\n- [ ] b\n- [c]"), "line");
  expect(lines.map(({ text, pictures }) => pictures?.[0].alt ?? text)).toEqual(["☑", "a", "☐", "b", "•", "[c]"]);
});

test("code wraps and breaks over pages, and loses nothing", () => {
  const lines = Array.from({ length: 120 }, (_, n) => `${" ".repeat(n % 4)}${n}${"-x".repeat(n)}`);
  const pages = pagesOf(flow(markdown(`\`\`\`\n${lines.join("\n")}\n\`\`\``)));
  expect(pages.length).toBeGreaterThan(2);
  expect(pages.flat().join("")).toBe(lines.join(""));
});

test.each(["\\newpage", "\\pagebreak", "<!-- pagebreak -->", '<div style="page-break-after: always"></div>'])(
  "%s breaks the page",
  (mark) => {
    expect(pagesOf(flow(markdown(`a\n\n${mark}\n\nb`)))).toEqual([["a"], ["b"]]);
  },
);

test("a heading stays with its paragraph", () => {
  expect(pagesOf(small({ linesPerPage: 7 }, markdown("a\\\nb\\\nc\n\n#### T\n\nd\\\ne")))).toEqual([
    ["a", "b", "c"],
    ["T", "d", "e"],
  ]);
});

describe("links", () => {
  test("bare addresses are links, and file names are not", () => {
    const content = markdown("See https://a.example/x%20y, www.b.example/z and me@c.com, not README.md.");
    expect(targets(content)).toEqual(["https://a.example/x%20y", "http://www.b.example/z", "mailto:me@c.com"]);
    expect(said(content)).toEqual(["See https://a.example/x%20y, www.b.example/z and me@c.com, not README.md."]);
  });

  test.each([
    "javascript:alert(1)",
    "<JaVa&#9;Script:x>",
    "file:///etc/passwd",
    "data:text/html,x",
    "ms-msdt:/id",
    "<\u0001javascript:x>",
  ])("%s is only text", (href) => {
    const content = markdown(`a\n\n[click](${href})`, { baseUrl: "https://a.example/" });
    expect([said(content), targets(content)]).toEqual([["a", "click"], []]);
    expect(remarks(content)[0]).toMatch(/^link_ignored \(line 3/);
  });

  test("relative ones need a base", () => {
    const source = "[a](../x.md#y) [b](/z) [c](?q)";
    expect(targets(markdown(source))).toEqual([]);
    expect(targets(markdown(source, { baseUrl: "https://a.example/d/e/f" }))).toEqual([
      "https://a.example/d/x.md#y",
      "https://a.example/z",
      "https://a.example/d/e/f?q",
    ]);
  });

  test("headings have anchors", async () => {
    const source =
      "[a](#größe--art) [b](#Twice-1) [c](#own) [d](#old)\n\n# Größe & *Art*\n\n\\newpage\n\n# Twice\n\n\\newpage\n\n# Twice\n\n\\newpage\n\n<a name=old></a>\n\n# X {#own}";
    const { pages } = await readPdf(render(flow(markdown(source))));
    expect(pages[0].links.map(({ page }) => page)).toEqual([1, 3, 4, 4]);
  });

  test("each text has its own anchors, and the document's too", async () => {
    const letter = markdown("# Terms\n\n[up](#terms) [out](#end) [gone](#nowhere)");
    const sections = [letter, letter, block(text(link("#terms", "first")), { id: "end" })].map((content) =>
      section({ content, restartNumbering: true }),
    );
    const doc = flow([], { sections });
    const { pages } = await readPdf(render(doc));
    expect(pages.map(({ links }) => links.map(({ page }) => page))).toEqual([[1, 3], [2, 3], [1]]);
    expect(layout(doc).diagnostics.map(({ type }) => type)).toEqual(["link_ignored", "link_ignored"]);
  });
});

describe("footnotes", () => {
  test("one may be marked twice, and one with no mark is reported", () => {
    const content = markdown("a[^x] b[^y] c[^x]\n\n[^x]: First[^x]\n\n    more\n[^y]: <b>Second</b>\n[^z]: Unused", {
      allow: ["left_out"],
    });
    expect(said(content)).toEqual(["a1 b2 c1", "1", "First1", "more", "2", "Second"]);
    expect(remarks(content)).toEqual(["left_out (line 7, column 1)"]);
  });

  test("one in another has its place", () => {
    expect(placeOf(() => markdown("a[^x]\n\n[^x]: b[^y]\n[^y]: c"))).toBe("invalid_input 3:8");
  });
});

describe("images", () => {
  test("come from the files, however their names are spelt, or from data URLs", () => {
    const source = `![a](./my%20hills.png?raw=1)\n\n![b](data:image/png;base64,${PNG.toString("base64")})\n\n![c](<data:image/svg+xml,${encodeURIComponent(DOT)}>)`;
    for (const files of [{ "my hills.png": PNG }, new Map([["./my hills.png", PNG]])])
      expect(all(markdown(source, { files }), "picture").map(({ name, width }) => [name, width])).toEqual([
        ["a", 360],
        ["b", 360],
        ["c", 30],
      ]);
  });

  test.each(["chart.png", "https://a.example/chart.png", "/etc/passwd", "constructor"])(
    "%s is an error that names it",
    (src) => {
      const make = () => markdown(`# T\n\ntext\nand ![x](${src})`, { files: {} });
      expect([placeOf(make), failure(make).summary.includes(src)]).toEqual(["invalid_image 4:5", true]);
    },
  );

  test("a damaged one is named too, and a missing one may be its alt", () => {
    expect(failure(() => markdown("![](a.png)", { files: { "a.png": PNG.subarray(0, 99) } })).summary).toContain(
      '"a.png"',
    );
    const content = markdown("![Build: passing](b.svg)", { missingImage: "alt" });
    expect([said(content), remarks(content)]).toEqual([["Build: passing"], ["missing_image (line 1, column 1)"]]);
  });

  test("one among words stands in the line, and shrinks to fit it", () => {
    const [line, , next] = all(markdown("a ![x](x) b<br><img src=x width=4000 alt=y>!", { files: { x: DOT } }), "line");
    expect([line.text, line.pictures[0].y + line.pictures[0].height, next.text]).toEqual(["a  b", line.baseline, "!"]);
  });
});

describe("formulas", () => {
  const alts = (source) =>
    all(markdown(source, { math }), "line").flatMap((line) => line.pictures?.map(({ alt }) => alt) ?? []);

  test.each(["From $5 to $10", "US$ 5 and US$ 6", "$5-$10", "\\$x$ and `$y$`", "$$ $$"])("%s has none", (source) =>
    expect(alts(source)).toEqual([]),
  );

  test("they are TeX only with the option", () => {
    expect(alts("$a_1 * b_2 * c$, and\n$$\nx\n+ y\n$$\n\n|h|\n|-|\n|$z$|")).toEqual(["a_1 * b_2 * c", "x\n+ y", "z"]);
    expect(said(markdown("$a$"))).toEqual(["$a$"]);
  });

  test("a label numbers one", () => {
    const content = markdown("$$a$$ {#first}\n\n$$b$$\n\n$$c$$ {#}\n\n[see](#first)", { math });
    expect([said(content).filter(Boolean), targets(content)]).toEqual([["(1)", "(2)", "see"], ["#first"]]);
  });

  test.each([
    ["# T\n\nsome\ntext $a + \\nope$", "invalid_input 4:11"],
    ["- $$\n  a +\n    \\nope b\n  $$", "invalid_input 3:5"],
    ["x $\\def\\a{\\a\\a}\\a$", /^limit_exceeded 1:/],
  ])("a fault in %j has its place", (source, place) =>
    expect(placeOf(() => markdown(source, { math }))).toMatch(place),
  );
});

describe("citations", () => {
  const works = bibliography(readFileSync("docs/examples/handbook.bib"), { title: false, style: "author-year" });

  test("are found in brackets", () => {
    const content = [
      markdown("a [see @tides2019, p. 7; @register2024]\n\nb [-@tides2019] [@me](https://a.example) [mail me@a.b]"),
      works,
    ];
    expect(said(content).slice(0, 2)).toEqual([
      "a (see Sample and Müster, 2019, p. 7; Sample Harbour Board, 2024)",
      "b (2019) @me [mail me@a.b]",
    ]);
  });

  test("are text where there is no bibliography", () =>
    expect(said(markdown("Thanks, [@ada]!"))).toEqual(["Thanks, [@ada]!"]));

  test("an unknown one has its place", () => {
    const make = () => laid([markdown("# T\n\nAs in\nthis [@tides2019; @tides219]."), works]);
    expect([placeOf(make), failure(make).hint]).toEqual(["invalid_input 4:19", 'did you mean "tides2019"?']);
  });
});

describe("HTML in it", () => {
  test("may lie round Markdown", () => {
    const [line] = all(markdown('<div align="right">\n\n**a**\n\n</div>'), "line");
    expect([line.x > 500, line.runs[0].font]).toEqual([true, "Inter-Bold"]);
  });

  test("a tag that is only talked about swallows nothing", () => {
    expect(said(markdown("Use a <script> or <title> tag.\n\nMore<script>x</script>"))).toEqual([
      "Use a <script> or <title> tag.",
      "More",
    ]);
    expect(lossOf(markdown("a\n\n<!-- open\n\nb"))).toMatch(/^left_out/);
  });
});

describe("a theme", () => {
  test("restyles", () => {
    const theme = {
      text: { size: 9 },
      heading: { color: "teal" },
      h2: { size: 20 },
      link: { color: "red" },
      codeBlock: { text: { color: "blue" } },
    };
    const content = markdown("## a\n\n[b](https://a.example)\n\n    c", { theme });
    expect(["a", "b", "c"].map((words) => runOf(content, words))).toMatchObject([
      { size: 20, color: "#008080" },
      { size: 9, color: "#ff0000" },
      { color: "#0000ff", font: "JetBrainsMono-Regular" },
    ]);
  });

  test("replaces", () => {
    const theme = {
      heading: (content, { level }) => heading(level, ["§", level, content]),
      paragraph: (content) => ["¶", content].map((each) => block(each)),
      blockquote: () => "quote",
      codeBlock: (code, { language }) => `${language}:${code}`,
      list: (items, { ordered }) => `${items.length} ${ordered}`,
      table: (rows) => table(rows),
      image: (_, { src, title }) => `${src} ${title}`,
      divider: () => "* * *",
      link: (content, { href }) => [content, `<${href}>`],
      ...Object.fromEntries(["code", "strong", "emph", "strike", "footnote"].map((name) => [name, () => name[0]])),
    };
    const source =
      '## T\n> q\n```js\nx\n```\n1. a\n2. b\n\n|h|\n|-|\n|r|\n\n---\n![](x "t") [l](https://a.b) `.`**a** *a*~~a~~[^n]\n\n[^n]: n';
    expect(said(markdown(source, { theme, files: { x: DOT } }))).toEqual([
      "§2T",
      "quote",
      "js:x",
      "2 true",
      "r",
      "* * *",
      "¶",
      "x t l<https://a.b> cs esf",
    ]);
  });

  test("is checked", () => {
    expect(failure(() => markdown("", { theme: { h1: { sise: 3 } } })).path).toBe("theme.h1.sise");
    expect(failure(() => markdown("", { theme: { paragraf: {} } })).hint).toContain('"paragraph"');
    expect(failure(() => markdown("a", { theme: { paragraph: () => JSON.parse("{") } })).path).toBe("theme.paragraph");
  });
});

test("a fault in layout names the line", () => {
  expect(failure(() => laid(markdown("a\n\n> b\n>\n> ᚠ"))).path).toMatch(/\(line 5\)[^(]*$/);
});

test.each([
  ["quotes", () => markdown(`${">".repeat(50_000)} a`)],
  ["lists", () => markdown(`${"- ".repeat(50_000)}a`)],
  ["emphasis", () => markdown(`${"*a ".repeat(20_000)}b${" a*".repeat(20_000)}`)],
  ["notes", () => markdown(`${"[^a]: ".repeat(20_000)}b`)],
  ["tags", () => html("<div>".repeat(200_000))],
  ["attributes", () => html(`<p ${Array.from({ length: 50_000 }, (_, n) => `a${n}=1`).join(" ")}>`)],
  ["text", () => markdown("a".repeat(20_000_001))],
])("too many %s are refused", (_, make) => expect(failure(make).code).toBe("limit_exceeded"));

test("an escape stops a convention, and an id at the end finds a block", () => {
  expect(said(markdown("\\[toc\\]\n\n- \\[x\\] a\n\n# b \\{#c}"))).toEqual(["[toc]", "•", "[x] a", "b {#c}"]);
  expect(targets(markdown("[a](#z)\n\n<a id=z></a>"))).toEqual(["#z"]);
});

test("an empty link shows a heading's number, and a heading may have none", () => {
  const content = markdown("See [](#b)[](#c)[](#none).\n\n# A\n# C {#c -}\n# B", {
    theme: { heading: { numbered: true } },
  });
  expect(said(content)).toEqual(["See 2.", "1 A", "C", "2 B"]);
});

test.each([
  ['<div title="a>\n\nlost\n\n[x](https://a.example)', "left_out (line 3, column 1)"],
  ["<div><!-- a</div>\n\nlost\n\n<!-- b -->", "left_out (line 3, column 1)"],
  ["a[^none]", "unsupported_element (line 1, column 2)"],
])("%j is reported", (source, remark) => expect(remarks(markdown(source, { allow: ["left_out"] }))).toContain(remark));

test.each([
  ["![a](s) and\n![a](missing)", "invalid_image 2:1"],
  ["a x^ b\nc $x^$", /^invalid_input 2:/],
  ["> <div>\n> a\n> b <img src=q>\n", "invalid_image 3:5"],
])("the fault in %j has its own place", (source, place) => {
  expect(placeOf(() => markdown(source, { math, files: { s: DOT } }))).toMatch(place);
});

test("tags that two paragraphs mention do not pair, and a tall picture in a cell shrinks", () => {
  expect(said(markdown("Use <script> or <map>.\n\nkept\n\nEnd with </script>."))).toEqual([
    "Use <script> or <map>.",
    "kept",
    "End with .",
  ]);
  expect(
    cells(markdown("|a|\n|-|\n|x ![x](s)|", { files: { s: DOT.replace('height="20"', 'height="5000"') } })),
  ).toHaveLength(2);
});
