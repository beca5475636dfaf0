import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { flow, OctavoError, render, renderWithDiagnostics, svg } from "octavo";
import { describe, expect, test } from "vitest";
import { shipped } from "../../support/fonts.js";
import { failure, find, small } from "../../support/pages.js";
import { readPdf } from "../../support/read-pdf.js";
import { chart, FEATURES, wrap } from "./samples.mjs";

const BOX = '<rect width="9" height="9"/>';
const pdfOf = (source, options?) => render(flow(svg(source, options)));
const asText = (pdf) => Buffer.from(pdf).toString("latin1");
const notesOf = (source, options?) => renderWithDiagnostics(flow(svg(source, options))).diagnostics;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

test.each([
  ['width="80" height="40"', {}, [60, 30]],
  ['width="1in" viewBox="0 0 2 1"', {}, [72, 36]],
  ['width="100%" viewBox="0 0 40 20"', {}, [30, 15]],
  ['viewBox="0 0 4000 2000"', {}, [200, 100]],
  ['viewBox="0 0 4 2"', { height: 50 }, [100, 50]],
])("the size of <svg %s> with %o", (attributes, options, size) => {
  const [box] = find(small({ linesPerPage: 20 }, svg(wrap(BOX, attributes), options)), "picture");
  expect([box.width, box.height]).toEqual(size);
});

