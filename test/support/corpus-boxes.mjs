// The corpus's document of shadows, gradients, line styles, clips and rotated boxes.
import { readFileSync } from "node:fs";
import { block, divider, flow, footnote, heading, image, link, pageCount, rect, row, svg, table, text } from "octavo";

const PHOTO = readFileSync(new URL("files/turned.jpg", import.meta.url));
const DOTS = '<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="1.2" fill="#c7d2fe"/></svg>';
const STORY = "High water at Example Harbour is at 06:42, and the ferry leaves on the ebb. ";
const SHADOW = [
  { y: 1, blur: 2, color: "#0f172a26" },
  { y: 5, blur: 14, spread: -2, color: "#0f172a33" },
];

const card = (title, options) =>
  block([text(title, { weight: 600 }), text(STORY, { size: 9 })], { padding: 12, radius: 8, ...options });
const cards = (...children) => row(children, { gap: 16, spaceAfter: 20 });
const upright = (words) => block(words, { rotate: 90 });

export const boxes = (standards) =>
  flow(
    [
      heading(1, "Boxes", {
        border: { bottom: { width: 3, style: "double" } },
        padding: { bottom: 4 },
        spaceAfter: 20,
      }),
      cards(
        card("Shadow", { background: "white", shadow: SHADOW }),
        card("Linear", {
          background: { gradient: "linear", angle: 135, stops: ["#4f46e5", "#be185d"] },
          text: { color: "white" },
        }),
        card("Radial", {
          background: { gradient: "radial", center: { x: 0, y: 0 }, stops: ["#fde68a", "#fde68a22"] },
          radius: { topLeft: 24, bottomRight: 24 },
        }),
      ),
      cards(
        card("Dashed", { border: { width: 1, style: "dashed", color: "#64748b" } }),
        card("Tiled", {
          background: { picture: svg(DOTS, { width: 8 }), fit: "repeat" },
          border: { width: 2, style: "dotted", color: "#6366f1" },
        }),
        card("Photograph", { background: { picture: image(PHOTO) }, opacity: 0.6 }),
      ),
      cards(
        block([rect({ height: 22, fill: "#0f766e", alt: "" }), text(STORY.repeat(4), { padding: 8, size: 9 })], {
          height: 84,
          radius: 14,
          border: 0.5,
          clip: true,
        }),
        text(["Paid", footnote("By bank transfer.")], {
          rotate: 14,
          size: 26,
          weight: 700,
          color: "#b91c1c",
          padding: { left: 12, right: 12 },
          border: { width: 4, style: "double", color: "#b91c1c" },
          radius: 6,
          opacity: 0.8,
        }),
        text([link("https://example.com/tides", "Tide tables"), ", ", pageCount(), " pages"], { rotate: -90 }),
        rect({ width: 60, fill: "#fde68a", stroke: 2, radius: { topLeft: 30, bottomRight: 12 }, alt: "" }),
      ),
      divider({ style: "dashed" }),
      table(
        [
          ["North quay", "4.1", "0.6"],
          ["Old slipway", "3.8", "0.9"],
        ],
        {
          header: ["Berth", upright("High water"), upright("Low water")],
          columns: [{ share: 1 }, { auto: true }, { auto: true }],
          border: { horizontal: { width: 0.75, style: "dotted" }, bottom: { width: 2, style: "double" } },
          spaceAfter: 20,
        },
      ),
      block(STORY.repeat(24), { padding: 12, radius: 8, background: "white", shadow: SHADOW }),
    ],
    { metadata: { title: "Boxes", lang: "en" }, options: { standards } },
  );
