// Classifies the declarations that cannot be drawn: does the picture still say the same without them, or may it be
// wrong?

import { describe } from "../../base/check.js";
import { hasVariable } from "../../css/variables.js";
import { isProperty, type SvgProperties } from "./properties.js";
import type { SvgElement } from "./xml.js";

export interface UnsupportedFeature {
  /** Describes the feature for a diagnostic. */
  readonly feature: string;
  /** What to do about it. It is set only if the picture may be wrong without the feature. */
  readonly remedy?: string | undefined;
  /** Whether the feature affects only text. */
  readonly isForText?: boolean;
}

const TO_PATHS = "convert the text to paths.";
const EXPORT_AS_PNG = "remove it, or export the SVG as a PNG.";

const UNSUPPORTED = new Map<string, UnsupportedFeature>([
  // Browsers also ignore these three in an SVG.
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

/**
 * The problem with a property that we never draw. Returns undefined for any other property, or for a value with no
 * effect.
 */
export function unsupportedProperty(name: string, value: string): UnsupportedFeature | undefined {
  if (name === "unicode-bidi" && /override/i.test(value))
    return { feature: "text in a forced direction", remedy: TO_PATHS, isForText: true };
  const problem = UNSUPPORTED.get(name);
  return problem && (name === "all" || !NO_EFFECT.test(value)) ? problem : undefined;
}

/** Properties that say whether, or where, an element is seen. */
const VISIBILITY_PROPERTIES =
  /^(display|(content-)?visibility|(fill-|stroke-|stop-)?opacity|transform|translate|rotate|scale|clip-path|mask(-image)?|mix-blend-mode)$/;
const COLOR_PROPERTIES = /^(fill|stroke|color|stop-color|background(-color)?)$/;
/** Properties and attributes that give a place or a size. */
const POSITION_PROPERTIES =
  /^([cdfr]?[xy][12]?|f?r|d|width|height|font(-size)?|stroke-width|transform-origin|\w+Transform)$/;
/**
 * Values that a browser can read and we cannot: functions such as calc(), units such as vw, escapes, and some keywords.
 */
const KNOWN_TO_BROWSERS =
  /\w\(|\d([dls]?v(w|h|i|b|min|max)|cq\w+|r?lh|r?cap|r?ic)\b|\\|^(revert|xxx-large|canvas|field)/i;

/**
 * Whether the picture may be wrong without a value that we cannot read. It is not if a browser cannot read the value
 * either, as with a misspelt colour or the "undefined" that a script left.
 */
function mattersIfUnreadable(name: string, value: string): boolean {
  if (VISIBILITY_PROPERTIES.test(name)) return !/^(null|undefined)$/.test(value);
  return (
    (COLOR_PROPERTIES.test(name) || POSITION_PROPERTIES.test(name)) &&
    KNOWN_TO_BROWSERS.test(value) &&
    !hasVariable(value)
  );
}

export function unreadableValue(name: string, value: string): UnsupportedFeature {
  const feature = `the value ${describe(value)} of "${name}"`;
  if (!mattersIfUnreadable(name, value)) return { feature };
  return {
    feature,
    remedy: isColorProperty(name) ? 'write the colour as in "#0f766e".' : "replace it with a plain value.",
  };
}

/**
 * The problem with a declaration that is not applied, since it is unknown whether its rule holds. `style` is the style
 * without it.
 */
export function uncertainDeclaration(
  name: string,
  value: string,
  uncertainty: string,
  style: SvgProperties,
): UnsupportedFeature {
  const isUnpainted = (name === "fill" || name === "stroke") && style[name] === "none";
  const matters =
    VISIBILITY_PROPERTIES.test(name) ||
    POSITION_PROPERTIES.test(name) ||
    /^(filter|animation(-name)?|overflow(-[xy])?|max-(width|height)|position|clip|text-indent)$/.test(name) ||
    unsupportedProperty(name, value)?.remedy !== undefined ||
    (isColorProperty(name) && (isUnpainted || /^(none|transparent)$/i.test(value))) ||
    (name.startsWith("--") && /^(none|hidden|transparent|0|1|visible|block|inline)$/i.test(value));
  return { feature: uncertainty, remedy: matters ? "set the style on the element itself." : undefined };
}

export const isColorProperty = (name: string) => COLOR_PROPERTIES.test(name);

/** The attributes of each element that CSS can set too. */
const GEOMETRY = new Map([
  ["path", ["d"]],
  ["circle", ["cx", "cy", "r"]],
  ["ellipse", ["cx", "cy", "rx", "ry"]],
  ["rect", ["x", "y", "width", "height", "rx", "ry"]],
  ["image", ["x", "y", "width", "height"]],
  ["foreignObject", ["x", "y", "width", "height"]],
]);

export const isGeometry = (element: SvgElement, name: string) => GEOMETRY.get(element.name)?.includes(name) ?? false;

/** Whether a presentation attribute of this name sets the CSS property. */
export const isPresentationAttribute = (name: string) =>
  name === "writing-mode" ||
  name === "unicode-bidi" ||
  (isProperty(name) &&
    !/^(rotate|scale|translate|mix-blend-mode|isolation|content-visibility|line-height|text-align)$/.test(name));
