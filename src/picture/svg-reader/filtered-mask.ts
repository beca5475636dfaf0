// Cairo, and so pdftocairo and Inkscape's PDF import, writes a mask by alpha as a mask by luminance whose content a
// filter turns white. For a mask by luminance, it first turns brightness into alpha with a second filter.
import type { Mask } from "../../frame/drawing.js";
import { parseNumbers } from "../path-data.js";
import { type Reading, target } from "./scope.js";
import { readUrl } from "./values.js";
import type { Element } from "./xml.js";

const WHITE = [0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const KEEP_ALPHA = [...WHITE, 0, 0, 0, 1, 0];
const BRIGHTNESS_TO_ALPHA = [...WHITE, 0.2126, 0.7152, 0.0722, 0, 0];

const onlyChildOf = (element: Element | undefined) =>
  element?.children.length === 1 ? element.children[0] : undefined;

/** The only child of `parent`, if its filter is just this colour matrix. */
function childWithMatrix(parent: Element, matrix: readonly number[], reading: Reading): Element | undefined {
  const child = onlyChildOf(parent);
  const [url = ""] = readUrl(child?.attributes.filter ?? "") ?? [];
  const step = onlyChildOf(target(reading, url, "filter"));
  const values = step?.name === "feColorMatrix" ? parseNumbers(step.attributes.values?.slice(0, 500) ?? "") : undefined;
  return matrix.every((value, index) => Math.abs(value - (values?.[index] ?? Infinity)) < 0.001) ? child : undefined;
}

/** The kind of mask that such filters stand for, and the elements that have them. */
export function filteredMask(mask: Element, reading: Reading): { by: Mask["by"]; filtered: Element[] } | undefined {
  const outer = childWithMatrix(mask, KEEP_ALPHA, reading);
  if (!outer) return undefined;
  const inner = childWithMatrix(outer, BRIGHTNESS_TO_ALPHA, reading);
  return inner ? { by: "luminance", filtered: [outer, inner] } : { by: "alpha", filtered: [outer] };
}
