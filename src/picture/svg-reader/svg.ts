// An SVG as a picture.

import { fields, oneOf } from "../../base/check.js";
import type { Point } from "../../base/geometry.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { about, IDENTITY } from "../../base/matrix.js";
import { BLACK, type Paint } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import { type Color, color } from "../../document/color.js";
import {
  type DrawContext,
  makePicture,
  PICTURE_OPTIONS,
  type PictureNode,
  type PictureOptions,
} from "../../document/picture.js";
import type { Drawing } from "../../frame/drawing.js";
import { keyOf, shapeOf } from "../marks.js";
import { rectOutline } from "../outline.js";
import { Cascade, combinedTransform, isUndisplayed } from "./cascade.js";
import { Ledger, SOURCE_PATH } from "./diagnostics.js";
import { isolated, withEffects } from "./effects.js";
import { drawChildren, drawView } from "./elements.js";
import { reportFilteredOut } from "./filter.js";
import { withoutHiddenContent } from "./hidden-content.js";
import { INITIAL } from "./properties.js";
import { countWithRepeats } from "./repeats.js";
import { attribute, NOTHING, type Reading, type Scope, type Typesetter, transformed } from "./scope.js";
import { colorOf } from "./servers.js";
import { readSource } from "./source.js";
import { readMeasure, resolve } from "./values.js";
import { viewBoxOf } from "./viewport.js";
import { type Element, readTree, type Tree } from "./xml.js";

export interface SvgOptions extends PictureOptions {
  /** What `currentColor` stands for: by default, the colour of the text round it. */
  readonly color?: Color;
  /** Content that cannot be drawn, such as a `<foreignObject>`, is an error (the default), or is skipped with a diagnostic. */
  readonly unsupported?: "error" | "skip";
}

const svgOptions = fields("svg()", { ...PICTURE_OPTIONS, color, unsupported: oneOf("error", "skip") });

/** Layout units in a CSS pixel. */
const PIXEL = 0.75 * POINT;

/** In pixels. A side that is missing or a percentage follows from the viewBox, or else is a browser's usual one. */
function sizeOf(root: Element, ledger: Ledger, fontSize: number): Point {
  const view = viewBoxOf(root, ledger);
  const side = (name: string) => {
    const measure = attribute(root, name, ledger, readMeasure);
    return measure && measure.unit !== "%" ? resolve(measure, 0, fontSize) : undefined;
  };
  const [across, down] = [side("width"), side("height")];
  const width = across ?? (view ? ((down ?? view.height) * view.width) / view.height : 300);
  const height = down ?? (view ? (width * view.height) / view.width : 150);
  if (!(Math.min(width, height) * PIXEL >= 1))
    throw ledger.fault(root, `the size is ${width} by ${height}`, "give the <svg> a width and a height above 0.");
  if (Math.max(width, height) * PIXEL > LIMITS.length * POINT)
    throw limitExceeded("length", "The SVG's size", SOURCE_PATH, "give the <svg> a smaller width and height.");
  return [width, height];
}

function reportScripts({ elements }: Tree, ledger: Ledger): void {
  const script = elements.find(({ name, attributes }) => name === "script" || attributes.onload !== undefined);
  if (script) ledger.ignore(script, "a script");
}

function read(tree: Tree, ledger: Ledger, current: Paint, typesetter: Typesetter) {
  const { root } = tree;
  reportScripts(tree, ledger);
  // As in CSS, a media query's em is the initial font size.
  const [mediaWidth, mediaHeight] = sizeOf(root, ledger, INITIAL["font-size"]);
  const cascade = new Cascade(tree, { width: mediaWidth, height: mediaHeight }, ledger, current);
  const style = cascade.styleOf(root);
  const viewport = sizeOf(root, ledger, style["font-size"]);
  const [width, height] = viewport;
  const caches = { open: new Set<Element>(), outlines: new Map(), images: new Map() };
  const findings = { contentBounds: [], filteredOut: [], maskFilters: new Set<Element>(), hasBlendModes: false };
  const reading: Reading = { tree, ledger, cascade, typesetter, size: viewport, ...caches, ...findings, drawChildren };
  const page: Scope = { reading, style, transform: IDENTITY, viewport, depth: 1, purpose: "paint", context: undefined };
  const scope = transformed(page, about(width / 2, height / 2, combinedTransform(style)), root);
  const drawn = isUndisplayed(root, style) ? NOTHING : drawView(root, { x: 0, y: 0, width, height }, scope);
  const ground = colorOf(style["background-color"], style, scope);
  const behind = ground.alpha > 0 ? [shapeOf(rectOutline(0, 0, width, height), ground)] : [];
  const all = [...behind, ...withEffects(drawn, root, scope)];
  const marks = isolated(withoutHiddenContent(all, [0, 0, width, height], ledger), scope);
  reportFilteredOut(reading, marks);
  return { width, height, marks, notes: ledger.notes };
}

/** An SVG, which stays vector. It runs no script, and reads no file or address. */
export function svg(source: string | Uint8Array | ArrayBuffer, options?: SvgOptions): PictureNode {
  const { color: stated, unsupported, ...given } = svgOptions(options, "");
  const text = readSource(source);
  const newLedger = () => new Ledger(text, unsupported === "skip");
  const first = stated ?? BLACK;
  const follows = !stated && /currentcolor/i.test(text);

  // The fonts are not known yet. Reading it without them finds its faults now, and is final if it has no text.
  let hasText = false;
  const setText = (characters: string) => {
    hasText = true;
    return { runs: [], width: characters.length * POINT };
  };
  const ledger = newLedger();
  const tree = readTree(text, ledger);
  ledger.checkElements(countWithRepeats(tree));
  const rehearsal = read(tree, ledger, first, { hasFamily: () => false, setText });
  const { width, height } = rehearsal;
  const kept = hasText || follows ? tree : undefined;
  const firstKey = keyOf("svg", text, first.name);

  const draw = (studio: DrawContext): Drawing => {
    const current = follows ? studio.color : first;
    const isSame = current.name === first.name;
    const { marks, notes } = kept && (hasText || !isSame) ? read(kept, newLedger(), current, studio) : rehearsal;
    const key = isSame ? firstKey : keyOf("svg", text, current.name);
    for (const note of notes) studio.report(note);
    return { kind: "drawing", key, width, height, bleed: 0, marks };
  };
  return makePicture({ width: Math.round(width * PIXEL), height: Math.round(height * PIXEL), draw }, given);
}
