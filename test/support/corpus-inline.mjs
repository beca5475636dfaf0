// Spans with boxes, inline boxes and optimal line breaking, with tags.
import { block, flow, footnote, heading, inline, link, list, pageCount, pageTemplate, span, table, text } from "octavo";

const PILL = { background: "#dcfce7", padding: 3, radius: 6 };
const OUTLINED = { background: "#fef9c3", border: { width: 0.7, color: "#ca8a04" }, radius: 4 };
const SENTENCE = "Typesetters have always weighed a paragraph's breaks together, hyphenating reluctantly. ";

export const inlineBoxes = () =>
  flow(
    [
      heading(1, ["Orders ", span("new", { ...PILL, size: 9 })]),
      text(
        [
          "Status ",
          span("Paid", PILL),
          ", and ",
          span(["a span that wraps round ", span("another", PILL), " of ", pageCount(), " pages"], OUTLINED),
          ".",
        ],
        { align: "justify", spaceAfter: 8 },
      ),
      text(["الحالة ", span("مدفوع بالكامل", PILL), " ", inline(block("مربع", { border: 0.5, padding: 2 }))], {
        spaceAfter: 8,
      }),
      table([["A-17", span("Pending", { background: "#fef3c7", radius: 9 }), "12.00"]]),
      text(
        [
          "Sign here ",
          inline(
            block(text(["Ada", footnote("Or a deputy.")]), { width: 70, border: { bottom: 0.5 }, id: "signature" }),
          ),
          " for ",
          link("#signature", inline(list(["one", "two"]))),
          " ",
          inline(
            table([
              ["a", "b"],
              ["c", "d"],
            ]),
          ),
        ],
        { spaceBefore: 8, spaceAfter: 8 },
      ),
      text(SENTENCE.repeat(8), { align: "justify", hyphenate: true, indent: 12 }),
    ],
    {
      pageTemplate: pageTemplate({ size: "A6", margin: 24 }),
      options: { standards: ["PDF/UA-1"] },
      metadata: { title: "Inline boxes", lang: "en" },
    },
  );
