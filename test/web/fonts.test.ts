// How a web page's text gets its fonts.
import { layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { linesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const documentOf = (body, options?) => htmlDocument(`<!doctype html>${body}`, options);
const runsOf = (document) => layout(document).pages.flatMap((page) => linesOf(page).flatMap(({ runs }) => runs));
const fontsOf = (document) => runsOf(document).map(({ font }) => font);
const saidOf = (document) => layout(document).diagnostics.map(({ level, message }) => `${level}: ${message}`);

/** Inter with a character map that has only U+E000. */
function iconFont() {
  const font = Buffer.from(shipped("Inter-Regular"));
  const start = font.readUInt32BE(font.indexOf("cmap") + 8);
  // One subtable of format 12, with one range.
  const words = [1, 0x3000a, 12, 0xc0000, 28, 0, 1, 0xe000, 0xe000, 5];
  for (const [index, word] of words.entries()) font.writeUInt32BE(word, start + 4 * index);
  return font;
}

describe("font-family", () => {
  test.each([
    ["Nope, Arial", "Arimo"],
    ["Nope", "Tinos"],
    ["Verdana, Arial", "Arimo"],
    ["'Helvetica Neue'", "Arimo"],
    ["Georgia, serif", "NotoSerif"],
    ["Consolas", "Cousine"],
    ["monospace", "Cousine"],
  ])("%s is set in %s", (families, font) => {
    const document = documentOf(`<p style="font-family:Inter"><span style="font-family:${families}">a</span>`);
    expect(fontsOf(document)[0]).toContain(font);
  });

  test("a substitute is reported once, unless the document has the font", () => {
    const document = documentOf("<style>p{font-family:Georgia}</style><p>a <b>b</b><p>c");
    expect(saidOf(document)).toEqual(['info: The document has no font "Georgia", so Noto Serif is used.']);
    expect(saidOf(document.addFont({ family: "Georgia", data: shipped("resume/EBGaramond-Regular") }))).toEqual([]);
  });

  test.each([
    ["<code>a</code>", 13],
    ["<h1><code>a</code></h1>", 26],
    ['<p style="font-size:20px"><code>a</code>', 20],
    ['<code style="font-family:monospace,monospace">a</code>', 16],
    ['<code><b style="font-family:serif">a</b></code>', 16],
  ])("%s is %d pixels", (body, pixels) => expect(runsOf(documentOf(body))[0].size).toBe(0.75 * pixels));
});

describe("@font-face", () => {
  const face = (file, more = "") => `@font-face{font-family:Brand;src:url(${file}.ttf);${more}}`;
  const FILES = {
    "css/regular.ttf": shipped("resume/EBGaramond-Regular"),
    "css/bold.ttf": shipped("resume/EBGaramond-Bold"),
    "css/icons.ttf": iconFont(),
  };
  function pageWith(rules, body) {
    const asked: string[] = [];
    const files = (name) => {
      if (name === "css/a.css") return `${rules} body{font-family:Brand,Arial}`;
      asked.push(name);
      return FILES[name];
    };
    return { asked, document: documentOf(`<link rel=stylesheet href="css/a.css">${body}`, { files }) };
  }

  test("gives each weight its face, and opens no other", () => {
    const rules = [
      face("regular", "font-weight:300 500;unicode-range:U+0-FF"),
      face("greek", "font-weight:300 500;unicode-range:U+3??"),
      face("bold", "font-weight:bold"),
      face("italic", "font-style:italic"),
    ];
    const { asked, document } = pageWith(rules.join(""), '<p>a<span style="font-weight:900">b</span>');
    expect(fontsOf(document)).toEqual([
      expect.stringMatching(/Garamond.*Regular/),
      expect.stringMatching(/Garamond.*Bold/),
    ]);
    expect(asked).toEqual(["css/regular.ttf", "css/bold.ttf"]);
    expect(saidOf(document)).toEqual([]);
  });

  test("takes the first source that it can read", () => {
    const data = `data:font/ttf;base64,${FILES["css/regular.ttf"].toString("base64")}`;
    const rule = `@font-face{font-family:Brand;src:local(Brand),url(a.eot?#iefix) format("embedded-opentype"),url(a.woff2),url(${data})}`;
    const { asked, document } = pageWith(rule, "a");
    expect(fontsOf(document)[0]).toContain("Garamond");
    expect(asked).toEqual(["css/a.woff2"]);
  });

  test("warns once of a missing file, and goes on to the next family", () => {
    const { document } = pageWith(face("gone"), "<p>a <b>b</b>");
    expect(fontsOf(document)[0]).toContain("Arimo");
    expect(saidOf(document)).toEqual([
      'warning: The font "Brand" is not used, because its file "css/gone.ttf" is not in the option files.',
    ]);
  });

  test("a missing bold or italic is made from the regular face, which is embedded once", async () => {
    const { document } = pageWith(face("regular"), "<p>a <b>b</b> <i>c</i>");
    const plain = pageWith(face("regular"), "<p>a b c").document;
    expect(saidOf(document)).toEqual([]);
    const growth = render(document).length - render(plain).length;
    expect(growth).toBeGreaterThan(20);
    expect(growth).toBeLessThan(300);
    expect((await readPdf(render(document))).pages[0].text).toMatch(/^a b\sc$/);
  });

  test("serves a margin box that only a later page has", () => {
    const rules = `${face("regular")} @page :left{@top-left{content:"head";font-family:Brand}}`;
    const { document } = pageWith(rules, '<body style="font-family:Arial"><p>a<p style="break-before:page">b');
    expect(runsOf(document).find(({ text }) => text === "head").font).toContain("Garamond");
  });

  test("serves a header's template", () => {
    const headerTemplate = `<style>${face("css/regular")}</style><p style="font:12px Brand">head</p>`;
    const document = documentOf("<p>a", { headerTemplate, files: FILES, page: { margin: 60 } });
    expect(runsOf(document).find(({ text }) => text === "head").font).toContain("Garamond");
  });

  test("an icon is printed only if its font is there", () => {
    const icon = String.raw`p::before{content:"\e000"}`;
    expect(runsOf(pageWith(face("icons") + icon, "<p>a").document)[0].text).toBe("\ue000");
    expect(runsOf(pageWith(face("gone") + icon, "<p>a").document)[0].text).toBe("a");
  });
});

test("a sign that an added Arial lacks has no serifs", () => {
  const document = documentOf('<p style="font-family:Arial">₹').addFont({ family: "Arial", data: iconFont() });
  expect(fontsOf(document)).toEqual(["Arimo-Regular"]);
});
