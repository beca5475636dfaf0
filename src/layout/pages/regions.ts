// Places the regions of one page. Those that do not flow, such as the header and the footer, are laid out first, each as
// tall as its content. The flow regions get the room that is left between them.

import { overflowError } from "../../base/overflow.js";
import { inPoints } from "../../base/units.js";
import { type PageRegion, type PageTemplate, REGION_GAP } from "../../document/template.js";
import { type BoxFrame, boxFrame, type Frame, type Rect } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { constrain, isolated } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { addDiagnostic } from "../core/diagnostics.js";
import { overflowRelaxed, relaxable } from "../core/overflow.js";
import type { PagePlan, PageRun, RegionSections } from "./plan.js";
import { layoutSections } from "./sections.js";
import { allRegionsOf, type PagePosition, sectionsIn, selects } from "./selection.js";

export interface PlacedRegions {
  /** The finished regions that do not flow. */
  readonly staticFrames: ReadonlyMap<PageRegion, BoxFrame>;
  /** Where each flow region lies. A height may be negative, where the others leave it no room. */
  readonly flowAreas: ReadonlyMap<PageRegion, Rect>;
}

const areSideBySide = (a: PageRegion, b: PageRegion) => a.x >= b.x + b.width || b.x >= a.x + a.width;

class RegionPlacer {
  readonly staticFrames = new Map<PageRegion, BoxFrame>();

  constructor(
    private readonly template: PageTemplate,
    private readonly context: LayoutContext,
  ) {}

  private framesInLineWith(region: PageRegion, anchor: "top" | "bottom"): BoxFrame[] {
    return [...this.staticFrames].flatMap(([other, frame]) =>
      other.anchor === anchor && !areSideBySide(other, region) ? [frame] : [],
    );
  }

  /** The lowest edge of the top regions above a region. */
  private topLimit(region: PageRegion): number {
    return Math.max(...this.framesInLineWith(region, "top").map((frame) => frame.y + frame.height));
  }

  /** The highest edge of the bottom regions below a region. */
  private bottomLimit(region: PageRegion): number {
    return Math.min(...this.framesInLineWith(region, "bottom").map((frame) => frame.y));
  }

  /** Lays out a region's content at y = 0, and then moves it to its place, which may depend on its height. */
  addStatic(region: PageRegion, sections: RegionSections): void {
    const { template, context } = this;
    const { name, anchor, x, width } = region;
    const statedHeight = template.layers.includes(region) ? template.height : region.height;
    const area = {
      path: "",
      style: context.baseStyle,
      x,
      y: 0,
      width,
      regionHeight: statedHeight ?? template.bottom - template.top,
    };
    // Only the spacing that faces the body counts: the other side is the page's edge.
    const content = layoutSections(
      sections,
      constrain(isolated(area), { atEdge: anchor === "top", height: statedHeight }),
      undefined,
      context,
    );
    if (!content.fits || content.frames.length === 0) return;

    const needs = content.lowest;
    const path = sections[0]?.node.path || (sections[0]?.node.contentPath ?? "");
    const overflowOf = (has: number, where: string) => ({
      summary: `The content of region "${name}" is ${inPoints(needs)} tall, but ${where} ${inPoints(Math.max(0, has))}.`,
      path,
      hint: [{ text: "shorten the content, or give the region more room" }],
      needs,
      has,
    });
    const tooTall =
      statedHeight !== undefined && needs > statedHeight ? overflowOf(statedHeight, "its height is") : undefined;
    if (tooTall && !context.relax) throw overflowError(relaxable(tooTall));
    const height = Math.max(needs, statedHeight ?? content.bottom + (anchor === "top" ? content.spaceAfter : 0));

    const topLimit = anchor === "fixed" ? 0 : Math.max(0, this.topLimit(region));
    const bottomLimit = anchor === "fixed" ? template.height : Math.min(template.height, this.bottomLimit(region));
    const y =
      anchor === "bottom"
        ? Math.min(bottomLimit, region.y === undefined ? template.bottom : region.y + (statedHeight ?? height)) - height
        : Math.max(region.y ?? template.top, topLimit);
    if (y < topLimit || y + needs > bottomLimit)
      throw overflowError(
        overflowOf(anchor === "bottom" ? y + height - topLimit : bottomLimit - y, "the page leaves it"),
      );

    const diagnostics = addDiagnostic(content.diagnostics, tooTall && overflowRelaxed(tooTall, "It grows."));
    const frames = context.isTagged
      ? content.frames.map((each) => this.withArtifactTag(each, region, sections))
      : content.frames;
    this.staticFrames.set(
      region,
      boxFrame("region", path, { x, y, width, height }, translate(frames, 0, y), { name, diagnostics }),
    );
  }

  /**
   * A screen reader skips what repeats on each page. A section that only one page has is read, as a letterhead is. So is
   * the first showing of a region that is neither a header, a footer nor a layer.
   */
  private withArtifactTag(frame: Frame, region: PageRegion, sections: RegionSections): Frame {
    if (frame.kind !== "box") return frame;
    const pages = sections.find(({ node }) => (node.path || node.contentPath) === frame.path)?.node.section.pages;
    const isLayer = this.template.layers.includes(region);
    if (!isLayer && (pages === "first" || pages === "last")) return frame;
    const artifact = isLayer || region.role === "header" || region.role === "footer" ? "always" : "again";
    return boxFrame(frame.role, frame.path, frame, frame.children, { ...frame, tag: { artifact } });
  }

  /** A flow region keeps the place that it was given, unless a header or footer reaches into it. */
  flowArea(region: PageRegion): Rect {
    const { template } = this;
    const { x, width, y, height } = region;
    const [topLimit, bottomLimit] = [this.topLimit(region), this.bottomLimit(region)];
    const top = y !== undefined && y >= topLimit ? y : Math.max(y ?? template.top, topLimit + REGION_GAP);
    const statedBottom = height === undefined ? undefined : Math.min((y ?? top) + height, template.height);
    const bottom =
      statedBottom !== undefined && statedBottom <= bottomLimit
        ? statedBottom
        : Math.min(statedBottom ?? template.bottom, bottomLimit - REGION_GAP);
    return { x, y: top, width, height: bottom - top };
  }
}

export function placeRegions(run: PageRun, plan: PagePlan, page: PagePosition, context: LayoutContext): PlacedRegions {
  const regions = allRegionsOf(run);
  const placer = new RegionPlacer(run.template, context);
  const withAnchor = (anchor: PageRegion["anchor"]) => regions.filter((region) => region.anchor === anchor);
  for (const region of [...withAnchor("fixed"), ...withAnchor("top"), ...withAnchor("bottom").reverse()]) {
    const sections = sectionsIn(region, run, plan).filter(({ node }) => selects(node.section.pages, page));
    if (sections.length > 0) placer.addStatic(region, sections);
  }
  const flowAreas = new Map(withAnchor("flow").map((region) => [region, placer.flowArea(region)]));
  return { staticFrames: placer.staticFrames, flowAreas };
}
