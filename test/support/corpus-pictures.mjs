// The corpus's document of images, drawings, a watermark and an attachment.
import { readFileSync } from "node:fs";
import { block, ellipse, flow, image, link, pageTemplate, path, qrCode, rect, row, svg, text, watermark } from "octavo";

const read = (file) => readFileSync(new URL(file, import.meta.url));

const DRAWING = `<svg viewBox="0 0 300 100">
  <linearGradient id="l" x2=".4" spreadMethod="reflect"><stop stop-color="gold"/><stop offset="1" stop-color="crimson"/></linearGradient>
  <radialGradient id="r" fx=".3"><stop stop-color="white"/><stop offset="1" stop-color="white" stop-opacity="0"/></radialGradient>
  <pattern id="p" width="20" height="20" patternUnits="userSpaceOnUse"><circle cx="10" cy="10" r="7" fill="teal"/></pattern>
  <mask id="m"><rect x="200" width="100" height="60" fill="url(#r)"/></mask>
  <clipPath id="c"><circle cx="140" cy="30" r="30"/></clipPath>
  <rect x="10" y="8" width="70" height="40" rx="9" fill="url(#l)" transform="rotate(7) skewX(11)"/>
  <rect x="100" width="80" height="60" fill="url(#p)" clip-path="url(#c)"/>
  <rect x="200" width="100" height="60" fill="navy" mask="url(#m)"/>
  <path d="M200 90a40 20 17 0 1 90 0" fill="none" stroke="purple" stroke-width="3" stroke-dasharray="7 3" opacity=".6"/>
  <text x="10" y="88" font-size="22" font-weight="bold" fill="url(#l)" stroke="black" stroke-width=".6">Tide &amp; time</text>
</svg>`;

/** Labels in HTML, soft and sharp shadows, a colour in linear light, and a blend mode. */
const DIAGRAM = `<svg viewBox="0 0 300 70">
  <filter id="f" y="-30%" height="170%"><feMorphology in="SourceAlpha" operator="dilate" radius="1.3"/><feOffset dx="1.7" dy="3"/><feGaussianBlur stdDeviation="2.6"/>
    <feColorMatrix values="0 0 0 0 .1 0 0 0 0 .02 0 0 0 0 .3 0 0 0 .6 0"/><feBlend in="SourceGraphic"/></filter>
  <rect x="10" y="10" width="120" height="44" rx="8" fill="#e0e7ff" stroke="#4338ca" stroke-dasharray="9 4" filter="url(#f)"/>
  <foreignObject x="22" y="14" width="96" height="36"><div xmlns="http://www.w3.org/1999/xhtml"
    style="display:table;width:96px;font-size:12px;line-height:1.5;text-align:center">Check the <b>tide table</b> before <i>sailing</i></div></foreignObject>
  <text x="150" y="44" font-size="28" fill="color(srgb-linear .7 .2 .01)" style="filter:drop-shadow(1px 1px navy) drop-shadow(0 2px 2px #0008)">Ebb</text>
  <circle cx="205" cy="34" r="22" fill="aqua" style="mix-blend-mode:multiply"/>
</svg>`;

export function pictures() {
  const size = { width: 80, height: 80 };
  const hills = read("../../docs/examples/hills.png");
  const content = [
    row(
      [
        block(image(hills, { ...size, fit: "cover", alt: "Two hills" }), { radius: 16, width: 80 }),
        image(read("files/turned.jpg"), size),
        block(image(read("files/faded.png"), size), { background: "wheat", width: 80 }),
      ],
      { gap: 8 },
    ),
    block(svg(DRAWING, { width: "100%" }), { spaceBefore: 12, spaceAfter: 12 }),
    block(svg(DIAGRAM, { width: "100%" }), { spaceAfter: 12 }),
    row(
      [
        rect({ ...size, radius: 10, fill: "#dbeafe", stroke: { width: 2, color: "#2563eb" } }),
        ellipse({ ...size, stroke: { width: 2, dash: "dotted" } }),
        path("M0 30 C10 -10 20 -10 28 20 S46 50 56 10", { ...size, stroke: { width: 3, cap: "round" } }),
        qrCode("https://example.com/é", { size: 80 }),
      ],
      { gap: 8 },
    ),
    text(link("https://example.com/?a=1&b=2", "A link")),
  ];
  return flow(content, {
    pageTemplate: pageTemplate({ size: "A5", margin: 24 }),
    sections: [watermark("Sample", { color: "#dc262666" })],
  }).attach({ name: "tides.csv", data: "hour,height\n6,4.2\n", mimeType: "text/csv" });
}

/** Every decoder, and each way of cropping and resampling. */
export function bitmaps() {
  const names = [
    "faded.webp",
    "lossless.webp",
    "large.webp",
    "faded.gif",
    "progressive.jpg",
    "turned.jpg",
    "faded.png",
  ];
  // The whole picture comes last, since its copy would be used again. The second crop waits for the end of the file.
  const crop = (height) => ({ width: 40, height, fit: "cover" });
  const uses = [crop(40), { width: 60, maxDpi: 36 }, crop(20), { width: 60 }];
  const rows = names.map((name) =>
    row(
      uses.map((options) => image(read(`files/${name}`), options)),
      { gap: 8, spaceAfter: 8 },
    ),
  );
  return flow(block(rows, { background: "wheat", padding: 8 }), {
    pageTemplate: pageTemplate({ size: "A6", margin: 16 }),
  });
}
