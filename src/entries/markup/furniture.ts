// What front matter puts round a Markdown text: the title, and the lines of the header and the footer.
import { block, type Content, currentHeading, type InlineContent, pageCount, pageNumber, row, text } from "octavo";
import type { Furniture, Matter } from "./front-matter.js";
import { MUTED } from "./pages.js";
import type { InterpolatedValues } from "./values.js";

function withFields(line: string, { title, author, date }: Matter, values: InterpolatedValues): InlineContent {
  const fields = new Map<string, InlineContent>(
    Object.entries({
      page: pageNumber(),
      pages: pageCount(),
      heading: currentHeading({ level: 2 }),
      title,
      author: author?.join(", "),
      date,
    }),
  );
  return line.split(/\{(\w+)\}/).map((part, index) => (index % 2 === 0 ? values.fill(part) : fields.get(part)));
}

type Places<T> = { readonly [Place in "left" | "center" | "right"]?: T | undefined };

/** One line of a header or footer. */
export function leftCenterRightLine(parts: Places<InlineContent>): Content {
  const places = (["left", "center", "right"] as const).map((align) =>
    parts[align] ? text(parts[align], { align }) : "",
  );
  const [only, more] = places.filter((place) => place !== "");
  return more ? row(parts.center ? places : [places[0], places[2]], { text: { direction: "ltr" } }) : only;
}

export function marginLine(given: Exclude<Furniture, false>, matter: Matter, values: InterpolatedValues): Content {
  const { left, center, right }: Places<string> = typeof given === "string" ? { center: given } : given;
  const filled = (line: string | undefined) => line && withFields(line, matter, values);
  return leftCenterRightLine({ left: filled(left), center: filled(center), right: filled(right) });
}

/** Whether a header says anything beside its fields. */
export const hasOwnWords = (given: Furniture | undefined) =>
  (typeof given === "object" ? Object.values(given) : [given || ""]).some((line) =>
    /[^\s!-/:-@[-`{-~·•–—]/.test(line?.replace(/\{\w+\}/g, "") ?? ""),
  );

export const TITLE = {
  size: "250%",
  weight: "bold",
  lineHeight: 1.12,
  letterSpacing: "-2%",
  align: "start",
  hyphenate: false,
} as const;

export const titleText = (title: string) => text(title, TITLE);

export function titleBlock({ subtitle, author = [], date, abstract }: Matter, title: Content): Content {
  const summary =
    abstract &&
    block(abstract.trim().replace(/(?<!\n)\n(?!\n)/g, " "), { text: { lineHeight: 1.45 }, spaceBefore: "1.3em" });
  const byline = [author.join(", "), date].filter(Boolean).join("  ·  ");
  if (!title && !subtitle && !byline) return summary;
  return block(
    [
      title,
      subtitle &&
        block(subtitle, {
          text: { size: "135%", color: MUTED, align: "start", lineHeight: 1.2 },
          spaceBefore: "0.5em",
        }),
      byline && block(byline, { text: { color: MUTED, lineHeight: 1.2 }, spaceBefore: "1.1em" }),
      summary,
    ],
    { padding: { bottom: "1.3em" }, border: { bottom: { width: 0.75, color: "#3f3f46" } }, spaceAfter: "1.8em" },
  );
}
