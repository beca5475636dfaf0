// What Word and Google Docs put on the clipboard.
import { layout, render, renderWithDiagnostics } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { linesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { elementsOf, readStructure, textIn } from "../support/structure.js";

const DOT = `data:image/svg+xml,${encodeURIComponent('<svg width="40" height="20"><rect width="40" height="20" fill="teal"/></svg>')}`;

const wordItem = (list, level, marker, font, words) =>
  `<p class=MsoListParagraphCxSpMiddle style='margin-left:${36 * level}.0pt;mso-add-space:auto;text-indent:-18.0pt;\r
mso-list:l${list} level${level} lfo1'><![if !supportLists]><span style='font-family:${font}'><span\r
style='mso-list:Ignore'>${marker}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp; </span></span></span><![endif]>${words}<o:p></o:p></p>\r\n`;
const wordCell = (words, style, spans = "") =>
  `<td width=200 ${spans} valign=top style='width:150.25pt;border:solid windowtext 1.0pt;${style};
  mso-border-alt:solid windowtext .5pt;padding:0cm 5.4pt 0cm 5.4pt'>
  <p class=MsoNormal style='margin-bottom:0cm;line-height:normal'>${words}<o:p></o:p></p></td>`;

const WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=Generator content="Microsoft Word 15">
<link rel=File-List href="file:///C:/Temp/clip_filelist.xml">
<!--[if gte mso 9]><xml><w:WordDocument><w:View>Normal</w:View></w:WordDocument></xml><![endif]-->
<style><!--
@font-face {font-family:Calibri; panose-1:2 15 5 2 2 2 4 3 2 4; mso-font-charset:0;}
p.MsoNormal, li.MsoNormal, div.MsoNormal {mso-style-parent:""; margin-top:0cm; margin-right:0cm; margin-bottom:8.0pt;
  margin-left:0cm; line-height:107%; mso-pagination:widow-orphan; font-size:11.0pt; font-family:"Calibri",sans-serif;}
h1 {margin-top:12.0pt; margin-bottom:0cm; page-break-after:avoid; font-size:16.0pt; color:#2F5496; font-weight:normal;}
a:link, span.MsoHyperlink {color:#0563C1; text-decoration:underline; text-underline:single;}
a:visited, span.MsoHyperlinkFollowed {color:#954F72; text-decoration:underline;}
p.MsoListParagraphCxSpMiddle {margin:0cm 0cm 0cm 36.0pt; line-height:107%; font-size:11.0pt; font-family:"Calibri",sans-serif;}
span.MsoFootnoteReference {vertical-align:super;}
@page WordSection1 {size:612.0pt 792.0pt; margin:72.0pt 72.0pt 72.0pt 72.0pt; mso-header-margin:36.0pt;}
div.WordSection1 {page:WordSection1;}
@list l0 {mso-list-id:1;} @list l0:level1 {mso-level-text:\\F0B7; text-indent:-18.0pt; font-family:Symbol;}
ol {margin-bottom:0cm;} ul {margin-bottom:0cm;}
--></style></head><body lang=EN-GB link="#0563C1" style='tab-interval:36.0pt;word-wrap:break-word'><!--StartFragment-->
<h1><a name="_Toc1">Orchard notes</a><o:p></o:p></h1>
<p class=MsoNormal><b style='mso-bidi-font-weight:normal'>Pears</b> are <span style='background:yellow;mso-highlight:yellow'>ripe</span>.<span
style='mso-spacerun:yes'>&nbsp; </span>See <a href="https://example.com/">the map</a><a style='mso-footnote-id:ftn1' href="#_ftn1"
name="_ftnref1" title=""><span class=MsoFootnoteReference><![if !supportFootnotes]><span class=MsoFootnoteReference>[1]</span><![endif]></span></a><span
style='display:none;mso-hide:all'>secret</span><o:p></o:p></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem(0, 1, "·", "Symbol", "Pick")}${wordItem(0, 2, "o", '"Courier New"', "Ladders")}${wordItem(0, 3, "§", "Wingdings", "Tall")}
${wordItem(0, 1, "·", "Symbol", "Press")}<p class=MsoNormal>Then:</p>
${wordItem(1, 1, "3.", "Calibri", "Bottle")}${wordItem(1, 2, "a)", "Calibri", "Rinse")}${wordItem(1, 1, "4.", "Calibri", "Label")}
<p class=MsoNormal style='margin-left:36.0pt;text-indent:-36.0pt'>Hanging ${"words run on and on ".repeat(8)}</p>
<table class=MsoTableGrid border=1 cellspacing=0 cellpadding=0 style='margin-left:-5.4pt;border-collapse:collapse;border:none;mso-yfti-tbllook:1184'>
<tr style='mso-yfti-irow:0;height:14.5pt'>${wordCell("<b>Harvest</b>", "background:#D9E2F3", "colspan=2")}</tr>
<tr>${wordCell("Pears", "border-top:none")}${wordCell("40", "border-top:none;border-left:none")}</tr></table>
<p class=MsoNormal><!--[if gte vml 1]><v:shape><v:imagedata src="file:///C:/Temp/a.png"/></v:shape><![endif]--><![if !vml]><img
width=80 height=40 src="${DOT}" alt="Rows" v:shapes="Picture_x0020_1"><![endif]></p>
<span style='font-size:11.0pt;line-height:107%'><br clear=all style='mso-special-character:line-break;page-break-before:always'>\r\n</span>
<p class=MsoNormal align=center style='text-align:center'>Overleaf</p>
<div style='mso-element:footnote-list'><![if !supportFootnotes]><br clear=all><hr align=left size=1 width="33%"><![endif]>
<div style='mso-element:footnote' id=ftn1><p class=MsoNormal><a href="#_ftnref1" name="_ftn1">[1]</a> By the gate.</p></div></div>
<!--EndFragment--></body></html>`;

const RUN =
  "font-size:11pt;font-family:Arial,sans-serif;color:#000000;background-color:transparent;font-weight:400;font-style:normal;" +
  "font-variant:normal;text-decoration:none;vertical-align:baseline;white-space:pre;";
const run = (words, style = "") => `<span style="${RUN}white-space:pre-wrap;${style}">${words}</span>`;
const line = (runs, style = "") =>
  `<p dir="ltr" style="line-height:1.38;margin-top:0pt;margin-bottom:0pt;${style}">${runs}</p>`;
const item = (type, level, words) =>
  `<li dir="ltr" style="list-style-type:${type};${RUN}" aria-level="${level}">${line(run(words))}</li>`;
const task = (isDone, words) =>
  `<li dir="ltr" role="checkbox" aria-checked="${isDone}" style="list-style-type:none;${RUN}" aria-level="1"><img src="${DOT}" width="17.6px"
  height="17.6px" alt="${isDone ? "checked" : "unchecked"}" aria-roledescription="checkbox" style="margin-right:3px;" />${line(run(words), "display:inline-block;vertical-align:top;")}</li>`;
const list = (name, ...items) =>
  `<${name} style="margin-top:0;margin-bottom:0;padding-inline-start:48px;">${items.join("")}</${name}>`;
const cell = (words) =>
  `<td style="${["left", "right", "bottom", "top"].map((side) => `border-${side}:solid #000000 1pt;`).join("")}vertical-align:top;padding:5pt 5pt 5pt 5pt;overflow:hidden;overflow-wrap:break-word;">${line(run(words))}</td>`;

const GOOGLE = [
  '<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-0a1b">',
  `<h1 dir="ltr" style="line-height:1.38;margin-top:20pt;margin-bottom:6pt;">${run("Orchard notes", "font-size:20pt;")}</h1>`,
  line(
    `${run("Pears", "font-weight:700;")}${run(" are ripe at 20 m")}${run('<span style="font-size:0.6em;vertical-align:super;">2</span>')}${run(". See ")}` +
      `<a href="https://example.com/" style="text-decoration:none;">${run("the map", "color:#1155cc;text-decoration:underline;-webkit-text-decoration-skip:none;text-decoration-skip-ink:none;")}</a>`,
  ),
  "<br />",
  list(
    "ul",
    item("disc", 1, "Pick"),
    list("ul", item("circle", 2, "Ladders"), list("ul", item("square", 3, "Tall"))),
    item("disc", 1, "Press"),
  ),
  line(run("Then:")),
  list(
    'ol start="3"',
    item("decimal", 1, "Bottle"),
    list("ol", item("lower-alpha", 2, "Rinse")),
    item("decimal", 1, "Label"),
  ),
  line(
    run(`Hanging ${"words run on and on ".repeat(8)}`),
    "margin-left:18pt;text-indent:-18pt;padding:0pt 0pt 0pt 18pt;",
  ),
  list("ul", task(true, "Crates"), task(false, "Corks")),
  '<div dir="ltr" style="margin-left:0pt;" align="left"><table style="border:none;border-collapse:collapse;"><colgroup><col width="200" /><col width="100" /></colgroup>',
  `<tbody><tr style="height:0pt">${cell("Pears")}${cell("40")}</tr></tbody></table></div>`,
  line(
    run(
      `<span style="border:none;display:inline-block;overflow:hidden;width:80px;height:40px;"><img alt="Rows" src="${DOT}" width="80" height="40" style="margin-left:0px;margin-top:0px;" /></span>`,
    ),
  ),
  '</b><br class="Apple-interchange-newline">',
].join("");

async function read(text) {
  const { pdf, diagnostics } = renderWithDiagnostics(
    htmlDocument(text, { lang: "en" }).putOptions({ standards: ["PDF/UA-1"] }),
  );
  return { diagnostics, ...(await readStructure(pdf)), ...(await readPdf(pdf)) };
}

const PASTED = { Word: await read(WORD), "Google Docs": await read(GOOGLE) };
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

describe.each([
  ["Word", "a)"],
  ["Google Docs", "a."],
])("from %s", (name, letter) => {
  const { tree, pages, diagnostics } = PASTED[name];
  const at = (words) => pages[0].items.find(({ text }) => text.startsWith(words));

  test("lists are nested, and keep their numbers", () => {
    const [bullets, second, third, steps] = elementsOf(tree, "L");
    const words = (list) => textIn(list, ["Lbl"]).replace(/\s/g, "");
    expect([bullets, second, third].map(words)).toEqual(["PickLaddersTallPress", "LaddersTall", "Tall"]);
    expect(elementsOf(steps, "Lbl").map((label) => squeezed(textIn(label)))).toEqual(["3.", letter, "4."]);
  });

  test("a hanging indent starts at the margin", () => {
    const { items } = pages[0];
    expect(at("Hanging").x).toBeCloseTo(at("Then").x + (name === "Word" ? 0 : 18), 1);
    expect(items[items.indexOf(at("Hanging")) + 1].x).toBeCloseTo(at("Then").x + 36, 1);
  });

  test("there is no diagnostic", () => {
    expect(diagnostics).toEqual([]);
  });
});

test("Word's hidden text is left out, and its page break and footnote links work", () => {
  const { pages } = PASTED.Word;
  expect(squeezed(pages[0].text)).toMatch(/^Orchard notes Pears are ripe\. See the map ?\[1\] • Pick/);
  expect(pages.map(({ links }) => links.map(({ page, url }) => page ?? url))).toEqual([
    ["https://example.com/", 2],
    [1],
  ]);
  expect(squeezed(pages[1].text)).toBe("Overleaf [1] By the gate.");
});

test("a task from Google Docs has one box, beside its words", () => {
  const tasks = elementsOf(PASTED["Google Docs"].tree, "L").at(-1);
  expect(tasks.kids.map(({ kids: [label] }) => elementsOf(label, "Figure").map(({ alt }) => alt))).toEqual([
    ["☑"],
    ["☐"],
  ]);
  expect(elementsOf(tasks, "Figure")).toHaveLength(2);
});

test.each([
  ["Word", "[1]"],
  ["Google Docs", "2"],
])("raised text from %s is made small once", async (name, words) => {
  const widthIn = ({ pages }) => pages[0].items.find(({ text }) => text === words).width;
  const plain = await read(`<h1>a</h1><p style="font:11pt Arial">m<sup>${words}</sup></p>`);
  expect(widthIn(PASTED[name])).toBeCloseTo(widthIn(plain), 1);
});

const linesIn = (text) => linesOf(layout(htmlDocument(text)).pages[0]);

test("a bookmark is not styled as a link", () => {
  const runs = (sheet) => linesIn(`<style>${sheet}</style><p><a name="here">Title</a></p>`)[0].runs;
  expect(runs("a:link { font-size: 30pt }")).toEqual(runs(""));
});

test("a paragraph that is only implied, or that ends the text, is no empty line", () => {
  expect(linesIn("<p><div>a</div></p><p>b</p><p></p>").map(({ text }) => text)).toEqual(["a", "b"]);
});

test("a no-break space that a writer meant stays", () => {
  const lines = linesIn('<p style="width:90pt">A walk of some 10&nbsp;000&nbsp;km along the whole coast</p>');
  expect(lines.map(({ text }) => text.replace(/\s/g, " ").trim())).toContainEqual(expect.stringContaining("10 000 km"));
});

test("a line that ends in a colon stays with what it introduces", () => {
  for (let count = 24; count < 34; count++) {
    const { pages } = layout(htmlDocument(`${"<p>a</p>".repeat(count)}<p>Thus:</p><p>b</p>`));
    expect(pages.map((page) => linesOf(page).at(-1).text)).not.toContain("Thus:");
  }
});

test("a size attribute may end in a semicolon", () => {
  const pdfOf = (width) => render(htmlDocument(`<img src="${DOT}" width="${width}">`));
  expect(pdfOf("100px;")).toEqual(pdfOf("100"));
});

test("a table from CKEditor that has a frame keeps the editor's grid inside it", () => {
  const pdfOf = (kind, edges) =>
    render(
      htmlDocument(
        `<figure class="${kind}"><table style="border:2px solid red"><tr><td style="${edges}">a<td style="${edges}">b</table></figure>`,
      ),
    );
  expect(pdfOf("table", "")).toEqual(
    pdfOf(
      "",
      "border:2px solid red;border-left-width:1px;border-right-width:1px;border-left-color:#bfbfbf;border-right-color:#bfbfbf",
    ),
  );
});

test("a link does not underline its image, however that is aligned", () => {
  const pdfOf = (style) =>
    render(htmlDocument(`<a href="https://example.com/" style="${style}"><img align="center" src="${DOT}"></a>`));
  expect(pdfOf("")).toEqual(pdfOf("text-decoration:none"));
});
