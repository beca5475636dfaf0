// The report's look, as ordinary functions over Octavo's nodes.
import { block, heading, row, tableRow, text } from "octavo";

export const NAVY = "#12304f";
export const TEAL = "#0f8b8d";
export const SUN = "#f2a541";
export const MIST = "#eef3f7";
export const RULE = "#d5dde5";
export const MUTED = "#5c6b7a";
export const SMALL = { size: 8, color: MUTED };
export const FIGURES = { align: "end", text: { features: ["tnum"] } };

export const chapter = (title, id) =>
  heading(1, title, { id, numbered: true, breakBefore: true, color: NAVY, size: 26, spaceAfter: 12 });
export const topic = (title, id) => heading(2, title, { id, numbered: true, color: NAVY, size: 13 });
export const point = (title) => heading(3, title, { color: TEAL, size: 10 });
export const paragraph = (...content) => text(content, { spaceAfter: 8 });
export const lead = (...content) => text(content, { size: 13, lineHeight: 1.45, color: MUTED, spaceAfter: 18 });

const card = ([figure, label]) =>
  block([text(figure, { size: 20, weight: "bold", color: NAVY, lineHeight: 1.3 }), text(label, SMALL)], {
    background: MIST,
    radius: 5,
    padding: 12,
  });
export const cards = (...facts) => row(facts.map(card), { gap: 10, spaceBefore: 10, spaceAfter: 16 });

export const headRow = (cells) => tableRow(cells, { background: NAVY, text: { color: "white", size: 8 } });
export const TABLE = {
  text: { size: 8.5, lineHeight: 1.35 },
  padding: { top: 4.5, bottom: 4.5, left: 7, right: 7 },
  border: {
    horizontal: { width: 0.5, color: RULE },
    header: 0,
    footer: { color: NAVY },
    bottom: { width: 0.5, color: RULE },
  },
};

export const grouped = (number) =>
  String(Math.round(number))
    .replace(/\B(?=(\d{3})+$)/g, ",")
    .replace("-", "−");
