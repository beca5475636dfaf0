// The builder `svg()`. It parses the XML once (xml.ts), and then draws the tree into graphics (elements.ts).
//
// The first pass runs at once, so that errors are thrown from `svg()`. The document's fonts and the colour of the
// surrounding text are not known then. So an SVG that has text or uses `currentColor` gets another pass during layout.

import { fields, oneOf } from "../../base/check.js";
import type { Point } from "../../base/geometry.js";
import { type Bounds, transformBounds } from "../../base/geometry.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { about, IDENTITY, scaling } from "../../base/matrix.js";
import { BLACK, type Paint } from "../../base/paint.js";
import { PIXEL, POINT } from "../../base/units.js";
import { type Color, color } from "../../document/color.js";
import type { PictureNode } from "../../document/nodes.js";
import { makePicture, PICTURE_OPTIONS, type PictureOptions } from "../../document/picture.js";
import type { DrawContext } from "../../document/picture-source.js";
import type { Drawing } from "../../frame/drawing.js";
import { drawingKey, makePathGraphic } from "../graphics.js";
import { rectOutline } from "../outline.js";
import { SvgBudget, type SvgChecks } from "./budget.js";
import { combinedTransform, isDisplayNone, SvgCascade } from "./cascade.js";
import { SOURCE_PATH, SvgDiagnostics } from "./diagnostics.js";
import { applyEffects, isolate } from "./effects.js";
import { countWithRepeats, drawChildren, drawView } from "./elements.js";
import { reportFilteredOut } from "./filter/filter.js";
import { paintShadows } from "./filter/shadows.js";
import { removeHiddenContent } from "./hidden-content.js";
import { resolveColor } from "./paint.js";
import { INITIAL } from "./properties.js";
import {
  NOTHING_DRAWN,
  readAttribute,
  type SvgContext,
  type SvgScope,
  type SvgTypesetter,
  withTransform,
} from "./scope.js";
import { readSource } from "./source.js";
import { readLength, resolveLength } from "./values.js";
import { viewBoxOf } from "./viewport.js";
import { readTree, type SvgElement, type SvgTree } from "./xml.js";

export interface SvgOptions extends PictureOptions {
  /** The colour that `currentColor` stands for. The default is the colour of the surrounding text. */
  readonly color?: Color;
  /**
   * What happens to content that cannot be drawn, such as a `<textPath>`. With "error", the default, `svg()`
   * throws. With "skip", the content is left out, and a diagnostic says so.
   */
  readonly unsupported?: "error" | "skip";
}

const svgOptions = fields("svg()", { ...PICTURE_OPTIONS, color, unsupported: oneOf("error", "skip") });

/**
 * The SVG's size in pixels. A side that is missing or a percentage follows from the viewBox, or else from a browser's
 * default of 300 by 150.
 */
function sizeOf(root: SvgElement, checks: SvgChecks, fontSize: number): Point {
  const view = viewBoxOf(root, checks);
  const side = (name: string) => {
    const length = readAttribute(root, name, checks, readLength);
    return length && length.unit !== "%" ? resolveLength(length, 0, fontSize) : undefined;
  };
  const [statedWidth, statedHeight] = [side("width"), side("height")];
  const width = statedWidth ?? (view ? ((statedHeight ?? view.height) * view.width) / view.height : 300);
  const height = statedHeight ?? (view ? (width * view.height) / view.width : 150);
  if (!(Math.min(width, height) * PIXEL >= 1))
    throw checks.diagnostics.errorAt(
      root,
      `the size is ${width} by ${height}`,
      "give the <svg> a width and a height above 0.",
    );
  if (Math.max(width, height) * PIXEL > LIMITS.length * POINT)
    throw limitExceeded("length", "The SVG's size", SOURCE_PATH, "give the <svg> a smaller width and height.");
  return [width, height];
}

function reportScripts({ elements }: SvgTree, diagnostics: SvgDiagnostics): void {
  const script = elements.find(({ name, attributes }) => name === "script" || attributes.onload !== undefined);
  if (script) diagnostics.reportIgnored(script, "a script");
}

