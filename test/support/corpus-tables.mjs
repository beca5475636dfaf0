// The corpus's tables that are too wide, and those with separate borders.
import { cell, flow, footnote, heading, link, pageTemplate, table, tableRow, text } from "octavo";
import { markdown } from "octavo/markup";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const amount = (row, month) => `${((row + 3) * (month + 7) * 37) % 1000}.${"125".slice(0, 1 + ((row + month) % 3))}`;

const byMonth = () =>
  table(
    Array.from({ length: 16 }, (_, row) => [
      cell(row === 1 ? text([link("#boxes", "Berth 2"), footnote("Closed in May.")]) : `Berth ${row + 1}`, {
        scope: "row",
      }),
      ...MONTHS.map((_, month) => amount(row, month)),
    ]),
    {
      header: [
        tableRow([
          cell("Berth", { rowSpan: 2 }),
          ...[1, 2, 3, 4].map((quarter) => cell(`Quarter ${quarter}`, { colSpan: 3, align: "center" })),
        ]),
        tableRow(MONTHS),
      ],
      footer: [cell("All berths were inspected", { colSpan: 13 })],
      columns: [{ wrap: false }, ...MONTHS.map(() => ({ align: "decimal" }))],
      width: "100%",
      stripe: true,
      tooWide: "split",
      keyColumns: 1,
    },
  );

const boxes = (options) =>
  table(
    [
      [cell("North", { rowSpan: 2, valign: "middle" }), "Spring", "12"],
      ["Autumn", cell("9", { background: "mistyrose", border: { width: 1.5, color: "crimson" } })],
    ],
    { header: ["Region", "Season", "Calls"], minRowHeight: 26, spaceAfter: 10, ...options },
  );

const markdownRow = (cellAt) => `|${Array.from({ length: 30 }, (_, column) => cellAt(column)).join("|")}|`;

export const wideTables = () =>
  flow(
    [
      heading(1, "Wide tables"),
      byMonth(),
      heading(2, "Separate borders", { id: "boxes" }),
      boxes({ borderSpacing: 3, stripe: true }),
      boxes({ borderSpacing: { horizontal: 8, vertical: 2 }, border: 0.5, text: { direction: "rtl" } }),
      markdown(
        [(column) => `Gauge ${column}`, () => "-:", (column) => amount(1, column), (column) => amount(2, column)]
          .map(markdownRow)
          .join("\n"),
      ),
    ],
    {
      pageTemplate: pageTemplate({ width: 420, height: 300, margin: 24 }),
      metadata: { title: "Wide tables", lang: "en" },
      options: { text: { size: 9 } },
    },
  );
