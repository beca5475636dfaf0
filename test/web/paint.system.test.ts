// A web page's boxes as MuPDF draws our PDF and Chromium our SVG, against what Chromium draws for the page itself.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { render, renderSvg } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.js";
import { drawings, pdftotext, run, saved, scratch } from "../support/system.js";
import { judge } from "../support/verapdf.js";

const SQUARE = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="40" height="30" fill="#fde68a"/><circle cx="14" cy="12" r="9" fill="#0f766e"/></svg>`;
const TILE = `url(data:image/svg+xml,${encodeURIComponent(SQUARE)})`;

const STYLES = [
  "box-shadow:0 0 6px #000",
  `background:linear-gradient(red,blue)`,
  `background:linear-gradient(to top right,red,white 50%,blue)`,
  `background:linear-gradient(45deg,red -50%,20%,blue 150%)`,
  `background:repeating-linear-gradient(45deg,#000 0 5px,#fc0 5px 10px)`,
  `background:radial-gradient(circle at 20% 30%,white,green)`,
  `background:radial-gradient(closest-side,red,transparent),#ddd`,
  `background:repeating-radial-gradient(red,blue 10px)`,
  `background:-webkit-linear-gradient(left,red,blue)`,
  `background:radial-gradient(#000 2px,transparent 3px) 0 0/10px 10px`,
  `background:${TILE}`,
  `background:${TILE} no-repeat right 5px bottom 5px #eee`,
  `background:${TILE} center/cover;border-radius:20px`,
  `background:${TILE} center/contain no-repeat,linear-gradient(#fff,#0a0)`,
  `background:${TILE} 0 50%/10px repeat-x`,
  `background:${TILE} 3px 3px/8px auto`,
  `background:${TILE} space`,
  `background:${TILE} round`,
  `background:linear-gradient(#fff,#fff) padding-box,linear-gradient(90deg,red,blue) border-box;border:5px solid transparent;border-radius:15px`,
  `background:linear-gradient(red,blue) bottom/100% 5px no-repeat`,
  `border-radius:50%;background:#8cf;border:3px solid`,
  `border-radius:40px 10px/20px;background:#8cf;box-shadow:0 4px 8px #0008`,
  `border:20px solid;border-color:red green blue orange`,
  `width:0;height:0;border:30px solid transparent;border-bottom-color:red`,
  `border:8px inset #c88`,
  `border:8px outset`,
  `border:8px groove #8c8`,
  `border:8px ridge #88c`,
  `border-left:6px solid red;border-radius:12px;background:#eee`,
  `border:2px solid;border-left:8px solid red;border-radius:12px`,
  `box-shadow:inset 0 0 10px red;border:1px solid;border-radius:10px`,
  `box-shadow:0 0 #0000,0 0 0 3px blue,inset 5px 5px 0 green`,
  `box-shadow:inset 0 0 0 9999px rgba(0,0,0,.2);background:#ff8`,
  `transform:rotate(20deg);background:#fc8`,
  `transform:translate(10%,5px)scale(.7,1.2);background:#fc8`,
  `transform:skewX(20deg);transform-origin:0 0;background:#fc8`,
  `rotate:-.1turn;scale:80%;translate:5px 5px;background:#fc8;opacity:.5`,
  `transform:matrix(1,.2,0,1,5,0) translateZ(0) rotateY(180deg);background:#fc8`,
  `clip-path:polygon(0 0,100% 0,70% 50%,100% 100%,0 100%);background:#8cf`,
  `clip-path:circle(40% at 20px 20px);background:#8cf`,
  `clip-path:inset(5px 10px round 10px);background:#8cf`,
  `clip-path:ellipse();background:#8cf`,
  `overflow:hidden;border-radius:50%;background:#eee;border:2px solid`,
];

const layer = (style) => `<div style="position:absolute;width:50px;height:40px;${style}"></div>`;
const CASES = [
  ...STYLES.map((style) => [style, ""]),
  ["background:#eee", layer("z-index:2;background:red") + layer("left:20px;top:10px;background:blue")],
  ["z-index:0;border:9px solid;background:#eee", layer("z-index:-1;left:-15px;background:teal")],
  ["overflow:hidden;border-radius:50%;border:3px solid", layer("background:red")],
  [
    "",
    '<div style="float:left;width:30px;height:50px;background:red"></div><div style="height:30px;background:blue"></div>',
  ],
];

/** In CSS pixels, of which each is two device pixels. */
const [CELL_WIDTH, CELL_HEIGHT, COLUMNS] = [120, 100, 6];
// A box that reached beyond the right edge would make the whole page smaller, so there is a column to spare.
const [WIDTH, HEIGHT] = [(COLUMNS + 1) * CELL_WIDTH, Math.ceil(CASES.length / COLUMNS) * CELL_HEIGHT];
const placeOf = (index) => [(index % COLUMNS) * CELL_WIDTH, Math.floor(index / COLUMNS) * CELL_HEIGHT];

