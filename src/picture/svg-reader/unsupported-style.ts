// Which declarations cannot be drawn, and whether the picture still says the same without them.

import { describe } from "../../base/check.js";
import { hasVariable } from "../../css/variables.js";
import { isProperty, type Properties } from "./properties.js";
import type { Element } from "./xml.js";

export interface Unsupported {
  /** Its name in a diagnostic. */
  readonly feature: string;
  /** What to do, if the picture would be wrong without it. */
  readonly remedy?: string | undefined;
  /** Whether it changes only text. */
  readonly isForText?: boolean;
}

const TO_PATHS = "convert the text to paths.";
const EXPORT_AS_PNG = "remove it, or export the SVG as a PNG.";

const UNSUPPORTED = new Map<string, Unsupported>([
  // Browsers too ignore these three in an SVG.
  ["backdrop-filter", { feature: "a filter" }],
  ["inline-size", { feature: "wrapped text" }],
  ["shape-inside", { feature: "wrapped text" }],
  ["text-shadow", { feature: "a text shadow" }],
  ["writing-mode", { feature: "vertical text", remedy: TO_PATHS, isForText: true }],
  ["text-security", { feature: "text that is shown as dots", remedy: "write the dots in its place.", isForText: true }],
  ["offset", { feature: "a motion path", remedy: "place the element with a transform." }],
  ["offset-path", { feature: "a motion path", remedy: "place the element with a transform." }],
  ["mask-mode", { feature: '"mask-mode"', remedy: 'set "mask-type" on the <mask>.' }],
  ["mask-box-image", { feature: "a CSS mask", remedy: EXPORT_AS_PNG }],
  ["all", { feature: 'the CSS property "all"', remedy: "set each property by its name." }],
]);

const NO_EFFECT = /^(none|normal|auto|initial|inherit|unset|0|match-source|horizontal-tb|lr|rl|lr-tb|rl-tb)$/i;

/** For a property that we do not draw at all, unless this value would change nothing. */
export function unsupportedProperty(name: string, value: string): Unsupported | undefined {
  if (name === "unicode-bidi" && /override/i.test(value))
    return { feature: "text in a forced direction", remedy: TO_PATHS, isForText: true };
  const known = UNSUPPORTED.get(name);
  return known && (name === "all" || !NO_EFFECT.test(value)) ? known : undefined;
}

/** Properties that say whether, or where, an element is seen. */
const HIDING =
  /^(display|(content-)?visibility|(fill-|stroke-|stop-)?opacity|transform|translate|rotate|scale|clip-path|mask(-image)?|mix-blend-mode)$/;
const COLORING = /^(fill|stroke|color|stop-color|background(-color)?)$/;
/** Properties and attributes that give a place or a size. */
const PLACING = /^([cdfr]?[xy][12]?|f?r|d|width|height|font(-size)?|stroke-width|transform-origin|\w+Transform)$/;
/** A function such as calc() or oklch(), a unit such as vw, an escape, or a keyword whose meaning a browser has. */
const KNOWN_TO_BROWSERS =
  /\w\(|\d([dls]?v(w|h|i|b|min|max)|cq\w+|r?lh|r?cap|r?ic)\b|\\|^(revert|xxx-large|canvas|field)/i;

/**
 * Whether the picture may be wrong without a value that we cannot read. It is not if a browser cannot read the value
 * either, as with a misspelt colour or the "undefined" that a script left.
 */
function mattersIfUnreadable(name: string, value: string): boolean {
  if (HIDING.test(name)) return !/^(null|undefined)$/.test(value);
  return (COLORING.test(name) || PLACING.test(name)) && KNOWN_TO_BROWSERS.test(value) && !hasVariable(value);
}

export function unreadableValue(name: string, value: string): Unsupported {
  const feature = `the value ${describe(value)} of "${name}"`;
  if (!mattersIfUnreadable(name, value)) return { feature };
  return { feature, remedy: isColoring(name) ? 'write the colour as in "#0f766e".' : "replace it with a plain value." };
}

/** For a declaration that is not applied, because it is unknown whether its rule holds. `style` is without it. */
export function doubtfulDeclaration(name: string, value: string, uncertainty: string, style: Properties): Unsupported {
  const isUnpainted = (name === "fill" || name === "stroke") && style[name] === "none";
  const matters =
    HIDING.test(name) ||
    PLACING.test(name) ||
    /^(filter|animation(-name)?)$/.test(name) ||
    unsupportedProperty(name, value)?.remedy !== undefined ||
    (isColoring(name) && (isUnpainted || /^(none|transparent)$/i.test(value))) ||
    (name.startsWith("--") && /^(none|hidden|transparent|0|1|visible|block|inline)$/i.test(value));
  return { feature: uncertainty, remedy: matters ? "set the style on the element itself." : undefined };
}

export const isColoring = (name: string) => COLORING.test(name);

/** The attributes of each element that CSS can set too. */
const GEOMETRY = new Map([
  ["path", ["d"]],
  ["circle", ["cx", "cy", "r"]],
  ["ellipse", ["cx", "cy", "rx", "ry"]],
  ["rect", ["x", "y", "width", "height", "rx", "ry"]],
  ["image", ["x", "y", "width", "height"]],
]);

export const isGeometry = (element: Element, name: string) => GEOMETRY.get(element.name)?.includes(name) ?? false;

/** Whether a presentation attribute of this name sets the CSS property. */
export const isPresentationAttribute = (name: string) =>
  name === "writing-mode" ||
  name === "unicode-bidi" ||
  (isProperty(name) && !/^(rotate|scale|translate|mix-blend-mode|isolation|content-visibility)$/.test(name));
