// Translates the design into the engine's text styles, lengths and inline nodes.

import {
  type Content,
  code,
  type InlineContent,
  inline,
  link,
  pageCount,
  pageNumber,
  type SpanStyle,
  span,
  svg,
  type TextStyle,
  text,
} from "octavo";
import type { FontFamilies } from "../design/fonts.js";
import { toPoints } from "../design/schema.js";
import { iconSvg } from "../icons.js";
import type { ResumeSettings } from "../input/settings.js";
import { hasRareStyle, isStyled, type RichText, type RichTextRun, textOf } from "../text/rich-text.js";

/** In ems. A design measures vertical space from one line's baseline to the top of the next line's capitals. */
const CAP_HEIGHT = 0.68;

/** It needs no limit: the keys are Font Awesome's icons, and an `alt` is one of the known networks' names. */
const iconNodes = new Map<string, InlineContent>();

/** An icon within a line of text. With no `alt`, it is decoration. Résumés share the node, so its SVG is read once. */
export function icon(name: string, alt = ""): InlineContent {
  const key = `${name} ${alt}`;
  const node = iconNodes.get(key) ?? inline(svg(iconSvg(name), { alt }), { height: "1em", drop: "0.16em" });
  iconNodes.set(key, node);
  return node;
}

/** In a design, "left" is where a line starts. */
export const toAlign = (alignment: string) =>
  alignment === "left" ? "start" : alignment === "right" ? "end" : "center";

export function createStyles({ design, families, locale }: ResumeSettings) {
  const { typography, colors, links } = design;
  const size = toPoints(typography.font_size.body, 10);
  // Every entry asks for the same few lengths.
  const lengths = new Map<string, number>();
  const length = (designLength: string) => {
    const parsed = lengths.get(designLength) ?? Math.max(0, toPoints(designLength, size));
    lengths.set(designLength, parsed);
    return parsed;
  };
  const leading = length(typography.line_spacing);
  // If `setup` was not applied, the document lacks the family, and "inherit" falls back to the document's font.
  const font = (part: keyof FontFamilies) => [families[part], "inherit"];
  const createLink = (url: string, content: InlineContent, style?: SpanStyle) =>
    link(url, content, { underline: links.underline && { width: 0.4 }, ...style });
  // Contacts get no such icon: nearly all of them are links.
  const withLinkIcon = (content: InlineContent) =>
    links.show_external_link_icon
      ? [content, "\u00a0", span(icon("arrow-up-right-from-square"), { size: "70%" })]
      : content;

  function nodeOf(run: RichTextRun): InlineContent {
    const { text, bold, italic, code: isCode, underline, strike, smallCaps, baseline, color, url, field } = run;
    const shown = field ? (field === "page" ? pageNumber() : pageCount()) : isCode ? code(text) : text;
    const style: SpanStyle = { weight: bold ? "bold" : undefined, style: italic ? "italic" : undefined };
    const styled = hasRareStyle(run) ? span(shown, { underline, strike, smallCaps, baseline, color }) : shown;
    if (url) return createLink(url, withLinkIcon(styled), { ...style, color: colors.links });
    return bold || italic ? span(styled, style) : styled;
  }

  const body: TextStyle = {
    font: font("body"),
    size,
    color: colors.body,
    lineHeight: CAP_HEIGHT + leading / size,
    align: typography.alignment === "left" ? "start" : "justify",
    hyphenate: typography.alignment === "justified",
    direction: locale.rtl ? "rtl" : "ltr",
    wordBreak: /^ko\b/.test(locale.tag) ? "keep-all" : undefined,
    // These two families have old-style figures by default.
    features: Object.values(families).some((each) => each === "Octavo Geometric" || each === "Rosario")
      ? ["lnum"]
      : undefined,
  };

  return {
    design,
    size,
    body,
    length,
    link: createLink,
    /** Converts a design's vertical space to the space between two boxes, whose lines already include the leading. */
    gap: (designLength: string) => Math.max(0, length(designLength) - leading),
    inline: (richText: RichText) => richText.map(nodeOf),
    /** Unstyled text is returned as a string, which saves a node. */
    paragraph(richText: RichText): Content {
      return richText.some(isStyled) ? text(richText.map(nodeOf)) : textOf(richText);
    },
    styleOf(part: Exclude<keyof FontFamilies, "body">) {
      const partSize = toPoints(typography.font_size[part], size);
      const smallCaps = typography.small_caps[part];
      return {
        font: font(part),
        size: partSize,
        color: colors[part],
        smallCaps,
        weight: typography.bold[part] ? 700 : 400,
        lineHeight: Math.max(1.08, CAP_HEIGHT + leading / partSize),
        hyphenate: false,
      };
    },
  };
}

export type ResumeStyles = ReturnType<typeof createStyles>;
