// What CSS does to the characters of a text: it collapses white space, changes case, and may force a direction.

import type { TextProcessing } from "../../convert/inline-text.js";
import { perStyle, type WebStyle } from "../style.js";

const PRESERVED = { collapse: "none", "preserve-breaks": "lines", preserve: "all", "break-spaces": "all" } as const;

export const processingOf = perStyle(
  ({ whiteSpaceCollapse, textTransform, fontVariantCaps, hyphens }): TextProcessing => ({
    preservedWhiteSpace: PRESERVED[whiteSpaceCollapse],
    // Only lowercase letters become small capitals.
    textTransform: fontVariantCaps.startsWith("all-") ? "lowercase" : textTransform,
    dropsSoftHyphens: hyphens === "none",
  }),
);

/** The character that makes the text up to `END_OF_OVERRIDE` run in the style's direction, if the style asks for that. */
export function bidiOverrideOf({ unicodeBidi, direction }: WebStyle): string | undefined {
  if (!unicodeBidi.endsWith("override")) return undefined;
  return direction === "rtl" ? "\u202e" : "\u202d";
}

export const END_OF_OVERRIDE = "\u202c";
