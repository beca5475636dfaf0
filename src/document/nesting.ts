// Each node knows how deep the tree below it is, so a builder can refuse deep nesting at once, without a walk.
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { Child } from "./nodes.js";

type ItemWithDepth = string | { readonly depth: number };

export function nestingError(path: Path): Error {
  return limitExceeded("nesting", "The depth of nesting", path, "flatten the content; does an array hold itself?");
}

/** The depth of a node whose deepest child has the depth `childDepth`. */
export function depthAbove(childDepth: number, path: Path): number {
  if (childDepth >= LIMITS.nesting) throw nestingError(path);
  return childDepth + 1;
}

export function maxDepth(items: readonly ItemWithDepth[]): number {
  let deepest = 0;
  for (const item of items) if (typeof item !== "string" && item.depth > deepest) deepest = item.depth;
  return deepest;
}

/** A box that is rotated or clips takes more stack and more time than another, so it counts as this many levels. */
const LEVELS_OF_AN_EFFECT = 4;

export function depthOfParent(
  children: readonly Child<ItemWithDepth>[],
  box?: { readonly rotate?: number | undefined; readonly clip?: boolean | undefined },
): number {
  let deepest = 0;
  for (const { node } of children) if (typeof node !== "string" && node.depth > deepest) deepest = node.depth;
  return depthAbove(deepest + (box?.rotate || box?.clip ? LEVELS_OF_AN_EFFECT - 1 : 0), "content");
}
