// SVGs for the tests: one for each group of features, charts from ECharts, and icons from Lucide.
import { readdirSync, readFileSync } from "node:fs";
import * as echarts from "echarts";
import { PNG } from "pngjs";
import { EFFECT_BODIES } from "./effect-samples.mjs";

export const wrap = (body, attributes = 'width="200" height="200"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

function quarters() {
  const png = new PNG({ width: 200, height: 100 });
  for (let at = 0; at < 200 * 100; at++)
    png.data.set([at % 200 < 100 ? 230 : 20, at < 10_000 ? 180 : 40, 90, 255], 4 * at);
  return `data:image/png;base64,${PNG.sync.write(png).toString("base64")}`;
}

const STOPS = '<stop stop-color="gold"/><stop offset="50%" stop-color="crimson"/><stop offset="1" stop-color="navy"/>';

const BODIES = {
  paths: `<g fill="#fc6" stroke="#124" stroke-width="3"><path d="M10 10h40v30H10zm10 50l30-5 5 30-30.5.5z"/>
    <path d="M70 40C70 0 110 0 110 30s40 30 40-10m10 20q15-50 30 0"/><path d="M70 80Q85 50 100 80T130 80t30 0 3e1 0"/>
    <path d="M30 130a20 20 0 1 0 20-20zM80 130a20 12 30 0120 20v-20zM120 120a20 20 0 1 1 20 20zM160 130a2 1 0 0 0 30 0"/>
    <path d="M20 180A10 10 0 1 1 20 180.01M60 170a0 5 0 0 0 30 20L120 170a25 14-40 1 0 30 10"/></g>`,
  shapes: `<g fill="hsl(200 70% 60%)" stroke="rgb(20%,10%,40%)" stroke-width="2pt"><rect x="5%" y="10" width="20mm" height="40" rx="12"/>
    <rect x="110" y="10" width="5em" height="40" rx="60" ry="10"/><circle cx="40" cy="100" r="15%"/><ellipse cx="130" cy="95" rx="50" ry="25"/>
    <line x1="10" y1="190" x2="50" y2="140"/><polyline points="60,190 70,150 90,180 100,150"/>
    <polygon fill-rule="evenodd" points="150,130 168,190 120,152 180,152 132,190"/></g>`,
  strokes: `<g fill="none" stroke="teal" stroke-width="10"><path d="M15 50l20-35 20 35"/><path d="M75 50l20-35 20 35" stroke-linejoin="round" stroke-linecap="round"/>
    <path d="M135 50l20-35 20 35" stroke-miterlimit="1" stroke-linecap="square"/><path d="M10 75h180" stroke-dasharray="20 5 10" stroke-dashoffset="-8"/>
    <path d="M10 95h180" stroke-dasharray="0 16" stroke-linecap="round"/><circle cx="40" cy="150" r="28" pathLength="100" stroke-dasharray="70 100"/>
    <circle r="10" transform="matrix(1.5 0 0 3 105 150)" stroke-width="5"/><circle r="10" transform="matrix(1.5 0 0 3 165 150)" vector-effect="non-scaling-stroke"/></g>`,
  transforms: `<rect width="50" height="20" transform="translate(30,10)rotate(30)" fill="red"/><rect width="40" height="30" transform="translate(100-5) skewX(30) skewY(20)" y="20"/>
    <g transform="rotate(-90 100 100) scale(2 1)"><path d="M10 10h30l-30 40z" fill="green"/></g>
    <rect x="120" y="120" width="60" height="30" fill="blue" style="transform:rotate(.125turn);transform-box:fill-box;transform-origin:center"/>
    <rect x="90" y="70" width="60" height="20" fill="orange" transform="scale(-1)" transform-origin="50% 50%"/>`,
  viewports: `<defs><symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="6"/></symbol><path id="p" d="M0 0h30l-15 30z"/></defs>
    <use href="#s" x="10" y="10" width="80" height="40" fill="purple"/><use xlink:href="#p" x="100" y="10" fill="olive"/><g color="tomato"><use href="#p" transform="translate(150 10)" fill="currentColor"/></g>
    <svg x="10" y="70" width="80" height="50" viewBox="5 5 10 10" preserveAspectRatio="xMaxYMin meet"><rect x="5" y="5" width="100%" height="100%" fill="teal"/></svg>
    <svg x="110" y="70" width="80" height="50" viewBox="0 0 10 10" preserveAspectRatio="xMinYMax slice"><circle cx="5" cy="5" r="5"/></svg>
    <svg x="10" y="140" width="80" height="40" viewBox="0 0 10 10" preserveAspectRatio="none" overflow="visible"><circle cx="7" cy="5" r="6" fill="peru"/></svg>
    <switch><foreignObject requiredExtensions="urn:x"/><rect x="140" y="140" width="40" height="40"/><circle r="200"/></switch>`,
  styles: `<style>/* a { */ :root{--ink:teal} rect{fill:gray} .a{fill:red} #b{fill:green} g .a.c, g>[data-k="v"]{fill:blue} rect:hover{fill:pink}
    .d{fill:orange!important} @keyframes k{from{fill:red}to{fill:blue}} @media (prefers-color-scheme:dark){rect{fill:white}} .e{fill:var(--no,var(--ink))}</style>
    ${[
      'fill="red"',
      'class="a"',
      'class="a" id="b"',
      'class="a c"',
      'class="d" style="fill:red"',
      'class="e"',
      'style="display:none"',
      'visibility="hidden"',
    ]
      .map(
        (attributes, at) =>
          `<rect x="${10 + (at % 4) * 47}" y="${at < 4 ? 10 : 70}" width="40" height="50" ${attributes}/>`,
      )
      .join("")}
    <g visibility="hidden"><rect class="c a" x="10" y="130" width="80" height="50" visibility="visible"/><rect data-k="v" x="100" y="130" width="80" height="50" style="visibility:visible"/></g>`,
  gradients: `<linearGradient id="a">${STOPS}</linearGradient><linearGradient id="b" href="#a" gradientTransform="rotate(45)"/>
    <linearGradient id="c" href="#a" gradientUnits="userSpaceOnUse" x1="30" x2="60" spreadMethod="reflect"/><radialGradient id="d" href="#a" fx=".3" fy=".3"/>
    <radialGradient id="e" href="#a" r=".4" spreadMethod="repeat"/><linearGradient id="f"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>
    <rect x="10" y="10" width="80" height="50" fill="url(#a)"/><rect x="110" y="10" width="80" height="50" fill="url('#b')"/><rect x="10" y="70" width="180" height="30" fill="url(#c)"/>
    <ellipse cx="40" cy="135" rx="35" ry="25" fill="url(#d)"/><rect x="80" y="110" width="60" height="60" fill="url(#e)"/>
    <circle r="9" transform="translate(170 140) scale(2 3)" fill="none" stroke="url(#a)" stroke-width="4"/><rect x="10" y="175" width="180" height="20" fill="url(#f)"/>`,
  opacity: `<linearGradient id="a" x2="0" y2="1"><stop stop-color="blue"/><stop offset="1" stop-color="lime" stop-opacity="0"/></linearGradient><rect y="30" width="200" height="20"/>
    <g opacity=".5"><circle cx="35" cy="40" r="25" fill="red"/><circle cx="60" cy="40" r="25" fill="blue"/></g>
    <rect x="110" y="15" width="70" height="50" fill="gold" fill-opacity=".6" stroke="#f008" stroke-width="16"/><rect y="130" width="200" height="20" fill="orange"/>
    <rect x="10" y="90" width="50" height="100" fill="url(#a)"/><rect x="80" y="100" width="40" height="80" fill="none" stroke="url(#a)" stroke-width="14" opacity=".7"/>
    <rect x="145" y="100" width="40" height="80" fill="url(#a)" stroke="green" stroke-width="12" opacity=".6" paint-order="stroke"/>`,
  clips: `<clipPath id="a"><circle cx="50" cy="50" r="40"/></clipPath><clipPath id="b" clipPathUnits="objectBoundingBox"><path d="M0 0h1v1H0zM.2 .2h.6v.6H.2z" clip-rule="evenodd"/></clipPath>
    <clipPath id="c"><path d="M10 110h50v50H10z"/><path d="M40 140v50h50v-50z"/></clipPath><circle id="o" cx="50" cy="50" r="40"/>
    <clipPath id="e"><rect x="100" y="130" width="100" height="40"/></clipPath><clipPath id="d" clip-path="url(#e)"><use href="#o" x="100" y="100"/></clipPath>
    <rect width="60" height="100" fill="red" clip-path="url(#a)"/><g clip-path="url(#b)"><rect x="110" y="10" width="80" height="80" fill="green"/></g>
    <rect y="100" width="100" height="100" fill="blue" clip-path="url(#c)"/><rect x="100" y="100" width="100" height="100" fill="purple" clip-path="url(#d)"/>`,
  masks: `<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1"/></linearGradient><mask id="a" maskContentUnits="objectBoundingBox"><rect width="1" height="1" fill="url(#g)"/></mask>
    <mask id="b" style="mask-type:alpha" maskUnits="userSpaceOnUse" x="110" y="10" width="60" height="80"><circle cx="150" cy="50" r="40" fill="#222"/></mask>
    <mask id="c"><rect y="100" width="200" height="100" fill="lime"/><circle cx="60" cy="150" r="25"/><circle cx="140" cy="150" r="25" fill="#fff"/></mask>
    <rect x="10" y="10" width="80" height="80" fill="crimson" mask="url(#a)"/><g mask="url(#b)"><rect x="100" width="100" height="100" fill="teal"/></g>
    <rect x="10" y="110" width="180" height="80" fill="navy" mask="url(#c)" opacity=".9"/>`,
  patterns: `<pattern id="a" width="30" height="30" patternUnits="userSpaceOnUse"><circle cx="15" cy="15" r="10" fill="crimson"/></pattern>
    <pattern id="b" width=".5" height=".5" viewBox="0 0 2 2"><path d="M0 0h2L0 2z" fill="teal"/></pattern>
    <pattern id="c" width="24" height="24" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect x="6" width="12" height="24"/></pattern>
    <rect x="10" y="10" width="80" height="80" fill="url(#a)" stroke="#000"/><rect x="110" y="10" width="80" height="80" fill="url(#b)" fill-opacity=".6"/><rect x="10" y="110" width="180" height="80" fill="url(#c)"/>`,
  markers: `<marker id="a" viewBox="0 0 10 10" refX="5" refY="5" markerWidth="6" markerHeight="6" orient="auto-start-reverse"><path d="M0 0l10 5-10 5z" fill="context-stroke"/></marker>
    <marker id="b" markerUnits="userSpaceOnUse" markerWidth="16" markerHeight="16" refX="8" refY="8" orient="auto"><rect x="4" y="-9" width="8" height="40" fill="red"/></marker>
    <g fill="none" stroke="navy" stroke-width="3" style="marker:url(#a);marker-mid:url(#b)"><polyline points="20,60 60,20 110,60 180,20"/>
    <path d="M20 120a35 35 0 0 1 70 0C110 170 150 70 180 110"/><path d="M30 150l60 30H30z"/><line x1="120" y1="180" x2="180" y2="150"/></g>`,
  images: `<defs><image id="i" width="200" height="100" xlink:href="${quarters()}"/></defs><image x="10" y="10" width="80" height="80" href="${quarters()}"/>
    <image x="110" y="10" width="80" height="80" preserveAspectRatio="xMinYMid slice" opacity=".5" href="${quarters()}"/>
    <pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1"><use href="#i" transform="scale(.005 .01)"/></pattern><rect x="10" y="110" width="180" height="80" rx="30" fill="url(#p)"/>`,
  blending: `<rect width="200" height="150" fill="#fc6"/><text x="10" y="40" font-size="30">Marked</text><rect x="5" y="10" width="120" height="40" fill="cyan" style="mix-blend-mode:multiply"/>
    ${"screen overlay darken lighten color-dodge color-burn hard-light difference exclusion luminosity"
      .split(" ")
      .map(
        (mode, at) => `<rect x="${at * 20}" y="60" width="20" height="30" fill="#47a" style="mix-blend-mode:${mode}"/>`,
      )
      .join("")}
    <g style="isolation:isolate"><circle cx="30" cy="120" r="20" fill="red" style="mix-blend-mode:difference"/></g>
    <g opacity=".8" style="mix-blend-mode:difference"><circle cx="110" cy="150" r="35" fill="#fff"/><circle cx="140" cy="150" r="35" fill="teal"/></g>`,
  maskFilters: `<filter id="w" x="0" y="0" width="1" height="1"><feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0"/></filter>
    <filter id="a" color-interpolation-filters="sRGB"><feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 .2126 .7152 .0722 0 0"/></filter>
    <mask id="m"><g filter="url(#w)"><circle cx="50" cy="100" r="40" fill-opacity=".6"/></g></mask><mask id="n"><g filter="url(#w)"><circle cx="150" cy="100" r="40" fill="#777" filter="url(#a)"/></g></mask>
    <rect width="100" height="200" fill="navy" mask="url(#m)"/><rect x="100" width="100" height="200" fill="navy" mask="url(#n)"/>`,
  hiding: `<clipPath id="c"><circle cx="40" cy="55" r="35"/></clipPath><mask id="m"><rect width="200" height="200" fill="#fff"/><rect x="60" y="70" width="70" height="30"/></mask><filter id="none"/>
    <g font-family="Inter" font-size="20"><text x="5" y="24">Account 12345678 AVA</text><rect x="88" y="4" width="100" height="26" rx="5" fill="navy"/><text y="60" clip-path="url(#c)">Clipped by a circle</text>
    <text y="92" mask="url(#m)">Masked in the middle</text><text x="-40" y="122">Over the edge</text><text y="152">One <tspan filter="url(#none)">two</tspan> three</text>
    <text y="182" style="content-visibility:hidden">Unseen</text></g>`,
  animations: `<style>@keyframes in{to{opacity:1}} @keyframes out{from{opacity:0}} @keyframes grow{100%{width:80px;translate:10px 0}}</style>
    <rect width="40" height="40" opacity="0" style="animation:in 1ms forwards"/><rect x="50" width="40" height="40" style="animation:out 1ms reverse both"/>
    <rect x="100" width="10" height="40" fill="teal" style="animation:1ms grow;animation-fill-mode:both"/>
    <circle cx="30" cy="90" r="25" fill="red"><set attributeName="visibility" to="hidden"/></circle><circle cx="100" cy="90" r="2" fill="blue"><animate attributeName="r" values="2;9;25" dur="1ms" fill="freeze"/></circle>
    <path d="M0 0h9v9z" fill="green" style="d:path('M0 130h40v40z')"><animateTransform attributeName="transform" type="translate" to="60 10" dur="1ms" fill="freeze"/></path>
    <circle cx="160" cy="160" r="25" fill="gold"><set attributeName="display" to="none" begin="click"/></circle>`,
  text: `<linearGradient id="g">${STOPS}</linearGradient><g font-family="Nowhere, Inter" font-size="18"><text x="10" y="22">  Plain <tspan font-weight="bold" fill="red">bold</tspan>
    x<tspan dy="-6" font-size="70%">2</tspan></text><text x="100" y="46" text-anchor="middle" style="font:italic 700 20px/2 Inter">Middle</text>
    <text x="190" y="60" text-anchor="end" dominant-baseline="central">End<tspan x="190" dy="1.2em" letter-spacing="3">next</tspan></text>
    <text x="10 30 60" y="70 80" dominant-baseline="hanging" rotate="0 20 0">abcd</text><text transform="translate(24 195) rotate(-90)" textLength="70" lengthAdjust="spacingAndGlyphs">Turn</text>
    <text x="40" y="135" font-size="36" font-weight="bold" fill="url(#g)" stroke="#0a0" stroke-opacity=".5" stroke-width="2">Shade</text><text x="40" y="180" font-size="36" fill="#fff" stroke="#036" stroke-width="5" stroke-linejoin="round" paint-order="stroke">Halo</text></g>`,
  ...EFFECT_BODIES,
};

export const FEATURES = {
  ...Object.fromEntries(Object.entries(BODIES).map(([name, body]) => [name, wrap(body)])),
  illustrator: `<?xml version="1.0" encoding="utf-8"?>\r\n<!-- Generator -->\r\n<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
    <!ENTITY ns_svg "http://www.w3.org/2000/svg"><!ENTITY st0 "fill:#E30613;">]>
    <svg xmlns="&ns_svg;" xmlns:i="urn:i" x="0px" y="0px" width="200px" height="200px" viewBox="50000 -0.5 2 1" style="enable-background:new 0 0 2 1;background:#eef" xml:space="preserve">
    <style type="text/css"><![CDATA[.st1{fill:none;stroke:#1D1D1B;stroke-width:.125}]]></style><i:pgf>x</i:pgf>
    <circle style="&st0;" cx="50000.5" r=".375"/><path class="st1" d="M50001.25-.25h.5v.5h-.5z"/></svg>`,
};

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"];
const SALES = [120, 200, 150, 80, 170, 210];
const AXES = { xAxis: { type: "category", data: MONTHS }, yAxis: {} };
const FADE = {
  type: "linear",
  x: 0,
  y: 0,
  x2: 0,
  y2: 1,
  colorStops: [
    { offset: 0, color: "#2563eb" },
    { offset: 1, color: "rgba(37,99,235,0)" },
  ],
};

const OPTIONS = {
  bar: {
    ...AXES,
    title: { text: "Sales" },
    legend: {},
    series: [
      { name: "2025", type: "bar", data: SALES, label: { show: true } },
      { name: "2026", type: "bar", data: SALES.toReversed() },
    ],
  },
  area: {
    ...AXES,
    series: [
      { type: "line", smooth: true, data: SALES, areaStyle: { color: FADE } },
      { type: "line", data: SALES.toReversed(), lineStyle: { type: "dashed" } },
    ],
  },
  pie: {
    series: [
      {
        type: "pie",
        radius: ["30%", "65%"],
        itemStyle: { borderRadius: 6 },
        data: MONTHS.map((name, at) => ({ name, value: SALES[at] })),
      },
    ],
  },
  scatter: {
    xAxis: {},
    yAxis: {},
    series: [
      {
        type: "scatter",
        symbolSize: 16,
        data: Array.from({ length: 40 }, (_, at) => [(at * 37) % 50, (at * at) % 31]),
      },
    ],
  },
  radar: {
    radar: { indicator: MONTHS.map((name) => ({ name })) },
    series: [{ type: "radar", areaStyle: {}, data: [SALES, SALES.toReversed()] }],
  },
};

export const CHART_KINDS = Object.keys(OPTIONS);

export function chart(kind, more = { animation: false }) {
  const instance = echarts.init(null, null, { renderer: "svg", ssr: true, width: 400, height: 400 });
  instance.setOption({ ...OPTIONS[kind], ...more });
  const source = instance.renderToSVGString();
  instance.dispose();
  return source;
}

const ICONS = "node_modules/lucide-static/icons";

/** Every `step`th icon, by name. */
export const icons = (step) =>
  Object.fromEntries(
    readdirSync(ICONS)
      .sort()
      .filter((_, at) => at % step === 0)
      .map((file) => [file, readFileSync(`${ICONS}/${file}`, "utf8")]),
  );
