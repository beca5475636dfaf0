// A contract with numbered clauses that refer to each other, and a schedule of charges. `node gallery.mjs` writes it.
import {
  block,
  cell,
  flow,
  footnote,
  heading,
  link,
  list,
  numberOf,
  pageCount,
  pageNumber,
  pageOf,
  pageTemplate,
  row,
  strong,
  table,
  text,
} from "octavo";

const [INK, MUTED, RULE, TINT] = ["#1e3a5f", "#5b6472", "#c9d0da", "#f1f4f8"];
const SANS = { font: "Inter" };
const LABEL = { ...SANS, size: 7.5, weight: 600, color: MUTED, letterSpacing: 0.5, align: "start" };

const clause = (id) => link(`#${id}`, ["clause\u00a0", numberOf(id)], { color: INK });
const schedule = link("#schedule", "the\u00a0Schedule", { color: INK });

/** One item of the outermost list. The lists inside it inherit their patterns. */
const section = (title, clauses, id) => [
  heading(2, title, { ...SANS, id, size: 10, weight: 600, color: INK, spaceBefore: 13, spaceAfter: 4 }),
  list(clauses, { gap: 5 }),
];
const leadIn = (words, id) => text(words, { id, keepWithNext: true });

const CLAUSES = [
  section("Definitions", [
    leadIn("In this agreement:"),
    list([
      text([strong("Charges"), " means the amounts in ", schedule, ", as changed under ", clause("review"), ";"]),
      text([strong("Equipment"), " means the cranes, pontoons and pumps at the Customer’s harbour; and"]),
      text([strong("Services"), " means the work that ", clause("services"), " describes."]),
    ]),
  ]),
  section("Services", [
    leadIn("The Supplier shall:", "services"),
    list([
      "inspect the Equipment once in each calendar month, and report in writing on what it finds;",
      leadIn("attend to a fault that the Customer reports:"),
      list([
        text("within four hours, if the fault stops a vessel from berthing; and", { id: "urgent" }),
        "within two working days in any other case; and",
      ]),
      text("keep a record of each visit for six years.", { id: "records" }),
    ]),
    text([
      "The Customer shall give the Supplier safe access to the Equipment. Time under ",
      clause("urgent"),
      " does not run while the harbour is closed by weather.",
    ]),
  ]),
  section("Charges", [
    text(["The Customer shall pay the Charges on page ", pageOf("schedule"), " within 30 days of each invoice."], {
      id: "payment",
    }),
    text(
      [
        "The Supplier may raise the Charges once a year, by no more than the rise in consumer prices,",
        footnote("As the Statistics Office of Exampleland publishes it for the twelve months to September."),
        " on 60 days’ notice in writing.",
      ],
      { id: "review" },
    ),
    text([
      "Each time that the Supplier fails to meet ",
      clause("urgent"),
      ", it shall give the credit in ",
      schedule,
      ".",
    ]),
  ]),
  section(
    "Term and termination",
    [
      "This agreement runs for three years from its date.",
      leadIn("A party may end it earlier, by notice in writing, if the other party:"),
      list([
        text(["has not paid an amount 60 days after it was due under ", clause("payment"), "; or"]),
        "commits a serious breach, and does not put it right within 30 days of being asked to.",
      ]),
      text([
        "The duty in ",
        clause("records"),
        " continues after this agreement ends under this ",
        clause("term"),
        ".",
      ]),
    ],
    "term",
  ),
  section("Governing law", [
    "The law of Exampleland governs this agreement, and its courts alone may decide a dispute that arises from it.",
  ]),
];

