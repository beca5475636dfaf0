// Renders the pages for the preview: each page's SVG, and the boxes and the page break that the overlay shows on it.
import { type LayoutBox, type LayoutPage, renderWithDiagnostics } from "octavo";
import { withLocatedErrors } from "../input/kinds.js";
import type { InputDocument } from "../input/types.js";
import { svgPagesOf, warningsOf } from "../output/formats.js";
import type { CliProblem } from "../problem.js";

type OverlayBox = Omit<LayoutBox, "children">;

export interface PreviewPage extends Pick<LayoutPage, "width" | "height" | "template"> {
  readonly svg: string;
  /** Regions and boxes, each before those inside it. */
  readonly boxes: readonly OverlayBox[];
  readonly break?: { readonly reason: string; readonly why: string; readonly path: string; readonly y: number };
}

const BREAK_EXPLANATIONS: Record<NonNullable<LayoutPage["break"]>["reason"], string> = {
  full: "What comes next does not fit.",
  forced: "A page break was asked for.",
  keepTogether: "The next block is kept together, and does not fit here.",
  keepWithNext: "The next block is kept with the one after it, and they do not fit here.",
  widows: "Lines moved on, so that the paragraph's last line is not alone.",
  orphans: "The next paragraph would have too few lines here.",
  lastPage: "The end moved on, to share a page with the last page's sections.",
};

function flattenBoxes({ children, ...box }: LayoutBox): OverlayBox[] {
  return [box, ...children.flatMap((child) => (child.type === "line" ? [] : flattenBoxes(child)))];
}

function toPreviewPage({ width, height, template, regions, break: cause }: LayoutPage, svg: string): PreviewPage {
  const page = { width, height, template, svg, boxes: regions.flatMap(flattenBoxes) };
  if (!cause) return page;
  const body = regions.find(({ name }) => name === "body") ?? regions.toSorted((a, b) => b.height - a.height)[0];
  const flowing = body?.children.filter(({ type }) => type !== "footnotes") ?? [];
  const y = flowing.reduce((lowest, child) => Math.max(lowest, child.y + child.height), body?.y ?? 0);
  return { ...page, break: { ...cause, why: BREAK_EXPLANATIONS[cause.reason], y } };
}

export function renderPreview(inputDocument: InputDocument): Promise<{ pages: PreviewPage[]; problems: CliProblem[] }> {
  return withLocatedErrors(inputDocument, () => {
    const document = inputDocument.build();
    // The PDF is written too, so that the preview fails wherever a render would.
    const { layout, diagnostics } = renderWithDiagnostics(document);
    const drawings = svgPagesOf(document);
    return {
      pages: layout.pages.map((page) => toPreviewPage(page, drawings[page.index] ?? "")),
      problems: warningsOf(diagnostics, inputDocument),
    };
  });
}
