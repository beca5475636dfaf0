// How many elements an SVG has once each `use` is written out. Drawing would find that too, but only after seconds.
import { LIMITS } from "../../base/limits.js";
import { UNSEEN } from "./elements.js";
import type { Element, Tree } from "./xml.js";

/** A cycle, and nesting past the limit, count as nothing: drawing reports those, with their lines. */
export function countWithRepeats({ root, ids }: Tree): number {
  const counts = new Map<Element, number>();
  let isTooDeep = false;
  const countOf = (element: Element, depth: number): number => {
    const { name, href, children } = element;
    const known = counts.get(element);
    isTooDeep ||= depth > LIMITS.nesting;
    if (known !== undefined || isTooDeep) return known ?? 0;
    if (name !== "use" && children.length === 0) return 1;
    counts.set(element, 0);
    const used = name === "use" && href?.startsWith("#") ? ids.get(href.slice(1)) : undefined;
    const inner = used ? [used] : children.filter((child) => !UNSEEN.test(child.name));
    const count = inner.reduce((sum, each) => sum + countOf(each, depth + 1), used ? 2 : 1);
    counts.set(element, count);
    return count;
  };
  const all = countOf(root, 0);
  return isTooDeep ? 0 : all;
}
