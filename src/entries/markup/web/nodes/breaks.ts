// Turns the properties for page breaks into a node's settings.

import type { BoxSettings } from "../../../../document/box.js";
import type { WebStyle } from "../style.js";

const isForced = (value: string) => /^(?:page|left|right|recto|verso)$/.test(value);

export function breakSettingsOf({ breakBefore, breakAfter, breakInside }: WebStyle): BoxSettings {
  return {
    breakBefore: isForced(breakBefore),
    breakAfter: breakAfter === "column" ? breakAfter : isForced(breakAfter),
    keepTogether: breakInside !== "auto" && "prefer",
    keepWithNext: breakAfter.startsWith("avoid") && "prefer",
  };
}
