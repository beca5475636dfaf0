// The report's pages: a cover, the contents, chapters, a chapter with a sidebar, and a landscape appendix.
import {
  block,
  currentHeading,
  Document,
  ellipse,
  heading,
  line,
  pageCount,
  pageNumber,
  pageTemplate,
  path,
  polygon,
  rect,
  region,
  row,
  section,
  space,
  text,
  toc,
  watermark,
} from "octavo";
import { fleet, money, notes, overview, people, routes } from "./chapters.mjs";
import { PROJECTS } from "./data.mjs";
import { monthTable } from "./tables.mjs";
import { NAVY, RULE, SMALL, SUN, TEAL } from "./theme.mjs";

const margin = { top: 40, bottom: 36, left: 60, right: 60 };
const [header, body, footer] = ["header", "body", "footer"].map((name) => region({ name }));
const TEMPLATES = [
  pageTemplate({ name: "text", margin }),
  pageTemplate({
    name: "cover",
    margin: 60,
    background: NAVY,
    regions: [body, region({ name: "art", x: 0, y: 0, width: "100%" })],
  }),
  pageTemplate({
    name: "aside",
    margin,
    regions: [header, region({ name: "body", width: 330 }), region({ name: "sidebar", x: 420 }), footer],
  }),
  pageTemplate({ name: "wide", margin, orientation: "landscape" }),
];

const wave = (y, fill) => path(`M0 40C100 0 200 0 298 30S500 70 595.28 20V${841.88 - y}H0Z`, { fill, y });
const art = [
  ellipse({ width: 120, height: 120, fill: SUN, x: 380, y: 450 }),
  rect({ width: 70, height: 26, radius: 4, fill: "white", x: 130, y: 546 }),
  polygon(
    [
      [0, 0],
      [170, 0],
      [145, 44],
      [15, 44],
    ],
    { fill: "#dce8f0", x: 85, y: 570 },
  ),
  wave(585, TEAL),
  wave(680, "#0b6e75"),
];

const cover = [
  space(110),
  text("FICTIONAL FERRIES", { size: 12, weight: "bold", letterSpacing: "18%", color: SUN }),
  space(14),
  text("Annual report\n2026", { size: 52, weight: "bold", lineHeight: 1.05, color: "white" }),
];

const runningHead = block(
  [
    row([currentHeading(), text("Annual report 2026", { align: "end" })]),
    space(5),
    line({ stroke: { width: 0.5, color: RULE } }),
  ],
  { text: SMALL, spaceAfter: 18 },
);
const folio = (align) => text([pageNumber(), " of ", pageCount()], { ...SMALL, align, spaceBefore: 10 });

export function report() {
  const csv = PROJECTS.map(({ number, name, cost }) => `${number},"${name}",${cost}\n`).join("");
  return TEMPLATES.reduce((doc, template) => doc.addTemplate(template), Document.create())
    .setTemplate("text")
    .addSection([
      section({ region: "art", content: art }),
      section({ region: "header", content: runningHead }),
      section({ region: "footer", pages: "odd", content: folio("right") }),
      section({ region: "footer", pages: "even", content: folio("left") }),
      section({ pageTemplate: "cover", content: cover }),
      section({
        header: [],
        content: [
          space(60),
          heading(1, "Contents", { toc: false, size: 26, color: NAVY, spaceAfter: 16 }),
          toc({ depth: 2, text: { size: 10.5 } }),
        ],
      }),
      section({ content: [overview(), routes(), fleet()] }),
      section({ pageTemplate: "aside", content: people.body() }),
      section({ region: "sidebar", content: [space(56), people.aside()] }),
      section({ content: [money(), notes()] }),
      section({
        pageTemplate: "wide",
        content: [heading(1, "Appendix: traffic by month", { color: NAVY, spaceAfter: 14 }), monthTable()],
      }),
      watermark("UNAUDITED", { pages: "last" }),
    ])
    .attach({
      name: "projects.csv",
      mimeType: "text/csv",
      data: `number,project,cost\n${csv}`,
      description: "Capital projects",
    })
    .putMetadata({ title: "Fictional Ferries: annual report 2026", author: "Fictional Ferries", lang: "en-GB" })
    .putOptions({ text: { size: 10, lineHeight: 1.55, color: "#1d2733" } });
}
