import { fields, invalid, listOf, name, oneOf, required } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Paint } from "../base/paint.js";
import { pathOf } from "../base/path.js";
import { type Extent, inPoints, POINT, resolveExtent } from "../base/units.js";
import { type Color, color } from "./color.js";
import { built } from "./content.js";
import { allSides, type Insets, insets } from "./edges.js";
import { extent, type Length, positiveExtent } from "./length.js";
import { BRAND, type Branded } from "./nodes.js";
import { PAGE_SIZE, type PageSizeOptions, resolvePageSize } from "./page-size.js";

export type RegionRole = "header" | "body" | "footer" | "sidebar" | "custom";
export type RegionAnchor = "top" | "flow" | "bottom" | "fixed";

export interface RegionOptions {
  readonly name: string;
  /** By default the role that the name spells, or else "custom". */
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
  readonly x: Extent | undefined;
  readonly y: Extent | undefined;
  readonly width: Extent | undefined;
  readonly height: Extent | undefined;
}

/** A region on its page. What its content decides is left open. */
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
  /** Whether each page is cut off under its content. `height` is then the most that it can be. */
  readonly isRoll: boolean;
  /** The margins' inner edges, from the page's top. */
  readonly top: number;
  readonly bottom: number;
  readonly regions: readonly PageRegion[];
  /** The whole page, under and over its regions. */
  readonly layers: readonly [background: PageRegion, foreground: PageRegion];
  readonly background: Paint | undefined;
}

const ANCHORS = { header: "top", body: "flow", footer: "bottom", sidebar: "flow", custom: "fixed" } as const;
const ROLES: readonly RegionRole[] = ["header", "body", "footer", "sidebar", "custom"];

/** Between a flow region and a neighbour whose place was not given. */
export const REGION_GAP = 12 * POINT;

const regionOptions = fields("region()", {
  name,
  role: oneOf(...ROLES),
  anchor: oneOf<RegionAnchor>("top", "flow", "bottom", "fixed"),
  x: extent,
  y: extent,
  width: positiveExtent,
  height: positiveExtent,
} satisfies Record<keyof RegionOptions, unknown>);

/** A named area of a page, which sections fill. */
export function region(options: RegionOptions): Region {
  const { x, y, width, height, ...given } = regionOptions(options, "");
  const name = required(given.name ?? given.role, "name");
  const role = given.role ?? ROLES.find((each) => each === name) ?? "custom";
  const anchor = given.anchor ?? ANCHORS[role];
  return Object.freeze({ brand: BRAND, kind: "region", name, role, anchor, x, y, width, height });
}

const USUAL_MARGIN = allSides(48 * POINT);
const USUAL_REGIONS = [region({ name: "header" }), region({ name: "body" }), region({ name: "footer" })];

const templateOptions = fields("pageTemplate()", {
  name,
  ...PAGE_SIZE,
  margin: insets(USUAL_MARGIN),
  regions: listOf(built<Region>("region")),
  background: color,
} satisfies Record<keyof PageTemplateOptions, unknown>);

interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
}

function place(given: Region, sheet: Sheet): PageRegion {
  const resolve = (length: Extent | undefined, side: number) =>
    length === undefined ? undefined : resolveExtent(length, side);
  const x = resolve(given.x, sheet.width) ?? sheet.left;
  return {
    name: given.name,
    role: given.role,
    anchor: given.anchor,
    x,
    width: resolve(given.width, sheet.width) ?? sheet.right - x,
    y: resolve(given.y, sheet.height),
    height: resolve(given.height, sheet.height),
  };
}

/** A flow region with no `x` and no `width` takes the wider side of what each narrower flow region leaves. */
function giveWay(own: PageRegion, narrower: readonly PageRegion[]): PageRegion {
  let { x: left } = own;
  let right = left + own.width;
  for (const other of narrower) {
    if (other.x - left > right - other.x - other.width) right = Math.min(right, other.x - REGION_GAP);
    else left = Math.max(left, other.x + other.width + REGION_GAP);
  }
  return { ...own, x: left, width: right - left };
}

function placeRegions(regions: readonly Region[], sheet: Sheet): PageRegion[] {
  const isOpen = (each: Region) => each.x === undefined && each.width === undefined;
  const narrower = regions.filter((each) => each.anchor === "flow" && !isOpen(each)).map((each) => place(each, sheet));
  return regions.map((given, index) => {
    const path = pathOf("regions", index);
    if (regions.findIndex((other) => other.name === given.name) !== index) {
      throw invalid(path, `Two regions are named "${given.name}".`, "give each region a name of its own.");
    }
    const yields = given.anchor === "flow" && isOpen(given) && given.y === undefined && given.height === undefined;
    const placed = yields ? giveWay(place(given, sheet), narrower) : place(given, sheet);
    const { x, width, y = 0, height = 0 } = placed;
    // Lengths in millimetres round a little, so a region may pass the page's edge by a hair.
    const slack = POINT / 10;
    if (width <= 0 || x + width > sheet.width + slack || y >= sheet.height || y + height > sheet.height + slack) {
      const size = `${inPoints(sheet.width)} by ${inPoints(sheet.height)}`;
      throw invalid(path, `Region "${given.name}" does not fit on a page of ${size}.`, "check its place and size.");
    }
    return placed;
  });
}

/** A page's size and margins, and the regions that content goes into. */
export function pageTemplate(options?: PageTemplateOptions): PageTemplate {
  const given = templateOptions(options, "");
  const { width, height, isRoll } = resolvePageSize(given);
  const { margin = USUAL_MARGIN, regions = USUAL_REGIONS } = given;
  if (regions.length > LIMITS.regions)
    throw limitExceeded("regions", "The number of regions", "regions", "place blocks by x and y instead.");
  const left = resolveExtent(margin.left, width);
  const right = width - resolveExtent(margin.right, width);
  const top = resolveExtent(margin.top, height);
  const bottom = height - resolveExtent(margin.bottom, height);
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
    background: given.background,
    name: given.name ?? "default",
    width,
    height,
    isRoll,
    top,
    bottom,
    regions: placeRegions(regions, { left, right, width, height }),
  });
}

/** The template of a document that names none. */
export const DEFAULT_TEMPLATE = pageTemplate();
