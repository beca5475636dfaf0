// Lays out the entries of a section. Everything above an entry's first bullet stays on the same page as that bullet.

import { block, type Content, list, row, span, text, withOrigin } from "octavo";
import {
  buildNestedList,
  type ComposedEntry,
  type ComposedSection,
  hasShortEntries,
  shortEntryText,
} from "../compose/entries.js";
import type { EntryLine } from "../compose/lists.js";
import { type RichText, textOf } from "../text/rich-text.js";
import { type ResumeStyles, toAlign } from "./styles.js";

/** These bullets come from the default font, where they are as tall as capitals, so they are drawn smaller. */
const LARGE_BULLETS = "●◆★■○";

const startPadding = (styles: ResumeStyles, amount: number) => ({
  [styles.body.direction === "rtl" ? "right" : "left"]: amount,
});

function bulletList(
  items: readonly Content[],
  styles: ResumeStyles,
  bullet: string,
  gap: number,
  spaceBefore: number,
): Content {
  const { space_left, space_between_bullet_and_text } = styles.design.entries.highlights;
  const marker = LARGE_BULLETS.includes(bullet) ? span(bullet, { size: "62%" }) : bullet;
  const markerGap = styles.length(space_between_bullet_and_text);
  return list(items, {
    marker,
    markerGap,
    indent: 0,
    gap,
    spaceBefore,
    spaceAfter: 0,
    padding: startPadding(styles, styles.length(space_left)),
  });
}

function lineContent(line: EntryLine, styles: ResumeStyles, keepsWithNext: boolean): Content {
  const { summary, highlights } = styles.design.entries;
  if (line.type === "highlights") {
    const gap = styles.length(highlights.space_between_items);
    return buildNestedList<Content>(line.items, (items, depth) => {
      const contents = items.map(([richText, nested]) => [styles.paragraph(richText), nested]);
      return bulletList(
        contents,
        styles,
        depth > 0 ? highlights.nested_bullet : highlights.bullet,
        gap,
        depth > 0 ? gap : styles.length(highlights.space_above),
      );
    });
  }
  const keepWithNext = keepsWithNext && "prefer";
  if (line.type !== "summary") return block(styles.paragraph(line.richText), { keepWithNext, align: "start" });
  return block(styles.paragraph(line.richText), {
    keepWithNext,
    spaceBefore: styles.length(summary.space_above),
    padding: startPadding(styles, styles.length(summary.space_left)),
  });
}

/** moderncv has the dates before the text, in a column that runs down the whole page. */
const hasDatesFirst = ({ design }: ResumeStyles) => design.section_titles.type === "moderncv";

function entryContent(
  { degreeColumn, lines, dateColumn }: ComposedEntry,
  styles: ResumeStyles,
  degreeWidth: number,
): Content {
  const { entries, typography } = styles.design;
  const [gap, fixed] = [styles.length(entries.space_between_columns), styles.length(entries.date_and_location_width)];
  // Each line before this index is kept with the next. A summary with no bullets after it may break across pages.
  const lastKept = lines.findLastIndex(
    ({ type }, index) => type === "highlights" || (index > 0 && lines[index - 1]?.type !== "summary"),
  );
  const nodes = lines.map((line, index) => lineContent(line, styles, index < lastKept));
  const align = toAlign(typography.date_and_location_column_alignment);
  const dates = block(
    dateColumn.map((richText) => styles.paragraph(richText)),
    { keepTogether: "prefer", align },
  );
  const withDateColumn = (main: Content): Content => {
    if (hasDatesFirst(styles)) return row([dates, main], { gap, columns: [{ fixed }, { share: 1 }] });
    return dateColumn.length > 0 ? row([main, dates], { gap, columns: [{ share: 1 }, { fixed }] }) : main;
  };
  // Below the date's lines, the text takes the whole width, unless the design keeps it narrow.
  const firstWide = lines.findIndex(({ type }, index) => index >= dateColumn.length || type === "highlights");
  const narrowCount =
    entries.short_second_row || hasDatesFirst(styles) || firstWide < 0 ? lines.length : Math.max(1, firstWide);
  const columns =
    narrowCount >= lines.length
      ? withDateColumn(nodes)
      : [block(withDateColumn(nodes.slice(0, narrowCount)), { keepWithNext: "prefer" }), nodes.slice(narrowCount)];
  if (degreeWidth === 0) return columns;
  return row([block(text(styles.inline(degreeColumn), { align: "start" })), block(columns)], {
    gap,
    columns: [{ fixed: degreeWidth }, { share: 1 }],
  });
}

