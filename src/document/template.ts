import { fields, invalid, isRecord, listOf, name, oneOf, required } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Paint } from "../base/paint.js";
import { pathOf } from "../base/path.js";
import type { LengthValue } from "../base/units.js";
import { DEFAULT_FONT_SIZE, inPoints, POINT, resolveLength } from "../base/units.js";
import { type Color, color } from "./color.js";
import { returnedBy } from "./content.js";
import { allSides, type Insets, insets } from "./edges.js";
import { type Length, length, positiveLength } from "./length.js";
import { BRAND, type Branded } from "./nodes.js";
import { PAGE_SIZE, type PageSizeOptions, resolvePageSize } from "./page-size.js";

export type RegionRole = "header" | "body" | "footer" | "sidebar" | "custom";
export type RegionAnchor = "top" | "flow" | "bottom" | "fixed";

export interface RegionOptions {
  readonly name: string;
  /** By default the same as `name` if that is a role, and otherwise "custom". */
  readonly role?: RegionRole;
  /** By default "top" for a header, "bottom" for a footer, "flow" for a body or sidebar, and else "fixed". */
  readonly anchor?: RegionAnchor;
  /** From the page's top left corner. By default a region lies inside the margins. */
  readonly x?: Length;
  readonly y?: Length;
  readonly width?: Length;
  /** Without one, a top or bottom region is as tall as its content, and a flow region takes what is left. */
  readonly height?: Length;
}

export interface Region extends Branded {
  readonly kind: "region";
  readonly name: string;
  readonly role: RegionRole;
  readonly anchor: RegionAnchor;
  readonly x: LengthValue | undefined;
  readonly y: LengthValue | undefined;
  readonly width: LengthValue | undefined;
  readonly height: LengthValue | undefined;
}

/** A region with its lengths resolved. `y` and `height` are undefined where they depend on the content. */
export interface PageRegion {
  readonly name: string;
  readonly role: RegionRole;
  readonly anchor: RegionAnchor;
  readonly x: number;
  readonly width: number;
  readonly y: number | undefined;
  readonly height: number | undefined;
}

export interface PageTemplateOptions extends PageSizeOptions {
  /** "default" if not given. */
  readonly name?: string;
  /** 48 pt by default. */
  readonly margin?: Insets;
  /** By default "header", "body" and "footer". */
  readonly regions?: readonly Region[];
  /** The paper's colour. For a picture, put a section in the region "background". */
  readonly background?: Color;
}

export interface PageTemplate extends Branded {
  readonly kind: "pageTemplate";
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Whether each page is cut off under its content. `height` is then the maximum. */
  readonly isRoll: boolean;
  /** The margins' inner edges, from the page's top. */
  readonly top: number;
  readonly bottom: number;
  readonly regions: readonly PageRegion[];
  /** The whole page, under and over its regions. */
  readonly layers: readonly [background: PageRegion, foreground: PageRegion];
  readonly background: Paint | undefined;
  /** Only a template with lengths in ems has this. It returns the template for a document's base font size. */
  readonly atFontSize: ((fontSize: number) => PageTemplate) | undefined;
}

const ANCHORS = { header: "top", body: "flow", footer: "bottom", sidebar: "flow", custom: "fixed" } as const;
const ROLES: readonly RegionRole[] = ["header", "body", "footer", "sidebar", "custom"];

/** Between a flow region and a neighbour whose place was not given. */
export const REGION_GAP = 12 * POINT;

const regionOptions = fields("region()", {
  name,
  role: oneOf(...ROLES),
  anchor: oneOf<RegionAnchor>("top", "flow", "bottom", "fixed"),
  x: length,
  y: length,
  width: positiveLength,
  height: positiveLength,
} satisfies Record<keyof RegionOptions, unknown>);

/** A named area of a page, which sections fill. */
export function region(options: RegionOptions): Region {
  const { x, y, width, height, ...checked } = regionOptions(options, "");
  const name = required(checked.name ?? checked.role, "name");
  const role = checked.role ?? ROLES.find((each) => each === name) ?? "custom";
  const anchor = checked.anchor ?? ANCHORS[role];
  return Object.freeze({ brand: BRAND, kind: "region", name, role, anchor, x, y, width, height });
}

const DEFAULT_MARGIN = allSides(48 * POINT);
const DEFAULT_REGIONS = [region({ name: "header" }), region({ name: "body" }), region({ name: "footer" })];

const templateOptions = fields("pageTemplate()", {
  name,
  ...PAGE_SIZE,
  margin: insets(DEFAULT_MARGIN),
  regions: listOf(returnedBy<Region>("region")),
  background: color,
} satisfies Record<keyof PageTemplateOptions, unknown>);

interface PageMetrics {
  readonly fontSize: number;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
}

