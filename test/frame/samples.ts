import { block, flow, link, list, pageBreak, pageCount, pageTemplate, rect, text } from "octavo";
import type { Effect } from "../support/groups.js";

export const SIDE = 300;
const origin = [150, 120] as const;
const LARGE_CLIP = [20, 20, 260, 260] as const;

/** The block "card" has one of everything that a group can hold. The block "inner" in it has a pending line. */
export const card = (standards = []) =>
  flow(
    [
      "Before",
      block(
        [
          text(link("https://example.com/plain", "Plain")),
          block(text([link("https://example.com/late", "Late"), " of ", pageCount()]), { id: "inner" }),
          block("Boxed", { link: "https://example.com/box", background: "#99ccff" }),
          rect({ width: 40, height: 20, fill: "#cc0000", alt: "A red bar" }),
          list(["Item"], { ordered: true }),
          block("Last", { background: "#00aa00" }),
        ],
        { id: "card", background: "#ffdd88", radius: 12 },
      ),
      "After",
      pageBreak(),
      "Second",
    ],
    {
      pageTemplate: pageTemplate({ width: SIDE, height: SIDE, margin: { top: 40, bottom: 20, left: 90, right: 90 } }),
      options: { standards },
      metadata: { title: "Groups", lang: "en" },
    },
  );

/** None of these clips anything away. */
export const EFFECTS: Record<string, Record<string, readonly Effect[]>> = {
  moved: { card: [{ move: [30, 20] }] },
  rotated: { card: [{ rotate: 30, origin }] },
  "rotated and moved": { card: [{ rotate: -90, origin, move: [-20, 35] }] },
  scaled: { card: [{ scale: 1.25, origin }] },
  "moved and clipped": { card: [{ move: [-30, 20], clip: LARGE_CLIP }] },
  faded: { card: [{ opacity: 0.6 }] },
  "scaled and scaled back": { card: [{ scale: 0.5, origin: [0.001, 0.003] }, { scale: 2 }] },
  "moved in a rotation in a move": { card: [{ move: [10, 30] }, { rotate: 20, origin }, { move: [25, 5] }] },
  "all in one group": { card: [{ rotate: 15, scale: 0.8, origin, move: [5, 9], clip: LARGE_CLIP, opacity: 0.7 }] },
  "faded in a rotation in a fade": {
    card: [{ move: [12, 18], opacity: 0.8 }, { rotate: -25, origin }, { move: [4, 4] }],
    inner: [{ move: [40, 0], opacity: 0.7 }],
  },
};