function degreeColumnWidth(entries: readonly ComposedEntry[], styles: ResumeStyles): number {
  const longest = entries.reduce((max, { degreeColumn }) => Math.max(max, Math.min(8, textOf(degreeColumn).length)), 0);
  return longest && Math.max(styles.length(styles.design.entries.degree_width), 0.66 * styles.size * longest);
}

/** Entries that are one line or one paragraph each. */
function shortEntries({ kind, entries }: ComposedSection, styles: ResumeStyles): Content {
  const gap = styles.length(styles.design.sections.space_between_text_based_entries);
  if (kind === "one_line")
    return entries.map(({ lines, path }) =>
      withOrigin(
        block(
          lines.map((line) => lineContent(line, styles, false)),
          { spaceAfter: gap },
        ),
        path,
      ),
    );
  const contentOf = (line: EntryLine) =>
    line.type === "highlights" ? lineContent(line, styles, false) : styles.paragraph(line.richText);
  if (kind === "text")
    return entries.map(({ lines, path }) => withOrigin(block(lines.map(contentOf), { spaceAfter: gap }), path));
  const items = entries.map((entry) => withOrigin(styles.paragraph(shortEntryText(entry)), entry.path));
  if (kind === "bullet") return bulletList(items, styles, styles.design.entries.highlights.bullet, gap, 0);
  const marker = (number: number) => `${kind === "number" ? number : items.length + 1 - number}.`;
  return list(items, { ordered: true, marker, indent: 0, gap, spaceBefore: 0, spaceAfter: 0 });
}

const CHARACTERS_PER_LINE = 100;
const LINES_ON_PAGE = 45;

/**
 * The `keepTogether` option for some entries. Entries that are estimated to fill a page are not kept together: that
 * would leave the page before them empty, and they might still have to break.
 */
export function keepTogetherFor(entries: readonly ComposedEntry[], mayBreak: boolean): false | "prefer" {
  if (mayBreak) return false;
  let count = 0;
  const add = (richText: RichText) => (count += Math.ceil(textOf(richText).length / CHARACTERS_PER_LINE));
  for (const { lines } of entries) {
    for (const line of lines) {
      if (line.type !== "highlights") add(line.richText);
      else for (const { richText } of line.items) add(richText);
    }
  }
  return count < LINES_ON_PAGE && "prefer";
}

export function entriesContent(section: ComposedSection, styles: ResumeStyles): Content {
  const { entries: entryDesign, sections } = styles.design;
  const side = styles.length(entryDesign.side_space);
  const padding = { left: side, right: side };
  if (hasShortEntries(section)) {
    const indent = hasDatesFirst(styles)
      ? styles.length(entryDesign.date_and_location_width) + styles.length(entryDesign.space_between_columns)
      : 0;
    return block(shortEntries(section, styles), { padding: { ...padding, ...startPadding(styles, side + indent) } });
  }
  const degreeWidth = degreeColumnWidth(section.entries, styles);
  const spaceAfter = styles.gap(sections.space_between_regular_entries);
  return section.entries.map((entry) =>
    withOrigin(
      block(entryContent(entry, styles, degreeWidth), {
        padding,
        spaceAfter,
        keepTogether: keepTogetherFor([entry], entryDesign.allow_page_break),
      }),
      entry.path,
    ),
  );
}