describe("the source", () => {
  const source = wrap('<text y="20">Größe €</text>');
  const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");
  const declared = `<?xml version="1.0" encoding="ISO-8859-1"?>${source.replace("€", "\x80")}`;

  test.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${source}`)],
    ["an ArrayBuffer", new TextEncoder().encode(source).buffer],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["Latin-1", Buffer.from(declared, "latin1")],
    ["a prolog after a new line", `\n <?xml version="1.0"?>\r\n${source}`],
    ["entities", `<!DOCTYPE svg [<!ENTITY a "&#xF6;"><!ENTITY b 'r&a;&#223;'>]>${source.replace("röß", "&b;")}`],
    ["a prefix", source.replace(/<(\/?)/g, "<$1s:").replace("xmlns=", "xmlns:s=")],
  ])("may be %s", (_, given) => {
    expect(pdfOf(given)).toEqual(pdfOf(source));
  });
});

test.each([
  ['<rect width="9" height="9" fill="currentColor"/>', '<rect width="9" height="9" fill="#008080"/>'],
  ['<rect width="9" height="9" fill="hsla(120,100%,25%,.5)"/>', '<rect width="9" height="9" fill="#00800080"/>'],
  ['<rect width="9" height="9" style="fill:url(#no) red;stroke:nothing"/>', '<rect width="9" height="9" fill="red"/>'],
  [
    '<use href="#a" style="--c:red"/><defs><path id="a" d="M0 0H9V9" fill="var(--c)"/></defs>',
    '<path d="M0 0H9V9" fill="red"/>',
  ],
  ['<path d="M0 0H9M0 5L9 9" stroke="red"/>', '<path d="M0 0H9M0 5L9 9" stroke="red" fill="none"/>'],
  ['<switch><foreignObject><video/></foreignObject><path d="M0 0H9V9"/></switch>', '<path d="M0 0H9V9"/>'],
])("%s is drawn as %s", (first, second) => {
  expect(pdfOf(wrap(first), { color: "teal" })).toEqual(pdfOf(wrap(second)));
});

test("a repeated SVG is stored once, at whatever size, and again for another colour", () => {
  const source = wrap('<text y="20" fill="currentColor">A</text>');
  const content = [svg(source), svg(Buffer.from(source), { width: 20 }), svg(source, { color: "red" })];
  expect(asText(render(flow(content))).match(/\/Subtype \/Form/g)).toHaveLength(2);
});

test("text copies out", async () => {
  const { text } = await readPdf(
    pdfOf(wrap('<text y="20">Net <tspan font-weight="bold">sales</tspan>\n  &amp; office</text>')),
  );
  expect(text).toBe("Net sales & office");
  expect((await readPdf(pdfOf(chart("pie")))).text).toMatch(/^Jan\n.*\nMar\nApr\nMay\nJun$/);
});

test("text takes the first of its families that the document has", () => {
  const doc = flow(svg(wrap(`<text y="20" font-family="Calibri, 'Brand Mono', serif">a</text>`)));
  const branded = doc.addFont({ family: "Brand Mono", data: shipped("JetBrainsMono-Regular") });
  expect([doc, branded].map((each) => /\/BaseFont \/\w+\+(\w+)/.exec(asText(render(each)))[1])).toEqual([
    "Tinos",
    "JetBrainsMono",
  ]);
});

describe("what cannot be drawn", () => {
  test.each([
    ["<flowRoot><flowPara>a</flowPara></flowRoot>", "<flowRoot>"],
    ['<image href="logo.png" width="9" height="9"/>', "<image> from outside"],
    ['<image href="data:image/png;base64,AAAA"/>', "unusable <image>"],
    ['<text><textPath href="#p">a</textPath></text>', "<textPath>"],
    ['<use href="sprite.svg#a"/>', '"sprite.svg#a" outside'],
    ['<path d="M0 0L9 9L1 oops"/>', "malformed data"],
  ])("%s is an error, or with skip a diagnostic", (body, feature) => {
    const source = wrap(`\n${BOX}\n${body}`);
    const error = failure(() => svg(source));
    expect(error).toMatchObject({ code: "invalid_image", path: "source", details: { line: 3 } });
    expect(error.summary).toContain(feature);
    expect(error.remedies.map(({ option }) => option)).toEqual([undefined, "unsupported"]);
    const notes = notesOf(source, { unsupported: "skip" });
    expect(notes).toMatchObject([
      { type: "svg_unsupported", path: "content", message: expect.stringContaining(feature) },
    ]);
    expect(notesOf(wrap(`<g display="none">${body}</g>`))).toEqual([]);
  });

  test.each([
    [`<g filter="url(#f)">${BOX}</g><g style="filter:drop-shadow(1px 1px red)">${BOX}</g>`, "a filter"],
    ['<g><animate attributeName="x"/></g>', "an animation"],
    ["<script>throw 1</script>", "a script"],
    ['<style>@import "https://fonts.example/inter.css";</style>', "the CSS rule @import"],
    ['<g fill="bleu"/>', 'the value "bleu" of "fill"'],
    ["<blink/>", "the unknown element <blink>"],
  ])("%s is one diagnostic", (body, feature) => {
    const message = `The SVG has ${feature} on line 2, which is ignored.`;
    expect(notesOf(wrap(`${BOX}\n${body}`))).toMatchObject([{ level: "warning", type: "svg_unsupported", message }]);
  });

  test("an animated chart is drawn as it ends", () => {
    expect(notesOf(chart("bar", {})).map(({ message }) => message)).toEqual([expect.stringContaining("an animation")]);
  });
});

const fanOut = (make) => times(30, (n) => make(`a${n}`, `a${n + 1}`));
const [BROKEN, PAST] = ["invalid_image", "limit_exceeded"];

test.each([
  ["a number", () => 5, "invalid_input", /string or as bytes/],
  ["a file's name", () => "logo.svg", BROKEN, /not its file's name/],
  ["HTML", () => "<html/>", BROKEN, /root is <html>/],
  ["an open tag", () => wrap("\n\n<g>"), BROKEN, /line 3.*malformed/],
  ["gzip", () => Uint8Array.of(0x1f, 0x8b), BROKEN, /compressed/],
  ["no size", () => wrap("", 'width="0"'), BROKEN, /size is 0/],
  ["a huge size", () => wrap("", 'width="1e8"'), PAST, /size/],
  ["NaN", () => wrap('<path d="M0 0LNaN 1"/>'), BROKEN, /line 1.*not finite/],
  ["a huge number", () => wrap('<circle r="1e300"/>'), BROKEN, /too large/],
  ["a huge point", () => wrap('<polygon points="0 0 1e99 1"/>'), BROKEN, /too large/],
  ["a huge transform", () => wrap('<g transform="scale(1e8) scale(1e8)"/>'), BROKEN, /transform is too large/],
  ["a cycle of uses", () => wrap('<g id="a"><use href="#a"/></g>'), BROKEN, /<use> refers to itself/],
  [
    "a cycle of masks",
    () => wrap(`<g mask="url(#a)">${BOX}</g><mask id="a"><g mask="url(#a)">${BOX}</g></mask>`),
    BROKEN,
    /itself/,
  ],
  [
    "a cycle of gradients",
    () => wrap(`<linearGradient id="a" href="#a"/><g fill="url(#a)">${BOX}</g>`),
    BROKEN,
    /itself/,
  ],
  ["an outside entity", () => `<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]>${wrap("&a;")}`, BROKEN, /isn't defined/],
  ["deep entities", () => `<!DOCTYPE svg [<!ENTITY a "&a;">]>${wrap("&a;")}`, BROKEN, /nest/],
  [
    "an entity bomb",
    () => `<!DOCTYPE svg [${times(7, (n) => `<!ENTITY a${n} "${`&a${n + 1};`.repeat(50)}">`)}]>${wrap("&a0;")}`,
    PAST,
    /length/,
  ],
  ["deep groups", () => wrap("<g>".repeat(300) + "</g>".repeat(300)), PAST, /nesting/],
  ["very deep groups", () => wrap("<g>".repeat(1e5) + "</g>".repeat(1e5)), PAST, /nesting/],
  ["a long chain of uses", () => wrap(times(5000, (n) => `<use id="a${n}" href="#a${n + 1}"/>`)), PAST, /nesting/],
  [
    "a use bomb",
    () => wrap(fanOut((id, next) => `<g id="${id}">${`<use href="#${next}"/>`.repeat(2)}</g>`)),
    PAST,
    /elements/,
  ],
  [
    "a use bomb, before anything is drawn,",
    () => wrap(`<circle r="NaN"/>${fanOut((id, next) => `<g id="${id}">${`<use href="#${next}"/>`.repeat(2)}</g>`)}`),
    PAST,
    /elements/,
  ],
  [
    "a repeated long path",
    () => wrap(`<path id="a" d="M0 0${"l1 1".repeat(1e5)}"/>${'<use href="#a"/>'.repeat(1e4)}`),
    PAST,
    /length/,
  ],
  [
    "many selectors for many elements",
    () => wrap(`<style>${"g:not(g){fill:red}".repeat(4000)}</style>${"<g/>".repeat(4000)}`),
    PAST,
    /length/,
  ],
  ["too many elements", () => wrap("<g/>".repeat(500_001)), PAST, /elements/],
  ["too much text", () => wrap(" ".repeat(20_000_000)), PAST, /length/],
])("%s is refused", (_, make, code, message) => {
  expect(failure(() => svg(make()))).toMatchObject({ code, path: "source", message: expect.stringMatching(message) });
});

test("malformed XML is reported with the parser's reason, without the parser's own position and excerpt", () => {
  expect(failure(() => svg(wrap("\n<g>"))).summary).toBe(
    "On line 2 of the SVG, the XML is malformed: Missing end tag for element g.",
  );
});

test("a damaged SVG gives a sound PDF or an OctavoError", () => {
  const numbers = ["0", "-1", "1e9", "-1e9", "1e-9", "1e-320", "1e400", "NaN", "", "50%", "90", ".5em"];
  const words = [
    "none",
    "inherit",
    "url(#a)",
    "#a",
    "#b",
    "scale(0)",
    "skewX(90)",
    "constructor",
    "objectBoundingBox",
    "<",
    "&",
  ];
  const damage = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constant(/(?<![#\w])\d*\.?\d+/g), fc.constantFrom(...numbers)) },
    { weight: 3, arbitrary: fc.tuple(fc.constant(/(?<==")[^"]*/g), fc.constantFrom(...words, ...numbers)) },
    {
      weight: 2,
      arbitrary: fc.tuple(
        fc.constant(/(?<=<)\w+(?=[^<>]*\/>)/g),
        fc.constantFrom("use", "svg", "text", "mask", "path", "image"),
      ),
    },
    { weight: 1, arbitrary: fc.tuple(fc.constant(/./g), fc.string({ maxLength: 3 })) },
  );
  let rendered = 0;
  const property = fc.property(
    fc.constantFrom(...Object.values(FEATURES)),
    fc.array(fc.tuple(damage, fc.nat()), { minLength: 1, maxLength: 5 }),
    (sample, damages) => {
      const source = damages.reduce((text, [[pattern, replacement], pick]) => {
        const matches = [...text.matchAll(pattern)];
        const { 0: old, index } = matches[pick % matches.length] ?? { 0: "", index: 0 };
        return text.slice(0, index) + replacement + text.slice(index + old.length);
      }, sample);
      try {
        expect(operatorsOf(pdfOf(source, { unsupported: "skip" }))).not.toMatch(
          /NaN|Infinity|undefined|\de[+-]\d|(?<![.\d])\d{11}|[^\n -~]/,
        );
        rendered++;
      } catch (error) {
        if (!(error instanceof OctavoError)) throw error;
      }
    },
  );
  const numRuns = Number(process.env.RUNS ?? 600);
  fc.assert(property, { seed: 1, numRuns });
  expect(rendered).toBeGreaterThan(numRuns / 3);
});

/** The dictionaries and content of a PDF's forms, patterns and shadings. */
function operatorsOf(pdf) {
  const objects = asText(pdf)
    .slice("%PDF-1.7\n%....".length)
    .split("\nendobj\n")
    .filter((object) => /\/(Form|PatternType|ShadingType)\b/.test(object));
  const unpack = (object) => {
    const [head, data = ""] = object.replace(/\nendstream$/, "").split("\nstream\n");
    return head + (head.includes("FlateDecode") ? inflateSync(Buffer.from(data, "latin1")) : data);
  };
  return objects
    .map(unpack)
    .join("\n")
    .replace(/Td .*?T[Jj]/gs, "");
}

const STOPS = '<linearGradient id="é(1)"><stop stop-color="red"/><stop offset="1"/></linearGradient>';
const filled = (fill) => `<rect width="9" height="9" fill="${fill}"/>`;
test.each([
  [`<style>@media screen, print { rect { fill: red } }</style>${BOX}`, filled("red")],
  [
    `<style media="">rect { fill: red }</style><style media="not print">rect { fill: blue }</style>${BOX}`,
    filled("red"),
  ],
  [filled("rgb(256, -1, 0e3)"), filled("red")],
  ['<s:rect width="9" height="9"/>', BOX],
  [`<g transform="matrix(.5.1-.1.5 2 2)">${BOX}</g>`, `<g transform="matrix(.5 .1 -.1 .5 2 2)">${BOX}</g>`],
  [
    `${STOPS}<linearGradient id="b" href="#%C3%A9(1)"><title/></linearGradient>${filled("url(#b)")}`,
    STOPS + filled("url('#é(1)')"),
  ],
])("%s is drawn as the specification says", (given, plain) => {
  const root = (body) =>
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:s="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${body}</svg>`;
  expect([pdfOf(root(given)), notesOf(root(given))]).toEqual([pdfOf(root(plain)), []]);
  expect(pdfOf(root(given))).not.toEqual(pdfOf(root("")));
});
