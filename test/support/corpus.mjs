// Documents that between them use every feature. Their PDFs are in test/golden.
// They also run in a browser and a worker, so of Node they may use only readFileSync, with a URL.
import { readFileSync } from "node:fs";
import {
  block,
  cell,
  code,
  Document,
  emph,
  fixed,
  flow,
  highlight,
  page,
  pageCount,
  pageNumber,
  pageTemplate,
  region,
  section,
  smallCaps,
  span,
  strike,
  strong,
  sub,
  sup,
  table,
  tableRow,
  text,
  underline,
} from "octavo";
import { htmlDocument, markdownDocument } from "octavo/markup";
import { BrandedInvoice, Certificate, Invoice, Payslip, Receipt, Statement, Ticket } from "octavo/recipes";
import { Resume } from "octavo/resume";
import { catalogue } from "../../docs/examples/catalogue.mjs";
import { contract } from "../../docs/examples/contract.mjs";
import { dashboard } from "../../docs/examples/dashboard.mjs";
import { report } from "../../docs/examples/report/document.mjs";
import {
  certificate,
  invoice,
  journey,
  LOGO,
  payslip,
  receipt,
  statement,
  ticket,
} from "../../docs/examples/samples.mjs";
import { barcodes } from "./corpus-barcodes.mjs";
import { boxes } from "./corpus-boxes.mjs";
import { builtInFonts } from "./corpus-fonts.mjs";
import { inlineBoxes } from "./corpus-inline.mjs";
import { bitmaps, pictures } from "./corpus-pictures.mjs";
import { scripts } from "./corpus-scripts.mjs";
import { wideTables } from "./corpus-tables.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const SENTENCE = "The quick brown fox jumps over the lazy dog, and AVOIDS a well-known 1,234.50 fine. ";
const folio = text(["Page ", pageNumber(), " of ", pageCount()], { align: "right", size: 8, color: "#666" });
const title = (words) =>
  block(text(words, { size: 14, weight: "bold" }), { keepWithNext: true, spaceBefore: 14, spaceAfter: 6 });

const README = `# Tide tables [![Build passing](https://example.com/b.svg)](https://example.com) ![](https://example.com/c.svg)

:warning: Example Harbour :tm: at 10:30:45. **注意：**直接に
書きます。

${[
  ["python", 'def größe(λ: int) -> str:  # metres\n    return f"{λ * 2.5} m"'],
  ["html", '<größe a="1"><style>p { color: #123 }</style><script>let b = /c+/.test(1);</script></größe>'],
  ["haskell", "level :: Int -> Int\nlevel x = x --→ 1 -- rises"],
  ["console", `$ tides --port "Exampleton" ${"--day 2027-01-01 ".repeat(5)}`],
  ["diff", "- low\n+ high"],
]
  .map(([language, code]) => `~~~${language}\n${code}\n~~~`)
  .join("\n")}`;

