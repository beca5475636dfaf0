// Finds a page with nothing on it but its header, footer and watermark.
import { Document, type LayoutBox, type LayoutLine, type LayoutPage, type RenderResult } from "octavo";
import type { Box } from "./read/marks.js";
import { type Pdf, readPdf } from "./read/pdf.js";

function showsSomething(node: LayoutBox | LayoutLine): boolean {
  if (node.type === "line") return node.text.trim() !== "" || node.pictures !== undefined;
  return node.type === "picture" || (node.type !== "watermark" && node.children.some(showsSomething));
}

function holdsMiddleOf(outer: Box, { x, y, width, height }: Box): boolean {
  const [across, down] = [x + width / 2 - outer.x, y + height / 2 - outer.y];
  return across >= 0 && across <= outer.width && down >= 0 && down <= outer.height;
}

export function firstBlankPage(document: Document, { layout, pdf }: RenderResult): LayoutPage | undefined {
  const { templates } = Document.specOf(document);
  let drawn: Pdf | undefined;
  return layout.pages.find(({ index, number, template, regions }) => {
    // The page that `startOn` puts between two groups is meant to be blank.
    if (number === 0) return false;
    const declared = templates.find(({ name }) => name === template)?.regions;
    const own = regions.filter(({ name }) => {
      const role = declared?.find((region) => region.name === name)?.role ?? name;
      return role !== "header" && role !== "footer";
    });
    if (own.some(showsSomething)) return false;
    // A layout does not tell which boxes have a border or a background, so the PDF is asked.
    drawn ??= readPdf(Buffer.from(pdf), "pdf");
    const marks = drawn.pages[index]?.marks.filter(({ subject }) => subject === "rule" || subject === "shape");
    return !marks?.some((mark) => own.some((region) => holdsMiddleOf(region, mark)));
  });
}
