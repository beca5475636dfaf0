// What an SVG hides stays out of the PDF, and what would be drawn wrongly fails the render.
import { flow, render, renderSvg, renderWithDiagnostics, svg } from "octavo";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { failure } from "../../support/pages.js";
import { readPdf } from "../../support/read-pdf.js";
import { CHART_KINDS, chart, wrap } from "./samples.mjs";

const text = (attributes = "", words = "Secret") => `<text x="20" y="40" ${attributes}>${words}</text>`;
const box = (attributes = "") => `<rect x="10" y="20" width="120" height="30" ${attributes}/>`;
const filter = (steps, attributes = "") => `<filter id="f" ${attributes}>${steps}</filter>`;
const FILTERED = 'filter="url(#f)"';
const BLUR = filter('<feGaussianBlur stdDeviation="4"/>');
const PIXEL = `data:image/png;base64,${PNG.sync.write(new PNG({ width: 1, height: 1 })).toString("base64")}`;
const picture = (attributes = "") => `<image x="20" y="25" width="20" height="20" href="${PIXEL}" ${attributes}/>`;

const docOf = (body) => flow(svg(wrap(body)));
const allowing = (body) => renderWithDiagnostics(docOf(body).putOptions({ allow: ["svg_unsupported"] }));
const textIn = async (pdf) => (await readPdf(pdf)).text;
const hasImage = (pdf) => Buffer.from(pdf).includes("/Subtype /Image");

describe("a render fails with content_lost for", () => {
  test.each([
    ["blurred text", BLUR + text(FILTERED), "blurs"],
    ["text in a group with a CSS blur", `<g style="-webkit-filter:grayscale(1) blur(3px)">${text()}</g>`, "blurs"],
    ["a blurred <tspan>", BLUR + text("", `Pin <tspan ${FILTERED}>1234</tspan>`), "blurs"],
    ["a blurred image", BLUR + picture(FILTERED), "blurs"],
    ["blurred letters that are paths", `${BLUR}<path d="M0 0h9v9zM12 0h9v9zM24 0h9v9z" ${FILTERED}/>`, "blurs"],
    ["a blurred patch over text", BLUR + text() + box(FILTERED), "a blurred shape over text"],
    ["pixelated text", filter('<feMorphology operator="dilate" radius="5"/>') + text(FILTERED), "distorts"],
    ["a filter from another file", text('filter="url(filters.svg#f)"'), "distorts"],
    ["inverted colours", box('style="filter:invert(1)"'), "changes colours"],
    [
      "text that a filter paints over",
      filter('<feFlood/><feComposite in2="SourceGraphic"/>') + text(FILTERED),
      "replaces content",
    ],
    ["a blend mode that PDF lacks", text() + box('style="mix-blend-mode:plus-lighter"'), "mix-blend-mode"],
    ["a CSS shape as a clip path", text('style="clip-path:inset(100%)"'), "clip-path"],
    ["a CSS gradient as a mask", text('style="-webkit-mask-image:linear-gradient(#0000,#0000)"'), "mask-image"],
    ["a mask from another file", text('mask="url(masks.svg#m)"'), "outside it"],
    ["an opacity that is calculated", text('style="opacity:calc(1 - 1)"'), "opacity"],
    ["a display with an escape", text('style="display:n\\6f ne"'), "display"],
    ["a visibility from an unknown variable", text('style="visibility:var(--shown)"'), "visibility"],
    ["a transform in three dimensions", text('style="transform:rotateY(90deg)"'), "transform"],
    ["a colour in a newer notation", box('fill="contrast-color(red)"') + text(), "fill"],
    ["a place in viewport units", '<rect x="50vw" width="9" height="9"/>', '"x"'],
    ["a group that turns about its own box", `<g style="transform-box:fill-box;rotate:9deg">${box()}</g>`, "box"],
    ["an imported style sheet", `<style>@import "theme.css";</style>${text()}`, "a style sheet outside it"],
    ["a scope that may hide text", `<style>@scope (svg) to (g){text{display:none}}</style>${text()}`, "@scope"],
    [
      "a condition that may show text",
      `<style>text{opacity:0}@container (width > 1px){text{opacity:1}}</style>${text()}`,
      "@container",
    ],
    ["a label only in other languages", `<switch>${text('systemLanguage="de"')}</switch>`, "no English"],
    ["vertical text", text('writing-mode="tb"'), "vertical text"],
    ["text shown as dots", text('style="-webkit-text-security:disc"'), "dots"],
    ["text in a forced direction", text('unicode-bidi="bidi-override" direction="rtl"'), "forced direction"],
    ["a motion that lasts", text("", 'a<animateMotion path="M0 0h99" dur="1s" fill="freeze"/>'), "an animation"],
    [
      "text that only blinks",
      `<style>@keyframes a{50%{opacity:1}}</style>${text('opacity="0" style="animation:a 1s infinite"')}`,
      "only an animation shows",
    ],
    [
      "a label whose fallback is cut short",
      `<switch><foreignObject width="99" height="99"><p>Pay within 30 days<img/></p></foreignObject>${text("", "Pay with...")}</switch>`,
      "other words than its fallback",
    ],
  ])("%s", (_, body, feature) => {
    expect(failure(() => render(docOf(body)))).toMatchObject({
      code: "content_lost",
      summary: expect.stringContaining(feature),
      details: { type: "svg_unsupported" },
    });
    expect(allowing(body).diagnostics[0]).toMatchObject({ type: "svg_unsupported", losesContent: true });
  });

  test("a style sheet in another file", () => {
    const source = `<?xml-stylesheet href="theme.css"?>${wrap(text())}`;
    expect(failure(() => render(flow(svg(source)))).summary).toContain("a style sheet outside it");
  });

  test("a loss that comes after more harmless notes than are listed", () => {
    const unknown = Array.from({ length: 80 }, (_, index) => `<unknown${index}/>`).join("");
    expect(failure(() => render(docOf(unknown + BLUR + text(FILTERED)))).summary).toContain("blurs");
  });
});