export const CORPUS = {
  invoice: () => Invoice.document(JSON.parse(read("docs/examples/invoice.json"))),
  branded: () => BrandedInvoice.document(invoice, { locale: "de-CH", brand: { color: "#0f766e", logo: LOGO } }),
  qrBill: () =>
    Invoice.document(
      {
        ...invoice,
        currency: "CHF",
        seller: {
          name: "Beispiel Möbel AG",
          address: { lines: ["Musterweg 12a"], postalCode: 8001, city: "Zürich", country: "che" },
        },
        notes: "Fragen? www.example.com/hilfe oder hilfe@example.com.",
        payment: { iban: "CH44 3199 9123 0008 8901 2", url: "https://example.com/pay/42" },
      },
      { locale: "de-CH" },
    ),
  statement: () => Statement.document(statement, { locale: "fr" }),
  roll: () => Receipt.document(receipt, { size: "80mm" }),
  certificate: () => Certificate.document(certificate),
  payslip: () => Payslip.document(payslip, { locale: "en-GB", theme: "ledger" }),
  tickets: () => Ticket.document(ticket, { locale: "de", theme: "banner" }),
  boardingPass: () => Ticket.document(journey, { size: "ticket", codeType: "pdf417" }),
  report,
  catalogue,
  contract,
  dashboard,
  wideTables,
  scripts,
  inlineBoxes,
  builtInFonts,
  pictures,
  barcodes,
  bitmaps,
  boxes,

  text: () =>
    flow(
      [
        title("Text"),
        ["left", "center", "right", "justify"].map((align) =>
          block(text(SENTENCE.repeat(3), { align }), { spaceAfter: 6 }),
        ),
        "Zażółć gęślą jaźń · Tiếng Việt · Ξεσκεπάζω την ψυχοφθόρα · Съешь же ещё · e\u0301 x\u0323\u0301 · (a\\b) → €5",
        text([
          "Plain, ",
          span("bold, ", { weight: "bold" }),
          span("italic, ", { style: "italic" }),
          span("added", { font: "Own" }),
        ]),
        text("0123456789 1/2", { features: ["tnum", "zero"], color: { cmyk: [100, 60, 0, 0] } }),
        block("Donaudampfschifffahrtsgesellschaftskapitän", { width: 90, border: 0.5, padding: 4, spaceBefore: 6 }),
        text([
          strong("a"),
          emph("b"),
          underline("c"),
          strike("d"),
          highlight("e"),
          sup("f"),
          sub("g"),
          code("h"),
          smallCaps("Ij"),
        ]),
        text("Zahlungsbedingungen ".repeat(5), { lang: "de", hyphenate: true, indent: 20, letterSpacing: 0.6 }),
        text("\u200fright (to) left!", { font: "Varied", weight: 550 }),
        title("Boxes"),
        block(SENTENCE, {
          background: "#2563eb22",
          border: { width: 1.5, color: "#2563eb" },
          radius: 8,
          padding: 10,
          spaceAfter: 8,
        }),
        block(SENTENCE, {
          background: "wheat",
          border: { left: { width: 4, color: "peru" } },
          radius: 4,
          padding: 8,
          spaceAfter: 8,
        }),
        block(SENTENCE.repeat(14), { border: 1, padding: 8 }),
      ],
      {
        footer: folio,
        pageTemplate: pageTemplate({ size: "A5" }),
        metadata: { title: "Text – specimen", created: new Date(1e12) },
      },
    )
      .addFont({ family: "Own", data: read("node_modules/source-code-pro/OTF/SourceCodePro-Regular.otf") })
      .addFont({
        family: "Varied",
        data: read("node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2"),
      }),

  tables: () => {
    const rows = Array.from({ length: 30 }, (_, index) => [
      `Item ${index + 1}`,
      SENTENCE.slice(0, 20 + ((index * 17) % 60)),
      index * 125,
    ]);
    const carry = {
      initial: 0,
      add: (sum, row) => sum + row[2],
      forward: (sum) => [cell("Carried forward", { colSpan: 2 }), sum],
      brought: (sum) => [cell("Brought forward", { colSpan: 2 }), sum],
    };
    const grid = [
      [cell("North", { rowSpan: 3, valign: "middle" }), "Q1", 12],
      ["Q2", 15],
      ["Q3", cell(9, { background: "mistyrose" })],
      tableRow([cell("All regions", { colSpan: 2 }), 36], { background: "#eef" }),
    ];
    const columns = [{ auto: true }, { share: 1 }, { fixed: 50, align: "right" }];
    return flow(
      [
        title("Default"),
        table(
          [
            ["Bolts", 10, "4.00"],
            ["Washers", 200, "0.15"],
          ],
          { header: ["Item", "Qty", "Price"] },
        ),
        title("Grid"),
        table(grid, { border: { width: 0.75, color: "slategray" }, stripe: true, width: "70%" }),
        title("Long"),
        table(rows, {
          header: ["No.", "Text", "Sum"],
          footer: ["Total", null, 54375],
          columns,
          stripe: true,
          carry,
          text: { size: 9 },
        }),
      ],
      { footer: folio, pageTemplate: pageTemplate({ size: "A5" }) },
    );
  },

  regions: () => {
    const regions = ["header", "footer", "body"].map((name) => region({ name }));
    return Document.create()
      .addTemplate(
        pageTemplate({
          name: "sided",
          size: "A6",
          margin: 20,
          regions: [...regions, region({ name: "sidebar", width: 60 })],
        }),
      )
      .addSection([
        section({ region: "header", pages: "first", content: title("Regions") }),
        section({ region: "sidebar", content: text(SENTENCE.repeat(2), { size: 8, color: "teal" }) }),
        section({ content: SENTENCE.repeat(12) }),
        section({
          region: "footer",
          pages: "last",
          content: block("The end", { border: { top: 1 }, padding: { top: 4 } }),
        }),
        section({ region: "footer", content: folio }),
      ]);
  },

  // Formulas need a peer, and so have a test of their own on each runtime.
  markdown: () =>
    markdownDocument(read("docs/examples/handbook.md"), { files: (name) => read(`docs/examples/${name}`) }),
  readme: () => markdownDocument(README, { missingImage: "alt" }),
  html: () => htmlDocument(read("docs/examples/offer.html"), { files: (name) => read(`docs/examples/${name}`) }),

  resume: () => Resume.document(Resume.parse(read("src/entries/cli/resume-starter.json")), { theme: "sidebar" }),

  earlierResume: () =>
    Resume.document({
      cv: { name: "Ada", sections: { "sea work": ["\\textbf{Led} $n^2$ #underline[crews]<ul><li>Moored</li></ul>"] } },
      design: { font: "Charter", page_size: "a4paper", margins: { section_title: { top: "0.3 cm" } } },
      rendercv_settings: { date: "2025-01-06" },
    }),

  tagged: () => report().putOptions({ standards: ["PDF/A-3b", "PDF/UA-1"] }),
  themed: () =>
    Invoice.document(
      {
        ...invoice,
        status: "overdue",
        items: invoice.items.map(({ taxRate, ...item }, index) => ({
          ...item,
          qty: item.qty / 3,
          group: index < 2 ? "Hull" : "Stores",
          taxes: [
            { name: "GST", rate: 5 },
            { name: "PST", rate: taxRate, compound: true },
          ],
        })),
        discounts: [{ name: "Loyalty", amount: "2.5%" }],
      },
      { theme: "ledger", cashRounding: "0.05" },
    ),
  facturX: () => Invoice.document(invoice, { facturX: "EN16931", standards: ["PDF/UA-1"] }),
  frenchEInvoice: () =>
    Invoice.document(
      {
        ...invoice,
        seller: {
          name: "Atelier Exemple SAS",
          address: { city: "Exempleville", country: "FR" },
          taxId: "FR12000000000",
        },
        buyer: {
          name: "Boutique Fictive SARL",
          address: { city: "Exempleville", country: "FR" },
          legalId: "000 000 018",
        },
        items: [{ name: "Cordage", qty: 20, unit: "m", price: "5.05", discount: "10%", taxRate: 20 }],
        discounts: null,
        charges: null,
        paid: null,
        france: { supply: "goods" },
      },
      { profile: "fr", locale: "fr-FR" },
    ),

  fixed: () =>
    fixed([
      page({
        width: "90mm",
        height: "50mm",
        blocks: [block(title("Label"), { x: 10, y: 10 }), block(folio, { x: 150, y: 120, width: 90 })],
      }),
    ]),
};
