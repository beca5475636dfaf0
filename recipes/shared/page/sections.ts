// The page and the sections of a business document, in its theme.
import {
  block,
  type Content,
  type PageSize,
  type PageTemplateOptions,
  pageCount,
  pageNumber,
  row,
  type SectionOptions,
  span,
  strong,
  text,
} from "octavo";
import { fillLabel, type RecipeContext } from "../context.js";
import type { RecipeTheme } from "../theme/types.js";
import { bannerOpening } from "./banner.js";
import type { BusinessDocument } from "./document.js";
import { titledOpening } from "./titled.js";
import { foldMarks, windowMargins, windowOpening } from "./window.js";

export function businessMargins(size: PageSize | null | undefined, theme: RecipeTheme) {
  if (theme.header === "window") return windowMargins(size === "A5");
  const side = size === "A5" ? 34 : 52;
  return { top: side, right: side, bottom: 0.7 * side, left: side };
}

export function businessPage(size: PageSize | null | undefined, theme: RecipeTheme): PageTemplateOptions {
  return { size: size ?? "A4", margin: businessMargins(size, theme) };
}

const atMostTwoLines = ({ theme }: RecipeContext) => ({ shrinkTo: { height: 4.4 * theme.size } });

function footerOf({ title, id, sender }: BusinessDocument, context: RecipeContext): Content {
  const name = sender?.party.name;
  const pages = text(fillLabel(context.labels.page, { page: pageNumber(), pages: pageCount() }), { align: "end" });
  const words = [name ? context.inlineText(name) : title, id && (name ? " · " : " "), context.inlineId(id)];
  return row([text(words, atMostTwoLines(context)), pages], {
    columns: [{ share: 1 }, { auto: true }],
    text: context.smallStyle,
    valign: "bottom",
  });
}

/** The first page's header, a short header for the other pages, the body, and a footer with page numbers. */
export function businessSections(document: BusinessDocument, context: RecipeContext): SectionOptions[] {
  const { title, id, parts } = document;
  const { bodyStyle, theme } = context;
  const isLetter = theme.header === "window";
  const open = isLetter ? windowOpening : theme.header === "banner" ? bannerOpening : titledOpening;
  const { header, body } = open(document, context);
  const shortTitle = [strong(title), " ", span(context.inlineId(id), { color: context.muted })];
  const runningHeader = parts.apply("runningHeader", text(shortTitle, atMostTwoLines(context)));
  const footer = parts.apply("footer", footerOf(document, context));
  const sections: (SectionOptions | false)[] = [
    {
      name: "masthead",
      region: "header",
      pages: "first",
      content: header && parts.hasAny("title") ? block(header, { text: bodyStyle }) : header,
    },
    {
      name: "running head",
      region: "header",
      pages: "rest",
      content: runningHeader && block(runningHeader, { text: bodyStyle, spaceAfter: 4 }),
    },
    { name: "body", region: "body", content: block([body, document.body], { text: bodyStyle }) },
    { name: "footer", region: "footer", content: footer && block(footer, { text: bodyStyle, spaceBefore: 4 }) },
    isLetter && context.isA4 && { name: "fold marks", region: "background", content: foldMarks(context) },
  ];
  return sections.flatMap((each) => each || []);
}
