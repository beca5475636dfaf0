// Finds a blank page, which is a page with nothing on it but its header, footer and watermark.
import { Document, type LayoutBox, type LayoutLine, type LayoutPage, type RenderResult } from "octavo";
import type { MarkBounds } from "./read/marks.js";
import { type ParsedPdf, readPdf } from "./read/pdf.js";

function hasVisibleContent(node: LayoutBox | LayoutLine): boolean {
  if (node.type === "line") return node.text.trim() !== "" || node.pictures !== undefined;
  return node.type === "picture" || (node.type !== "watermark" && node.children.some(hasVisibleContent));
}

function containsCenterOf(outer: MarkBounds, { x, y, width, height }: MarkBounds): boolean {
  const [centerX, centerY] = [x + width / 2 - outer.x, y + height / 2 - outer.y];
  return centerX >= 0 && centerX <= outer.width && centerY >= 0 && centerY <= outer.height;
}

export function findBlankPage(document: Document, { layout, pdf }: RenderResult): LayoutPage | undefined {
  const { templates } = Document.specOf(document);
  let parsed: ParsedPdf | undefined;
  return layout.pages.find(({ index, number, template, regions }) => {
    // The page that `startOn` puts between two groups is meant to be blank.
    if (number === 0) return false;
    const declared = templates.find(({ name }) => name === template)?.regions;
    const bodyRegions = regions.filter(({ name }) => {
      const role = declared?.find((region) => region.name === name)?.role ?? name;
      return role !== "header" && role !== "footer";
    });
    if (bodyRegions.some(hasVisibleContent)) return false;
    // The layout does not say which boxes have a border or a background, so we look for those in the PDF.
    parsed ??= readPdf(Buffer.from(pdf), "pdf");
    const marks = parsed.pages[index]?.marks.filter(({ subject }) => subject === "rule" || subject === "shape");
    return !marks?.some((mark) => bodyRegions.some((region) => containsCenterOf(region, mark)));
  });
}
