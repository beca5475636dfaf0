// Each page as the preview shows it: its drawing, and what the overlay says about it.
import { type LayoutBox, type LayoutPage, renderWithDiagnostics } from "octavo";
import { explained } from "../input/kinds.js";
import type { Draft } from "../input/types.js";
import { svgPagesOf } from "../output/formats.js";
import { type Problem, warningsOf } from "../problem.js";

type Outline = Omit<LayoutBox, "children">;

export interface Sheet extends Pick<LayoutPage, "width" | "height" | "template"> {
  readonly svg: string;
  /** Regions and boxes, each before those inside it. */
  readonly boxes: readonly Outline[];
  readonly break?: { readonly reason: string; readonly why: string; readonly path: string; readonly y: number };
}

const WHY: Record<NonNullable<LayoutPage["break"]>["reason"], string> = {
  full: "What comes next does not fit.",
  forced: "A page break was asked for.",
  keepTogether: "The next block is kept together, and does not fit here.",
  keepWithNext: "The next block is kept with the one after it, and they do not fit here.",
  widows: "Lines moved on, so that the paragraph's last line is not alone.",
  orphans: "The next paragraph would have too few lines here.",
  lastPage: "The end moved on, to share a page with the last page's sections.",
};

function outlinesOf({ children, ...box }: LayoutBox): Outline[] {
  return [box, ...children.flatMap((child) => (child.type === "line" ? [] : outlinesOf(child)))];
}

function sheetOf({ width, height, template, regions, break: cause }: LayoutPage, svg: string): Sheet {
  const sheet = { width, height, template, svg, boxes: regions.flatMap(outlinesOf) };
  if (!cause) return sheet;
  const body = regions.find(({ name }) => name === "body") ?? regions.toSorted((a, b) => b.height - a.height)[0];
  const flowing = body?.children.filter(({ type }) => type !== "footnotes") ?? [];
  const y = flowing.reduce((lowest, child) => Math.max(lowest, child.y + child.height), body?.y ?? 0);
  return { ...sheet, break: { ...cause, why: WHY[cause.reason], y } };
}

export function sheetsOf(draft: Draft): Promise<{ sheets: Sheet[]; problems: Problem[] }> {
  return explained(draft, () => {
    const document = draft.document();
    // The PDF is written too, so that the preview fails wherever a render would.
    const { layout, diagnostics } = renderWithDiagnostics(document);
    const drawings = svgPagesOf(document);
    return {
      sheets: layout.pages.map((page) => sheetOf(page, drawings[page.index] ?? "")),
      problems: warningsOf(diagnostics, draft),
    };
  });
}
