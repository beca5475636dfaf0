// The regions that do not flow, laid out for one page, and the room that they leave for those that do.

import { inPoints } from "../../base/units.js";
import { type PageRegion, type PageTemplate, REGION_GAP } from "../../document/template.js";
import { type BoxFrame, boxFrame, type Frame, type Rect } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { ComputedStyle } from "../../text/style.js";
import { overflow, overflowError } from "../core/overflow.js";
import { type Context, inside, lowestOf, withNote } from "../core/protocol.js";
import type { Plan, Run, Sections } from "./plan.js";
import { placeSections } from "./sections.js";
import { type PageKind, placesOf, sectionsIn, selects } from "./selection.js";

export interface Furniture {
  readonly boxes: ReadonlyMap<PageRegion, BoxFrame>;
  /** Where each flow region lies. A height may be negative, where the others leave it no room. */
  readonly flows: ReadonlyMap<PageRegion, Rect>;
}

const besideEachOther = (a: PageRegion, b: PageRegion) => a.x >= b.x + b.width || b.x >= a.x + a.width;

/** One page's regions, as they are laid out one by one. */
class Stage {
  readonly boxes = new Map<PageRegion, BoxFrame>();

  constructor(
    private readonly template: PageTemplate,
    private readonly style: ComputedStyle,
    private readonly context: Context,
  ) {}

  private stacked(anchor: "top" | "bottom", region: PageRegion): BoxFrame[] {
    return [...this.boxes].flatMap(([other, frame]) =>
      other.anchor === anchor && !besideEachOther(other, region) ? [frame] : [],
    );
  }

  /** The lowest edge of the top regions above a region, and the highest of the bottom regions below it. */
  ceiling(region: PageRegion): number {
    return Math.max(...this.stacked("top", region).map((frame) => frame.y + frame.height));
  }

  floor(region: PageRegion): number {
    return Math.min(...this.stacked("bottom", region).map((frame) => frame.y));
  }

  add(region: PageRegion, sections: Sections): void {
    const { template, context } = this;
    const { name, anchor, x, width } = region;
    const given = template.layers.includes(region) ? template.height : region.height;
    const start = inside("", this.style, x, 0, width, given ?? template.bottom - template.top);
    // Only the spacing that faces the body counts: the other side is the page's edge.
    const content = placeSections(sections, { ...start, edge: anchor === "top" }, undefined, context);
    if (!content.fits || content.frames.length === 0) return;
    const ink = lowestOf(content);
    const path = sections[0]?.node.path || (sections[0]?.node.contentPath ?? "");
    const excess = (has: number, where: string) => ({
      summary: `The content of region "${name}" is ${inPoints(ink)} tall, but ${where} ${inPoints(Math.max(0, has))}.`,
      path,
      hint: "shorten the content, or give the region more room",
      needs: ink,
      has,
    });
    const note =
      given !== undefined && ink > given
        ? overflow(context.relax, excess(given, "its height is"), "It grows.")
        : undefined;
    const height = Math.max(ink, given ?? content.bottom + (anchor === "top" ? content.gap : 0));

    const ceiling = anchor === "fixed" ? 0 : Math.max(0, this.ceiling(region));
    const floor = anchor === "fixed" ? template.height : Math.min(template.height, this.floor(region));
    let y = Math.max(region.y ?? template.top, ceiling);
    if (anchor === "bottom")
      y = Math.min(floor, region.y === undefined ? template.bottom : region.y + (given ?? height)) - height;
    if (y < ceiling || y + ink > floor) {
      const fault = excess(anchor === "bottom" ? y + height - ceiling : floor - y, "the page leaves it");
      throw overflowError({ ...fault, hint: `${fault.hint}.` });
    }
    const diagnostics = withNote(content.diagnostics, note);
    const frames = context.tags
      ? content.frames.map((each) => this.withMeaning(each, region, sections))
      : content.frames;
    this.boxes.set(
      region,
      boxFrame("region", path, { x, y, width, height }, translate(frames, 0, y), { name, diagnostics }),
    );
  }

  /** What only one page has is content, as a letterhead is. So is the first showing of a region that is no margin. */
  private withMeaning(frame: Frame, region: PageRegion, sections: Sections): Frame {
    if (frame.kind !== "box") return frame;
    const pages = sections.find(({ node }) => (node.path || node.contentPath) === frame.path)?.node.section.pages;
    const isLayer = this.template.layers.includes(region);
    if (!isLayer && (pages === "first" || pages === "last")) return frame;
    const furniture = isLayer || region.role === "header" || region.role === "footer" ? "always" : "again";
    return boxFrame(frame.role, frame.path, frame, frame.children, { ...frame, tag: { artifact: furniture } });
  }

  /** A flow region keeps the place that it was given, unless a header or footer reaches into it. */
  flow(region: PageRegion): Rect {
    const { x, width, y, height } = region;
    const ceiling = this.ceiling(region);
    const floor = this.floor(region);
    const top = y !== undefined && y >= ceiling ? y : Math.max(y ?? this.template.top, ceiling + REGION_GAP);
    const given = height === undefined ? undefined : Math.min((y ?? top) + height, this.template.height);
    const bottom =
      given !== undefined && given <= floor ? given : Math.min(given ?? this.template.bottom, floor - REGION_GAP);
    return { x, y: top, width, height: bottom - top };
  }
}

export function layFurniture(run: Run, plan: Plan, page: PageKind, style: ComputedStyle, context: Context): Furniture {
  const regions = placesOf(run);
  const stage = new Stage(run.template, style, context);
  const anchored = (anchor: PageRegion["anchor"]) => regions.filter((region) => region.anchor === anchor);
  for (const region of [...anchored("fixed"), ...anchored("top"), ...anchored("bottom").reverse()]) {
    const sections = sectionsIn(region, run, plan).filter(({ node }) => selects(node.section.pages, page));
    if (sections.length > 0) stage.add(region, sections);
  }
  return { boxes: stage.boxes, flows: new Map(anchored("flow").map((region) => [region, stage.flow(region)])) };
}