function placeRegion(region: Region, page: PageMetrics): PageRegion {
  const resolve = (length: LengthValue | undefined, side: number) =>
    length === undefined ? undefined : resolveLength(length, side, page.fontSize);
  const x = resolve(region.x, page.width) ?? page.left;
  return {
    name: region.name,
    role: region.role,
    anchor: region.anchor,
    x,
    width: resolve(region.width, page.width) ?? page.right - x,
    y: resolve(region.y, page.height),
    height: resolve(region.height, page.height),
  };
}

/** Narrows a flow region so that it lies beside each of the `narrower` ones, on the side that has more room. */
function avoidRegions(region: PageRegion, narrower: readonly PageRegion[]): PageRegion {
  let { x: left } = region;
  let right = left + region.width;
  for (const other of narrower) {
    if (other.x - left > right - other.x - other.width) right = Math.min(right, other.x - REGION_GAP);
    else left = Math.max(left, other.x + other.width + REGION_GAP);
  }
  return { ...region, x: left, width: right - left };
}

function placeRegions(regions: readonly Region[], page: PageMetrics): PageRegion[] {
  const hasAutoWidth = (each: Region) => each.x === undefined && each.width === undefined;
  const narrower = regions
    .filter((each) => each.anchor === "flow" && !hasAutoWidth(each))
    .map((each) => placeRegion(each, page));
  return regions.map((region, index) => {
    const path = pathOf("regions", index);
    if (regions.findIndex((other) => other.name === region.name) !== index) {
      throw invalid(path, `Two regions are named "${region.name}".`, "give each region a name of its own.");
    }
    const avoidsOthers =
      region.anchor === "flow" && hasAutoWidth(region) && region.y === undefined && region.height === undefined;
    const placed = avoidsOthers ? avoidRegions(placeRegion(region, page), narrower) : placeRegion(region, page);
    const { x, width, y = 0, height = 0 } = placed;
    // Lengths in millimetres round a little, so a region may pass the page's edge very slightly.
    const tolerance = POINT / 10;
    if (width <= 0 || x + width > page.width + tolerance || y >= page.height || y + height > page.height + tolerance) {
      const size = `${inPoints(page.width)} by ${inPoints(page.height)}`;
      throw invalid(path, `Region "${region.name}" does not fit on a page of ${size}.`, "check its place and size.");
    }
    return placed;
  });
}

type TemplateSettings = ReturnType<typeof templateOptions>;

function usesEms({ width, height, margin, regions = [] }: TemplateSettings): boolean {
  const regionLengths = regions.flatMap(({ x, y, width, height }) => [x, y, width, height]);
  const lengths: unknown[] = [width, height, ...Object.values(margin ?? {}), ...regionLengths];
  return lengths.some((length) => isRecord(length) && "em" in length);
}

/** A template from settings that are checked already. `fontSize` is the size of an em. */
export function makePageTemplate(options: TemplateSettings, fontSize = DEFAULT_FONT_SIZE): PageTemplate {
  const { width, height, isRoll } = resolvePageSize(options, fontSize);
  const { margin = DEFAULT_MARGIN, regions = DEFAULT_REGIONS } = options;
  if (regions.length > LIMITS.regions)
    throw limitExceeded("regions", "The number of regions", "regions", "place blocks by x and y instead.");
  const left = resolveLength(margin.left, width, fontSize);
  const right = width - resolveLength(margin.right, width, fontSize);
  const top = resolveLength(margin.top, height, fontSize);
  const bottom = height - resolveLength(margin.bottom, height, fontSize);
  const usesMargins = regions.some(({ x, y, width, height }) => [x, y, width, height].includes(undefined));
  if (usesMargins && (left >= right || top >= bottom)) {
    const size = `${inPoints(width)} by ${inPoints(height)}`;
    throw invalid(
      "margin",
      `The margins leave no room on a page of ${size}.`,
      "make them smaller; 48 pt is the default.",
    );
  }
  const layer = (name: string) => ({ name, role: "custom", anchor: "fixed", x: 0, y: 0, width, height }) as const;
  return Object.freeze({
    brand: BRAND,
    kind: "pageTemplate",
    layers: [layer("background"), layer("foreground")] as const,
    background: options.background,
    name: options.name ?? "default",
    width,
    height,
    isRoll,
    top,
    bottom,
    regions: placeRegions(regions, { left, right, width, height, fontSize }),
    atFontSize: usesEms(options) ? (size: number) => makePageTemplate(options, size) : undefined,
  });
}

/** A page's size and margins, and the regions that content goes into. An em is the document's base font size. */
export function pageTemplate(options?: PageTemplateOptions): PageTemplate {
  return makePageTemplate(templateOptions(options, ""));
}

/** The template of a document that names none. */
export const DEFAULT_TEMPLATE = pageTemplate();