test("blurred text and images stay out of the file even when the loss is allowed", async () => {
  const { pdf } = allowing(`${BLUR}<g ${FILTERED}>${text()}${picture()}</g><text y="90">Public</text>`);
  expect({ text: await textIn(pdf), hasImage: hasImage(pdf) }).toEqual({ text: "Public", hasImage: false });
});

describe("decoration is left out with a warning:", () => {
  test.each([
    ["a shadow in a region of its own", filter('<feDropShadow x="5"/>') + text(FILTERED)],
    ["a blur too slight to matter", text('style="filter:blur(.3px)"')],
    ["grey in place of colours", text('style="filter:grayscale(1)"')],
    ["a newer colour after its fallback", text('style="fill:red;fill:contrast-color(red)"')],
    ["a value that a script left undefined", text('transform="null" opacity="undefined"')],
    ["a colour under an unknown condition", `<style>@container (width > 1px){text{fill:red}}</style>${text()}`],
    ["a value that applies to nothing", `<g style="opacity:calc(0)"/>${text()}`],
  ])("%s", async (_, body) => {
    const { pdf, diagnostics } = renderWithDiagnostics(docOf(body));
    expect(diagnostics[0]).toMatchObject({ level: "warning", message: expect.stringContaining("is ignored") });
    expect(await textIn(pdf)).toBe("Secret");
  });
});

describe("text is not in the file if it is", () => {
  test.each([
    ["not displayed", text('style="display:none"')],
    ["in a group whose content is hidden", `<g style="content-visibility:hidden">${text()}</g>`],
    ["hidden in a layer", `<style>@layer a{text{display:none}}</style>${text()}`],
    ["hidden at the SVG's width", `<style>@media (min-width:100px){text{display:none}}</style>${text()}`],
    ["hidden by a nested :not()", `<style>svg{ :not(.shown){visibility:hidden} }</style>${text()}`],
    ["hidden as a later sibling", `<style>g~[class*=ecr]{fill:none}</style><g/>${text('class="secret"')}`],
    ["all but transparent", `<g opacity="1e-6">${text()}${box()}</g>`],
    [
      "painted with a clear gradient",
      `<linearGradient id="g"><stop stop-opacity="0"/></linearGradient>${text('fill="url(#g)"')}`,
    ],
    ["a speck", text('font-size=".001"')],
    ["scaled to nothing", text('style="scale:0"')],
    ["just outside the picture", '<text x="20" y="-2">Secret</text>'],
    ["outside a nested viewport", `<svg width="10" height="10">${text()}</svg>`],
    [
      "in the hole of a clip path",
      `<clipPath id="c"><path d="M0 0H200V200H0zM9 9H99V99H9z" clip-rule="evenodd"/></clipPath>${text('clip-path="url(#c)"')}`,
    ],
    ["in a clipped <tspan>", `<clipPath id="c"/>${text("", '<tspan clip-path="url(#c)">Secret</tspan>')}`],
    [
      "under the black of a mask",
      `<mask id="m"><rect width="200" height="200" fill="#fff"/>${box()}</mask>${text('mask="url(#m)"')}`,
    ],
    ["under a filter that gives nothing", filter("") + text(FILTERED)],
    [
      "outside a filter's region",
      filter("<feOffset/>", 'filterUnits="userSpaceOnUse" x="0" y="0" width="9" height="9"') + text(FILTERED),
    ],
    ["under an opaque box", text() + box('rx="6"')],
    ["under a black box that is multiplied with it", text() + box('style="mix-blend-mode:multiply"')],
    ["under a white box that lightens it", text() + box('fill="#fff" style="mix-blend-mode:lighten"')],
    ["under a box that has a shadow", text() + box('style="filter:drop-shadow(1px 1px 1px)"')],
    ["under a thick line", `${text()}<path d="M10 35H130" stroke="#000" stroke-width="24"/>`],
    ["hidden by an animation", text("", 'Secret<set attributeName="visibility" to="hidden" begin="1s"/>')],
    ["faded out by CSS", `<style>@keyframes a{to{opacity:0}}text{animation:a 1s forwards}</style>${text()}`],
  ])("%s", async (_, body) => {
    const doc = docOf(body);
    const { pdf } = renderWithDiagnostics(doc);
    expect(Buffer.from(pdf).includes("/Font")).toBe(false);
    expect(renderSvg(doc, { onDiagnostic() {} })[0]).not.toContain("Secret");
  });
});

