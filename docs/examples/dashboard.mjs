// A dashboard of cards that wrap, with pills, a bar chart and a grid of named areas. `node gallery.mjs` writes it.
import { block, flex, flow, grid, heading, pageTemplate, span, table, text } from "octavo";

const [INK, MUTED, LINE, ACCENT] = ["#0f172a", "#5b677a", "#e2e8f0", "#2563eb"];
const TONES = {
  good: { color: "#166534", background: "#dcfce7" },
  watch: { color: "#92400e", background: "#fef3c7" },
  bad: { color: "#991b1b", background: "#fee2e2" },
  plain: { color: "#334155", background: "#eef2f7" },
};
const CARD = { padding: 12, radius: 8, background: "white", border: { width: 0.5, color: LINE } };

const FIGURES = [
  ["Revenue", "€482,300", "+12.4%", "good"],
  ["Orders", "3,914", "+6.1%", "good"],
  ["Late deliveries", "4.8%", "+1.9 pt", "bad"],
  ["Returns", "2.2%", "±0", "plain"],
];
const MONTHS = { Oct: 52, Nov: 68, Dec: 91, Jan: 47, Feb: 58, Mar: 76 };
const REGIONS = [
  ["North", "€171,200"],
  ["Coast", "€139,850"],
  ["Valley", "€98,400"],
  ["Islands", "€72,850"],
];
const DEPOTS = [
  ["Harbour Gate", "good", "On time", "The second loading bay opened in February.", ["Chilled", "Rail"]],
  ["Mill Lane", "watch", "At capacity", "Racking is 96% full. An overflow unit is leased from May.", ["Bulk"]],
  [
    "Old Quarry",
    "bad",
    "Delayed",
    "Roadworks add 40 minutes to every northbound run, until the bridge reopens in June.",
    ["Hazardous", "Night shift"],
  ],
  ["Airfield", "good", "On time", "Same-day parcels doubled.", ["Express", "Customs"]],
  ["Canal Side", "plain", "Closing", "Its stock moves to Harbour Gate by the end of April.", ["Bulk", "Barge"]],
];

const pill = (label, tone) =>
  span(label, { ...TONES[tone], size: 7.5, weight: 600, padding: { top: 2, bottom: 2, left: 6, right: 6 }, radius: 8 });
const title = (words) => heading(2, words, { size: 10.5, weight: 600, spaceBefore: 0, spaceAfter: 8 });

const figureCard = ([label, value, change, tone]) =>
  block(
    [text(label, { color: MUTED }), text(value, { size: 18, weight: 600, spaceAfter: 2 }), text(pill(change, tone))],
    CARD,
  );

const bar = ([month, height]) =>
  flex(
    [
      block([], { height, background: month === "Mar" ? ACCENT : "#bfdbfe", radius: 3 }),
      text(month, { align: "center", size: 8, color: MUTED }),
    ],
    { direction: "column", gap: 4, flexGrow: 1, flexBasis: 0 },
  );

// The auto spacing pushes the tags to the foot of each card, however tall its neighbours make it.
const depotCard = ([name, tone, status, note, tags]) =>
  flex(
    [
      flex([text(name, { weight: 600 }), text(pill(status, tone))], {
        justifyContent: "space-between",
        alignItems: "baseline",
      }),
      text(note, { color: MUTED }),
      flex(
        tags.map((tag) => text(pill(tag, "plain"))),
        { wrap: true, gap: 4, spaceBefore: "auto" },
      ),
    ],
    { ...CARD, direction: "column", gap: 6, flexGrow: 1, flexBasis: 150 },
  );

export const dashboard = () =>
  flow(
    [
      flex(
        [
          heading(1, "Operations", { size: 22, spaceBefore: 0, spaceAfter: 0 }),
          text("Example Freight · March 2026", { color: MUTED }),
        ],
        {
          justifyContent: "space-between",
          alignItems: "baseline",
          spaceAfter: 16,
        },
      ),
      grid(FIGURES.map(figureCard), { columns: 4, gap: 10, spaceAfter: 10 }),
      grid(
        [
          block([title("Orders by month"), flex(Object.entries(MONTHS).map(bar), { gap: 10, alignItems: "end" })], {
            ...CARD,
            gridArea: "chart",
          }),
          block(
            [
              title("Revenue by region"),
              table(REGIONS, {
                columns: [{ share: 1 }, { auto: true, align: "end" }],
                padding: { top: 6, bottom: 6 },
                border: { horizontal: { width: 0.5, color: LINE } },
              }),
            ],
            { ...CARD, gridArea: "regions" },
          ),
        ],
        { areas: ["chart chart regions"], columns: 3, gap: 10, spaceAfter: 20 },
      ),
      title("Depots"),
      flex(DEPOTS.map(depotCard), { wrap: true, gap: 10 }),
    ],
    {
      pageTemplate: pageTemplate({ size: "A4", margin: 40, background: "#f6f8fb" }),
      metadata: { title: "Operations, March 2026", lang: "en-GB" },
      options: { text: { size: 9, lineHeight: 1.4, color: INK } },
    },
  );
