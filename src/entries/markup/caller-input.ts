import type { OctavoError } from "octavo";
import { isTextPosition } from "../../base/path.js";

/**
 * Whether the error's path already names something that the caller wrote: a place in a text, or one of their inputs.
 */
export function pointsAtCallerInput({ segments }: OctavoError): boolean {
  const [root] = segments;
  return root === "theme" || root === "values" || root === "files" || segments.some(isTextPosition);
}