test("only the hidden letters of a line are taken out", async () => {
  const { pages } = await readPdf(
    render(docOf(`${text("", "Card 4000 1234 ok")}<rect x="57" y="20" width="88" height="30"/>`)),
  );
  expect(pages[0].items.map((item) => item.text.trim()).join(" ")).toMatch(/^Card +ok$/);
});

test("a label that a wider font would push over the picture's edge is narrowed, and keeps its first digit", async () => {
  const label = (family) => `<text x="66" y="20" text-anchor="end" font-family="${family}">1,234,567</text>`;
  expect(await textIn(render(docOf(label("Arial"))))).toBe("1,234,567");
  expect(await textIn(render(docOf(label("Inter"))))).not.toContain("1");
});

test("an image that is covered is not in the file", () => {
  expect([picture(), picture() + box()].map((body) => hasImage(render(docOf(body))))).toEqual([true, false]);
});

describe("text stays in the file if it is", () => {
  test.each([
    ["under a see-through box", text() + box('fill-opacity=".5"')],
    ["under a see-through group", `${text()}<g opacity=".5">${box()}${box()}</g>`],
    ["under a box that is multiplied with it", text() + box('fill="gold" style="mix-blend-mode:multiply"')],
    [
      "in a layer of Inkscape's that is multiplied",
      filter('<feBlend in2="BackgroundImage" mode="multiply"/>') + text() + box(`fill="gold" ${FILTERED}`),
    ],
    [
      "under a box that is clipped away",
      `<clipPath id="c"><rect width="12" height="99"/></clipPath>${text()}${box('clip-path="url(#c)"')}`,
    ],
    ["in a frame", `${text()}<path d="M0 0H200V200H0zM9 9V99H99V9z"/>`],
    ["struck through", `${text()}<path d="M10 35H130" stroke="#000" stroke-width="2"/>`],
    ["faded in by CSS", `<style>@keyframes a{to{opacity:1}}text{opacity:0;animation:a 1s forwards}</style>${text()}`],
    [
      "faded in by <animate>",
      text('opacity="0"', 'Secret<animate attributeName="opacity" to="1" dur="1s" fill="freeze"/>'),
    ],
    [
      "shown at the SVG's width",
      `<style>text{display:none}@media (width > 99px){text{display:block}}</style>${text()}`,
    ],
    ["hidden only in the dark", `<style>@media (prefers-color-scheme:dark){text{display:none}}</style>${text()}`],
    ["hidden only on a click", text("", 'Secret<set attributeName="display" to="none" begin="click"/>')],
  ])("%s", async (_, body) => {
    expect(await textIn(renderWithDiagnostics(docOf(body)).pdf)).toBe("Secret");
  });
});

test("a blend mode reaches an SVG page too, and mixes only within its picture", () => {
  const [page] = renderSvg(docOf(text() + box('style="mix-blend-mode:color-burn"')));
  expect(page).toMatch(/isolation:isolate.*mix-blend-mode:color-burn/s);
});

test.each(CHART_KINDS)("an animated %s chart loses nothing", (kind) => {
  const { diagnostics } = renderWithDiagnostics(flow(svg(chart(kind, {}))));
  expect(diagnostics.filter(({ losesContent }) => losesContent)).toEqual([]);
});
