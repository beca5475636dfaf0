// Paper shows where an animation ends. A page that fades its content in must not print it invisible.

import type { StyleSheetSet } from "../../../css/sheets.js";
import { type Declaration, split } from "../../../css/syntax.js";

/** The last keyframes of those animations among the declarations that stay at their end. */
export function finalKeyframes(declarations: readonly Declaration[], sheets: StyleSheetSet): Declaration[] {
  if (sheets.keyframes.size === 0) return [];
  const shorthandAt = declarations.findLastIndex(({ name }) => name === "animation");
  const words = declarations
    .slice(Math.max(0, shorthandAt))
    .filter(({ name }) => /^animation(?:-name|-fill-mode|-iteration-count|-direction)?$/.test(name))
    .flatMap(({ value }) => split(value, " ,"));
  if (!words.some((word) => word === "forwards" || word === "both") || words.includes("infinite")) return [];
  const end = words.includes("reverse") ? 0 : 100;
  return words.flatMap((word) => {
    const frames = sheets.keyframes.get(word)?.() ?? [];
    sheets.spend(frames.length);
    return frames.filter(({ offsets }) => offsets.includes(end)).flatMap((frame) => frame.declarations);
  });
}
