// A mail merge for two-sided printing: node letters.mjs [out.pdf] [count]. Each letter is numbered on its own.
import { writeFileSync } from "node:fs";
import {
  block,
  Document,
  ellipse,
  footnote,
  pageCount,
  pageNumber,
  pageTemplate,
  render,
  row,
  section,
  space,
  strong,
  table,
  text,
} from "octavo";

const [target = "letters.pdf", count = 500] = process.argv.slice(2);
const MUTED = { size: 8.5, color: "#5c6b7a" };
const euros = (cents) => `€${(cents / 100).toFixed(2)}`;

const customers = Array.from({ length: count }, (_, index) => ({
  name: `Sample Customer ${index + 1}`,
  account: `A-${10001 + index}`,
  address: [`${index + 1} Example Street`, "Exampleton EX1 2MP"],
  trips: Array.from({ length: [5, 34, 11][index % 3] }, (_, trip) => ({
    day: `${1 + Math.floor(trip / 2)} November`,
    route: trip % 2 === 0 ? "Exampleton to Sample Isle" : "Sample Isle to Exampleton",
    fare: 420 + 35 * ((index + trip) % 4),
  })),
}));

function letter({ name, account, address, trips }) {
  const total = euros(trips.reduce((sum, { fare }) => sum + fare, 0));
  return section({
    restartNumbering: true,
    startOn: "odd",
    footer: row([`${name} · ${account}`, text(["Page ", pageNumber(), " of ", pageCount()], { align: "end" })], {
      text: MUTED,
    }),
    content: [
      row([[name, address], text(["1 December 2026\nAccount ", account], { align: "end" })]),
      space(40),
      text("Your crossings in November", { size: 14, weight: "bold", spaceAfter: 10 }),
      text(`Dear ${name},`, { spaceAfter: 8 }),
      text([
        `You made ${trips.length} crossings with us last month. We will collect `,
        strong(total),
        " on 15 December.",
        footnote("Fares include the residents’ discount."),
      ]),
      space(12),
      table(
        trips.map(({ day, route, fare }) => [day, route, euros(fare)]),
        {
          header: ["Day", "Route", "Fare"],
          footer: ["Total", null, total],
          columns: [{ fixed: 110 }, { share: 1 }, { auto: true, align: "end" }],
          padding: { top: 4, bottom: 4 },
          text: { size: 9.5, features: ["tnum"] },
        },
      ),
      block(["With thanks for travelling with us,", "Fictional Ferries"], { spaceBefore: 20, keepTogether: true }),
    ],
  });
}

const letterhead = row(
  [
    ellipse({ width: 22, height: 22, fill: "#0f8b8d" }),
    text("Fictional Ferries", { size: 16, weight: "bold", color: "#12304f" }),
    text("400 Imaginary Quay\nPort Placeholder", { ...MUTED, align: "end" }),
  ],
  { valign: "middle", gap: 8, spaceAfter: 40 },
);

export const doc = Document.create()
  .addTemplate(pageTemplate({ margin: { top: 48, bottom: 40, left: 68, right: 68 } }))
  .addSection(section({ region: "header", pages: "first", content: letterhead }))
  .addSection(customers.map(letter))
  .putOptions({ text: { size: 10.5, lineHeight: 1.45 } });
writeFileSync(target, render(doc));