const COVER = ["Labour", "Spare parts", "Travel", "Nights and weekends", "Written report"];
const CHARGES = [
  ["Monthly inspection", "x.x.x", "month", "1,250.00", "15,000"],
  ["Urgent call-out", "xxxxx", "visit", "480.00", "2,880"],
  ["Routine repair", "x.x..", "hour", "72.50", "8,700"],
  ["Load test of a crane", "x.x.x", "test", "2,140.00", "4,280"],
  ["Pumping out bilge water", "x.xx.", "litre", "0.085", "1,020"],
  ["Hydraulic oil", ".xx..", "litre", "6.4", "512"],
  ["Credit for a late call-out", ".....", "visit", "(240.00)", "(480)"],
];

const charges = table(
  CHARGES.map(([service, cover, ...amounts]) => [
    cell(service, { scope: "row" }),
    ...Array.from(cover, (mark) => (mark === "x" ? "✓" : text("–", { color: MUTED }))),
    ...amounts,
  ]),
  {
    header: ["Service", ...COVER.map((name) => cell(name, { rotate: 90 })), "Unit", "Rate (€)", "Year 1 (€)"],
    footer: [cell("Estimate for the first year", { colSpan: 8 }), "31,912"],
    columns: [
      { share: 1, wrap: false },
      ...COVER.map(() => ({ fixed: 25, align: "center", text: { color: INK } })),
      { fixed: 52, padding: { top: 5, bottom: 5, left: 14 } },
      { fixed: 66, align: "decimal" },
      { fixed: 66, align: "decimal" },
    ],
    padding: 5,
    stripe: TINT,
    border: { header: { width: 0.75, color: INK }, footer: { width: 0.75, color: INK } },
    text: { ...SANS, size: 8.5, lineHeight: 1.3, align: "start" },
    spaceBefore: 16,
  },
);

const party = (role, name, address) => [
  text(role, { ...LABEL, spaceAfter: 2 }),
  text(name, { weight: "bold" }),
  text(address, { color: MUTED }),
];

const signature = (name) =>
  block([text(`For ${name}`), text("Name, position and date", { color: MUTED, size: 8 })], {
    border: { top: { width: 0.5, color: MUTED } },
    padding: { top: 4 },
  });

export const contract = () =>
  flow(
    [
      heading(1, "Maintenance agreement", { ...SANS, size: 24, weight: 600, color: INK, spaceAfter: 4 }),
      text("Dated 1 March 2027", { color: MUTED, spaceAfter: 14 }),
      row(
        [
          party("SUPPLIER", "Example Marine Works Ltd", "1 Sample Quay, Exampleton"),
          party("CUSTOMER", "Exampleton Harbour Trust", "2 Specimen Street, Exampleton"),
        ],
        {
          gap: 24,
          padding: { top: 10, bottom: 10 },
          border: { top: { width: 0.5, color: RULE }, bottom: { width: 0.5, color: RULE } },
        },
      ),
      list(CLAUSES, {
        numbering: ["1.", "1.1", "(a)", "(i)"],
        markerStyle: { ...SANS, size: 10, weight: 600, color: INK },
      }),
      row(["Example Marine Works Ltd", "Exampleton Harbour Trust"].map(signature), {
        gap: 36,
        spaceBefore: 56,
        keepTogether: true,
      }),
      heading(1, "Schedule of charges", {
        ...SANS,
        id: "schedule",
        size: 16,
        weight: 600,
        color: INK,
        spaceBefore: 44,
      }),
      text([
        "A tick shows what a rate includes. The rates exclude tax, and hold until changed under ",
        clause("review"),
        ".",
      ]),
      charges,
    ],
    {
      pageTemplate: pageTemplate({ size: "A4", margin: { top: "24mm", bottom: "20mm", left: "25mm", right: "25mm" } }),
      footer: row(["Maintenance agreement", text(["Page ", pageNumber(), " of ", pageCount()], { align: "end" })], {
        text: { ...SANS, size: 8, color: MUTED },
      }),
      metadata: { title: "Maintenance agreement", lang: "en-GB" },
      options: { text: { font: "Noto Serif", size: 9.5, lineHeight: 1.5 } },
    },
  );
