// A section's title, in each of the eight styles.
import { block, type Content, heading, row } from "octavo";
import type { ResumeStyles } from "./styles.js";

/** In characters. A longer title would leave almost no room for a rule beside it, so the rule goes under it. */
const MAX_LENGTH_BESIDE_RULE = 55;

export function sectionTitle(
  title: string,
  level: number,
  styles: ResumeStyles,
  type = styles.design.section_titles.type,
): Content {
  const { section_titles: titles, entries } = styles.design;
  const style = styles.styleOf("section_titles");
  const thickness = styles.length(titles.line_thickness);
  const align = type.startsWith("centered") ? "center" : "start";
  const spacing = {
    keepWithNext: true,
    spaceBefore: styles.gap(titles.space_above),
    spaceAfter: styles.gap(titles.space_below),
  };
  if (type.endsWith("without_line")) return heading(level, title, { ...style, align, ...spacing });
  if (type.endsWith("full_line") || (type.endsWith("partial_line") && title.length > MAX_LENGTH_BESIDE_RULE)) {
    const border = { bottom: { width: thickness, color: style.color } };
    return heading(level, title, {
      ...style,
      align,
      ...spacing,
      border,
      spaceAfter: spacing.spaceAfter + style.size / 5,
    });
  }
  const titleNode = heading(level, title, { ...style, align, keepWithNext: false, spaceBefore: 0, spaceAfter: 0 });
  // The rule's height above the bottom of the title's line: at the baseline, or halfway up the lower-case letters.
  const isRaised = type === "moderncv" || type === "centered_with_centered_partial_line";
  const rise = style.size * (style.lineHeight / 2 - (isRaised ? 0.08 : 0.33)) - (isRaised ? thickness / 2 : 0);
  const rule = block([], {
    height: thickness + Math.max(0, rise),
    border: { top: { width: thickness, color: style.color } },
  });
  const rowOptions = { ...spacing, keepTogether: true, valign: "bottom", gap: style.size / 3 } as const;
  if (type === "moderncv") {
    const fixed = styles.length(entries.date_and_location_width) + styles.length(entries.side_space);
    return row([rule, titleNode], {
      ...rowOptions,
      gap: styles.length(entries.space_between_columns),
      columns: [{ fixed }, { share: 1 }],
    });
  }
  if (align === "start") return row([titleNode, rule], { ...rowOptions, columns: [{ auto: true }, { share: 1 }] });
  return row([rule, titleNode, rule], { ...rowOptions, columns: [{ share: 1 }, { auto: true }, { share: 1 }] });
}