/** One pass over the tree. `finish` paints the shadows, which is slow, and so is left to the pass that is used. */
function drawTree(
  tree: SvgTree,
  checks: SvgChecks,
  currentColor: Paint,
  typesetter: SvgTypesetter,
  crop: Bounds = [0, 0, 1, 1],
) {
  const { root } = tree;
  reportScripts(tree, checks.diagnostics);
  // As in CSS, a media query's em is the initial font size.
  const [mediaWidth, mediaHeight] = sizeOf(root, checks, INITIAL["font-size"]);
  const cascade = new SvgCascade(tree, { width: mediaWidth, height: mediaHeight }, checks, currentColor);
  const style = cascade.styleOf(root);
  const viewport = sizeOf(root, checks, style["font-size"]);
  const [width, height] = viewport;
  const caches = { activeReferences: new Set<SvgElement>(), outlines: new Map(), images: new Map() };
  const findings = {
    contentBounds: [],
    filteredOut: [],
    maskFilters: new Set<SvgElement>(),
    hasBlendModes: false,
    patchCount: 0,
  };
  const context: SvgContext = {
    tree,
    ...checks,
    cascade,
    typesetter,
    size: viewport,
    ...caches,
    ...findings,
    drawChildren,
  };
  const page: SvgScope = {
    context,
    style,
    transform: IDENTITY,
    viewport,
    depth: 1,
    purpose: "paint",
    contextPaint: undefined,
  };
  const scope = withTransform(page, about(width / 2, height / 2, combinedTransform(style)), root);
  const drawn = isDisplayNone(root, style) ? NOTHING_DRAWN : drawView(root, { x: 0, y: 0, width, height }, scope);
  const background = resolveColor(style["background-color"], style, scope);
  const behind = background.alpha > 0 ? [makePathGraphic(rectOutline(0, 0, width, height), background)] : [];
  const all = [...behind, ...applyEffects(drawn, root, scope)];
  const graphics = isolate(
    removeHiddenContent(all, transformBounds(crop, scaling(width, height)), checks.budget),
    scope,
  );
  reportFilteredOut(context, graphics);
  const finish = () => ({ graphics: paintShadows(graphics, context), warnings: checks.diagnostics.warnings });
  return { width, height, finish };
}

/** A vector picture from the text or the bytes of an SVG file. It runs no script, and reads no other file or URL. */
export function svg(source: string | Uint8Array | ArrayBuffer, options?: SvgOptions): PictureNode {
  const { color: colorOption, unsupported, ...pictureOptions } = svgOptions(options, "");
  const text = readSource(source);
  const newChecks = (): SvgChecks => {
    const diagnostics = new SvgDiagnostics(text, unsupported === "skip");
    return { diagnostics, budget: new SvgBudget(diagnostics) };
  };
  const firstColor = colorOption ?? BLACK;
  const followsTextColor = !colorOption && /currentcolor/i.test(text);

  // The first pass has no fonts, so it only notes whether there is text. If there is none, its result can be final.
  let hasText = false;
  const setText = (characters: string) => {
    hasText = true;
    return { runs: [], width: characters.length * POINT };
  };
  const checks = newChecks();
  const tree = readTree(text, checks);
  checks.budget.checkElements(countWithRepeats(tree));
  const { width, height, finish } = drawTree(tree, checks, firstColor, {
    hasFamily: () => false,
    setText,
    findBreaks: () => [],
    reorder: () => undefined,
  });
  const firstPass = hasText ? undefined : finish();
  const treeForLayout = hasText || followsTextColor ? tree : undefined;
  const firstKey = drawingKey("svg", text, firstColor.name);

  const draw = (drawContext: DrawContext): Drawing => {
    const currentColor = followsTextColor ? drawContext.color : firstColor;
    const isSame = currentColor.name === firstColor.name;
    const { graphics = [], warnings = [] } =
      (treeForLayout && (hasText || !isSame)
        ? drawTree(treeForLayout, newChecks(), currentColor, drawContext, drawContext.crop).finish()
        : firstPass) ?? {};
    const wholeKey = isSame ? firstKey : drawingKey("svg", text, currentColor.name);
    // Text that is cropped away is left out, so each crop is a drawing of its own.
    const key = hasText && drawContext.crop ? drawingKey(wholeKey, drawContext.crop) : wholeKey;
    for (const warning of warnings) drawContext.report(warning);
    return { kind: "drawing", key, width, height, bleed: 0, graphics };
  };
  return makePicture({ width: Math.round(width * PIXEL), height: Math.round(height * PIXEL), draw }, pictureOptions);
}