const pageOf = (body) =>
  `<!doctype html><html lang="en"><title>Boxes</title><style>@page{size:${WIDTH}px ${HEIGHT}px;margin:0}body{margin:0;font:16px/20px Arial}</style>${body}`;

const BOXES = CASES.map(([style, inner], index) => {
  const [x, y] = placeOf(index);
  return `<div style="position:absolute;box-sizing:border-box;left:${x + 15}px;top:${y + 20}px;width:90px;height:60px;${style}">${inner}</div>`;
}).join("");

test("boxes are painted as in a browser, by both writers", async () => {
  const doc = htmlDocument(pageOf(BOXES));
  const folder = scratch();
  const tab = await openPage({ viewport: { width: WIDTH, height: HEIGHT }, deviceScaleFactor: 2 });
  const pixelsOf = async (html) => {
    await tab.setContent(html, { waitUntil: "load" });
    await tab.screenshot({ path: join(folder, "page.png") });
    run("convert", [join(folder, "page.png"), "-depth", "8", `rgb:${join(folder, "pixels")}`]);
    return readFileSync(join(folder, "pixels"));
  };
  const expected = await pixelsOf(pageOf(BOXES));
  const drawn = {
    pdf: drawings(render(doc), 8 / 3).mupdf.pixels,
    svg: await pixelsOf(`<body style="margin:0">${renderSvg(doc)[0]}`),
  };
  for (const [writer, actual] of Object.entries(drawn))
    for (const [index, [style, inner]] of CASES.entries()) {
      const [left, top] = placeOf(index).map((each) => 2 * each);
      let difference = 0;
      for (let y = top; y < top + 2 * CELL_HEIGHT; y++) {
        const start = 3 * (2 * y * WIDTH + left);
        for (let at = start; at < start + 6 * CELL_WIDTH; at++) difference += Math.abs(actual[at] - expected[at]);
      }
      // A mean difference of 2 in 255 leaves room for anti-aliasing. Fine patterns have many more edges.
      const allowed = /repeating|10px 10px|8px auto/.test(style) ? 8 : 2;
      const name = `${writer}: ${style.replace(TILE, "url()")} ${inner}`;
      expect.soft(difference / (12 * CELL_WIDTH * CELL_HEIGHT), name).toBeLessThan(allowed);
    }
}, 60_000);

test("boxes that are painted out of the reading order conform to PDF/A and PDF/UA, and look the same with tags", () => {
  const body = `<h1>Title</h1>
    <p style="position:absolute;z-index:2;top:70px;left:30px;background:#fc8"><a href="https://example.com/">Above</a> all
    <ul style="opacity:.8"><li style="position:relative;top:9px;background:#8cf">First<li style="background:#cfc">Second</ul>
    <table><tr><th>Head<tr><td style="position:relative;top:-9px;background:#eee">Cell<tr><td>Under</table>
    <div style="position:fixed;z-index:-1;top:60px;font-size:60px;color:#ddd;rotate:-9deg">Draft</div>
    <div style="position:absolute;top:${HEIGHT - 60}px">${"<p>Long</p>".repeat(5)}</div>`;
  const doc = htmlDocument(pageOf(body));
  const tagged = render(doc.putOptions({ standards: ["PDF/A-2b", "PDF/UA-1"] }));
  const boxes = render(
    htmlDocument(pageOf(`<h1>Title</h1>${BOXES}`)).putOptions({ standards: ["PDF/A-2b", "PDF/UA-1"] }),
    { onDiagnostic() {} },
  );
  for (const flavour of ["2b", "ua1"]) expect(judge(flavour, { tagged, boxes })).toEqual({ tagged: [], boxes: [] });
  const [withTags, without] = [tagged, render(doc)].map((pdf) => drawings(pdf).poppler.pixels);
  expect(withTags.filter((value, at) => Math.abs(value - without[at]) > 24)).toHaveLength(0);
}, 60_000);

test("transformed text copies out once, and its link moves with it", () => {
  const body =
    '<p style="margin:0;width:100px;transform:translate(200px,100px) scale(2);transform-origin:0 0"><a style="display:block" href="https://example.com/">Moved words</a>';
  const pdf = render(htmlDocument(pageOf(body)));
  expect(pdftotext(pdf).trim()).toBe("Moved words");
  const [, rect] = /\/Rect\s*\[([^\]]*)\]/.exec(run("mutool", ["show", saved(pdf), "pages/1/Annots/1"]));
  const top = 0.75 * HEIGHT - 75;
  expect(
    rect
      .trim()
      .split(/\s+/)
      .map((each) => Math.round(Number(each))),
  ).toEqual([150, top - 30, 300, top]);
});
