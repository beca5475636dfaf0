// The name, the headline, the contacts and the photo.
import {
  block,
  type Content,
  flow,
  heading,
  type InlineContent,
  image,
  type Layout,
  type LayoutBox,
  type LayoutLine,
  layout,
  OctavoError,
  pageTemplate,
  row,
  span,
  text,
  withOrigin,
} from "octavo";
import { applyDocumentOptions } from "../../shared/document-options.js";
import type { ComposedResume } from "../compose/resume.js";
import type { Contact } from "../cv.js";
import { addBundledFonts } from "../design/fonts.js";
import { textOf } from "../text/rich-text.js";
import { icon, type ResumeStyles, toAlign } from "./styles.js";

/** In characters. A name up to this long is shrunk, if need be, to stay on one line. */
const MAX_NAME_LINE_LENGTH = 48;

/** A contact's text, and separately its icon, if the design shows icons. */
export function contactParts({ icon: name, text: contactText, url, network }: Contact, styles: ResumeStyles) {
  const { show_icons, hyperlink } = styles.design.header.connections;
  // A number or an address keeps its own direction on a page that runs from right to left.
  const shown = span(
    (network && !show_icons ? `${network}: ${contactText}` : contactText).replace(/\s+/g, " "),
    styles.body.direction === "rtl" ? { direction: "auto" } : undefined,
  );
  return {
    iconNode: show_icons ? icon(name, network) : undefined,
    label: url && hyperlink ? styles.link(url, shown) : shown,
  };
}

/**
 * Measures each piece by laying it out on a very wide page. A line must not break inside a contact or end with a
 * separator, so the lines of contacts are broken here and not by the engine.
 */
function measureWidths(pieces: readonly InlineContent[], { settings }: ComposedResume, styles: ResumeStyles): number[] {
  const style = { ...styles.body, ...styles.styleOf("connections"), align: "start" } as const;
  const measuringDocument = flow(
    pieces.map((piece) => text(piece, style)),
    {
      pageTemplate: pageTemplate({ width: 14_400, height: 14_400 }),
      options: { missingGlyph: "replace" },
    },
  );
  const fonts = settings.fonts ?? [];
  let pages: Layout["pages"];
  try {
    ({ pages } = layout(
      applyDocumentOptions(addBundledFonts(measuringDocument, [settings.families.connections], fonts), { fonts }),
    ));
  } catch (error) {
    // The real render will fail in the same way, and its error names the field or the option.
    if (error instanceof OctavoError) return [];
    throw error;
  }
  const widths = (box: LayoutBox | LayoutLine): number[] =>
    box.type === "line" ? [box.width] : box.children.flatMap(widths);
  return pages.flatMap(({ regions }) => regions.flatMap(widths));
}

/** The index of each line's first piece. It uses as few lines as possible, and then narrows them to make them even. */
function lineStarts(widths: readonly number[], between: number, availableWidth: number): number[] {
  const startsWithin = (maxWidth: number) => {
    let used = Number.POSITIVE_INFINITY;
    return widths.flatMap((width, index) => {
      const fits = used + between + width <= maxWidth;
      used = fits ? used + between + width : width;
      return fits ? [] : [index];
    });
  };
  const { length } = startsWithin(availableWidth);
  let maxWidth = availableWidth;
  while (length > 1 && maxWidth > availableWidth / 2 && startsWithin(maxWidth - 4).length === length) maxWidth -= 4;
  return startsWithin(maxWidth);
}

function contactLines(resume: ComposedResume, styles: ResumeStyles, availableWidth: number): Content[] {
  if (resume.contacts.length === 0) return [];
  const { separator, space_between_connections } = styles.design.header.connections;
  const style = styles.styleOf("connections");
  const space = (width: number) => span(" ", { letterSpacing: Math.max(0, width - style.size / 4) });
  const spacing = styles.length(space_between_connections);
  const between = separator ? [space(spacing / 2), separator.replace(/\s+/g, " "), space(spacing / 2)] : space(spacing);
  const pieces = resume.contacts.map((contact) => {
    const { iconNode, label } = contactParts(contact, styles);
    return iconNode ? [iconNode, span("\u00a0", { letterSpacing: "10%" }), label] : label;
  });
  const lineOf = (linePieces: typeof pieces) =>
    text(
      linePieces.map((piece, at) => [at > 0 && between, piece]),
      { ...style, lineHeight: style.lineHeight + 0.2, align: toAlign(styles.design.header.alignment) },
    );
  // No letter or icon is wider than the text is tall, so a few short contacts need no measuring.
  const characterCount = resume.contacts.reduce(
    (sum, each) => sum + each.text.length + (each.network?.length ?? 0) + separator.length + 3,
    0,
  );
  if (characterCount * style.size + pieces.length * spacing <= availableWidth) return [lineOf(pieces)];
  const [withoutSeparator = 0, withSeparator = 0, ...widths] = measureWidths(
    ["..", [".", between, "."], ...pieces],
    resume,
    styles,
  );
  // A contact that is wider than the measuring page gives several widths. Each contact then gets a line of its own.
  const starts =
    widths.length === pieces.length
      ? lineStarts(widths, withSeparator - withoutSeparator, availableWidth - 1)
      : [...pieces.keys()];
  return starts.map((start, index) => lineOf(pieces.slice(start, starts[index + 1])));
}

export const photoImage = ({ photo, name }: ComposedResume, width: number) =>
  photo && withOrigin(image(photo.data, { width, shrink: true, alt: textOf(name) }), photo.path);

/** With `hasSidebar`, the contacts and the photo are left out, because they go in the sidebar. */
export function headerContent(
  resume: ComposedResume,
  styles: ResumeStyles,
  availableWidth: number,
  hasSidebar: boolean,
): Content {
  const { header } = styles.design;
  const align = toAlign(header.alignment);
  const [before = 0, width = 0, after = 0] = [
    header.photo_space_left,
    header.photo_width,
    header.photo_space_right,
  ].map(styles.length);
  const photo = !hasSidebar && photoImage(resume, width);
  const headerText = [
    resume.name.length > 0 &&
      heading(1, styles.inline(resume.name), {
        ...styles.styleOf("name"),
        align,
        shrinkTo: { lines: Math.ceil(textOf(resume.name).length / MAX_NAME_LINE_LENGTH) },
        keepWithNext: false,
        spaceBefore: 0,
        spaceAfter: Math.max(0, styles.gap(header.space_below_name) - styles.styleOf("name").size / 8),
      }),
    resume.headline.length > 0 &&
      block(text(styles.inline(resume.headline), { ...styles.styleOf("headline"), align }), {
        spaceAfter: styles.gap(header.space_below_headline),
      }),
    !hasSidebar && contactLines(resume, styles, photo ? availableWidth - before - width - after : availableWidth),
  ];
  const spaceAfter = styles.gap(header.space_below_connections);
  if (!photo) return block(headerText, { spaceAfter });
  // The wider of the photo's two spaces is the one towards the text.
  const [outer, inner] = [Math.min(before, after), Math.max(before, after)];
  const isPhotoFirst = header.photo_position === "left";
  const columns = [block(photo, { width }), block(headerText)];
  const padding = { [isPhotoFirst === (styles.body.direction === "ltr") ? "left" : "right"]: outer };
  return row(isPhotoFirst ? columns : columns.toReversed(), { gap: inner, valign: "middle", padding, spaceAfter });
}
