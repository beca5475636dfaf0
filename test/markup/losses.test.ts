import { flow, layout, render, renderWithDiagnostics } from "octavo";
import { bibliography, html, htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { math } from "octavo/math";
import { describe, expect, test } from "vitest";
import { isCommentedOutValue } from "../../src/data/record.js";
import { parseYaml } from "../../src/data/yaml.js";
import { failure, textsOf } from "../support/pages.js";
import { cells, lossOf, remarks, said } from "./reading.js";

const UNCLOSED = "<p>One</p><!-- todo <p>Pay 5,000</p>";

describe("allow", () => {
  const allow = ["left_out"];

  test.each([html, markdown])("a fragment's loss is an error, unless that fragment allows it", (read) => {
    const source = read === html ? UNCLOSED : "One\n\n[^a]: A note";
    expect(lossOf(read(source))).toMatch(/^left_out/);
    const { diagnostics } = renderWithDiagnostics(flow(read(source, { allow })));
    expect(diagnostics).toMatchObject([{ level: "warning", type: "left_out" }]);
    expect(lossOf([read(source, { allow }), read(source)])).toMatch(/^left_out/);
  });

  test.each([htmlDocument, markdownDocument])("a document allows it for content that is added later", (read) => {
    const footer = html(UNCLOSED);
    expect(() => render(read("Text", { footer }))).toThrow(expect.objectContaining({ code: "content_lost" }));
    expect(renderWithDiagnostics(read("Text", { footer, allow })).diagnostics).toMatchObject([{ type: "left_out" }]);
  });

  test("a loss is reported after any number of warnings", () => {
    const tags = Array.from({ length: 200 }, (_, index) => `<t${index}>a</t${index}>`).join(" ");
    expect(lossOf(markdown(`${tags}\n\n[^a]: A note`))).toBe("left_out (line 3, column 1)");
  });
});

describe("text that a slip turns into markup", () => {
  test.each([
    [UNCLOSED, 11],
    ["<p>One</p><!-- todo <p>Pay 5,000</p><!-- note -->", 11],
    ['<p>One</p><p title="a>Pay 5,000</p>', 11],
    ['<p>One</p><p title="a>Pay 5,000</p><p class="b">Two</p>', 11],
    ["<p>if a<b and 5 more", 8],
    ["<p>if a<b and c</p><p>Two</p>", 8],
    ["<p>if a<b and c>d</p>", 8],
    ["<p>Write to <ada@example.com></p>", 13],
    ["<p>Dear <Customer Name>, pay</p>", 9],
    ["<p>Promise<void></p>", 11],
    ["<p>One</p Pay 5,000</p>", 7],
    ["<p>One<![CDATA[Pay 5,000]]></p>", 7],
    ['<script src="a.js"/><p>Pay 5,000</p><script>a()</script>', 1],
    ...["script", "style", "textarea", "title", "iframe", "template", "select", "video", "dialog"].map((name) => [
      `<p>One</p><${name}><p>Pay 5,000</p>`,
      11,
    ]),
  ])("in HTML: %s", (source, column) =>
    expect(lossOf(html(`\n${source}`))).toBe(`left_out (line 2, column ${column})`),
  );

  test.each(["if a<b and c>d", "<!-- todo\n\nPay 5,000", '<div title="a>\n\n# Pay 5,000\n\n<p class="b">'])(
    "in Markdown: %j",
    (source) => expect(lossOf(markdown(`One\n\n${source}`))).toMatch(/^left_out \(line 3,/),
  );

  test.each([
    "<p>a < b, 1<2 and <b>c",
    "<p>a</p><!--",
    "<body><p>a</p><!-- \n</body></html>",
    "<ul><li><span foo>one<li>two</ul>",
    '<p>a<o:p><my-icon><foo>b</p></foo><bar/><baz id="a"><svg><g></svg>',
    '<p style="font-family:"Times New Roman"">a</p>',
    "<!--[if !mso]><!--><p>a</p><!--<![endif]-->",
    "<div v-cloak x-data @click itemscope><input required foo>a",
    '<script>document.write("</p><script>a<\\/script>")</script>a',
  ])("is not seen in %s", (source) => expect(lossOf(html(source))).toBeUndefined());
});

describe("elements that paper cannot have", () => {
  test.each([
    '<iframe src="https://a.example/terms"></iframe>',
    '<iframe srcdoc="Pay 5,000"></iframe>',
    '<object data="terms.pdf"></object>',
    '<embed src="chart.svg">',
    "<canvas></canvas><script>draw()</script>",
  ])("%s is a loss", (source) => expect(lossOf(html(source))).toBe("unsupported_element (line 1, column 1)"));

  test.each([
    '<video src="https://a.example/a.mp4"></video>',
    '<iframe src="https://www.youtube.com/embed/a"></iframe>',
    "<canvas></canvas>",
  ])("%s is not", (source) => expect(lossOf(html(source))).toBeUndefined());

  test("a fraction in MathML is a loss", () => {
    expect(lossOf(html("<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>"))).toBe(
      "unsupported_element (line 1, column 7)",
    );
  });

  test("what an SVG cannot draw is a loss", () => {
    const source = '<svg width="9" height="9"><image href="a.png" width="9" height="9"/></svg>';
    expect(lossOf(html(source))).toBe("svg_unsupported (line 1, column 1)");
    expect(lossOf(html(source, { allow: ["svg_unsupported"] }))).toBeUndefined();
  });

  test("controls show what they show in a browser", () => {
    const source =
      "<textarea>a\n b</textarea><p><select multiple><option>c<option>d</select><p><button>1</button><button>2</button><input type=submit>";
    expect(said(html(source)).map((line) => line.replace(/[^\w ]/g, "").trim())).toEqual([
      "a",
      "b",
      "c  d",
      "1 2 Submit",
    ]);
  });
});

describe("Markdown", () => {
  test.each(["Dear <Customer Name>, pay <amount due> by <time>.", "x<y>z", "Promise<void>", "<Name>"])(
    "%s is printed as typed",
    (source) => expect([said(markdown(source)), remarks(markdown(source))]).toEqual([[source], []]),
  );

  test("an unknown tag that is closed, or a custom element, is markup", () => {
    expect(said(markdown("<foo>a</foo> <my-icon></my-icon>b <bar hidden>c"))).toEqual(["a b"]);
  });

  test("a footnote with no mark is reported at its own line, also if it holds HTML", () => {
    expect(lossOf(markdown("One\n\n[^a]: A <b>note</b>"))).toMatch(/^left_out \(line 3, column 1\)/);
  });

  test("a second footnote of one label is a loss", () => {
    expect(lossOf(markdown("a[^x]\n\n[^x]: One\n\n[^x]: Two"))).toBe("left_out (line 5, column 1)");
  });

  test("a surplus cell is a loss, unless a bar in code made it", () => {
    const header = "| a | b |\n| - | - |\n";
    expect(lossOf(markdown(`${header}| Bolts | nuts | 10 |`))).toBe("unsupported_element (line 3, column 1)");
    expect(cells(markdown(`${header}| \`x|y\` | 10 |`))[1]).toEqual(["x|y", "10"]);
  });

  test("a line that only looks like a link's definition is printed", () => {
    expect(said(markdown("[Total]: 5,000\n\n[unused]: https://a.example\n[//]: # (a comment)"))).toEqual([
      "[Total]: 5,000",
    ]);
  });
});

describe("front matter", () => {
  const textOf = (matter) => layout(markdownDocument(`---\n${matter}\n---\n`)).pages.flatMap(textsOf);

  test.each([
    "Invoice #1234",
    "Order #A-12 for Ada",
    "#1 supplier",
    "1.10",
    "007",
    "1e3",
    "True",
    "!Urgent notice",
    "&c and more",
  ])("the title %s is printed whole", (title) => expect(textOf(`title: ${title}`)).toEqual([title]));

  test("a comment stays a comment", () => {
    expect(textOf("# settings\ntitle: Invoice #12 # from the shop\nsubtitle: May # or June\nbreaks: true #2")).toEqual([
      "Invoice #12",
      "May",
    ]);
  });

  test.each(["Report  # 2 lines at most", "Report # shown on the cover", "Report # TODO"])(
    "%s has a comment",
    (title) => expect(textOf(`title: ${title}\npage: A4 # 210 by 297`)).toEqual(["Report"]),
  );

  test("other tools' keys are no loss, and the hint for text between two rules prints it", () => {
    expect(textOf("layout: post\npublishDate: 2026-03-31\nsidebar_position: 2")).toEqual([]);
    expect(said(markdown("***\nTo: Ada\n***\nBody"))).toEqual(["To: Ada", "Body"]);
  });

  test.each([
    ...[
      "Invoice # A-17",
      "Order # INV1234",
      "Report # 2026 edition",
      "Flat #12 # B",
      "Pressing the # key",
      "Page # of total",
    ].map((title) => `title: ${title}`),
    "To: Ada Lovelace\nAmount due: 5,000",
    "title: The #MeToo era",
    "title: Invoice # 1234",
    "author: Ada\nauthors: Bo",
  ])("%j is a loss", (matter) => {
    expect(lossOf(markdownDocument(`---\n${matter}\n---\n`))).toMatch(/^left_out/);
  });

  test("an author is printed without a title, and a header's own words on the title's page", () => {
    expect(textOf("author: Ada")).toEqual(["Ada"]);
    expect(textOf("title: Plan\nheader: Confidential").sort()).toEqual(["Confidential", "Plan"]);
    expect(textOf('title: Plan\nheader: "{title}"')).toEqual(["Plan"]);
  });
});

describe("a # in YAML data", () => {
  const flawsOf = (value) => {
    const text = `key: ${value}\n`;
    return parseYaml(text)
      .records[0]()
      .problems.filter((flaw) => !isCommentedOutValue(flaw, text));
  };

  test.each(["Order # INV-77", "12 Main St # B", "12 Main St #B, Springfield", "PO # 123 rush", "Order #A12"])(
    "%s needs quotes",
    (value) => expect(flawsOf(value)).toMatchObject([{ hint: "put the value in quotes." }]),
  );

  test.each([
    "2 # boxes of ten",
    "EUR # ISO 4217",
    "DE # 2 letters",
    "2026-03-31 # 30 days",
    '"Order" # A1',
    "#me.jpg",
  ])("%s has a comment", (value) => expect(flawsOf(value)).toEqual([]));
});

describe("citations and formulas", () => {
  const listed = (source) => bibliography(source, { full: true, title: false });

  test.each([
    "title={On $\\floor{2.5}$}",
    "title={\\nicefrac{1}{2} price}",
    "title={A}, crossref={none}",
    "author={A B}, author={C D}",
  ])("BibTeX's %s is a loss", (fields) =>
    expect(lossOf(listed(`@book{a,\n${fields}}`))).toMatch(/^bibtex_unknown \(line 2,/),
  );

  test("a title in YAML keeps its number, and an unclear comment is refused", () => {
    expect(said(listed("a:\n  title: Report #12")).join(" ")).toContain("Report #12");
    expect(failure(() => listed("a:\n  title: The #MeToo era")).path).toBe("source(line 2, column 14)");
  });

  test("a percentage does not start a comment in silence", () => {
    expect(failure(() => math("r = 5% + x")).details.column).toBe(6);
    expect(() => math("r = 5\\% + x^2%\n+ 1 % a comment\n+ y")).not.toThrow();
  });
});
