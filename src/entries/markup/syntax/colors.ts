// The colours of code. There is one palette for pale backgrounds and one for dark ones, and the theme overrides both.

import type { Color, SpanStyle } from "octavo";
import { toRgb } from "../../../document/color.js";
import type { TokenKind } from "./tokens.js";

/** The style of each kind of token in code. */
export type SyntaxStyles = { readonly [Kind in TokenKind]?: SpanStyle };

/** Every colour has a contrast of at least 4.5 to 1 on the backgrounds that get its palette. */
const ON_PALE = {
  keyword: { color: "#7e22ce" },
  string: { color: "#166534" },
  constant: { color: "#9a3412" },
  comment: { color: "#5f5f69" },
  function: { color: "#1d4ed8" },
  type: { color: "#0e6478" },
  property: { color: "#1e4f8f" },
  meta: { color: "#854d0e" },
  inserted: { color: "#166534" },
  deleted: { color: "#b91c1c" },
} satisfies Required<SyntaxStyles>;

const ON_DARK = {
  keyword: { color: "#d8b4fe" },
  string: { color: "#86efac" },
  constant: { color: "#fdba74" },
  comment: { color: "#b4b4bd" },
  function: { color: "#93c5fd" },
  type: { color: "#67e8f9" },
  property: { color: "#bae6fd" },
  meta: { color: "#fde68a" },
  inserted: { color: "#86efac" },
  deleted: { color: "#fca5a5" },
} satisfies Required<SyntaxStyles>;

/** Close to WCAG's relative luminance, from 0 to 1. Its power of 2.4 would differ between runtimes, so this uses 2.25. */
function luminanceOf(color: Color): number {
  const [red = 0, green = 0, blue = 0] = toRgb(color)
    .map((byte) => byte / 255)
    .map((share) => share * share * Math.sqrt(Math.sqrt(share)));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * The styles for code in the colour `text` on `background`. On a middle tone no palette can be read, so only the theme's
 * styles apply. The same goes for pale text on a pale or clear background, where what lies behind it is not known.
 */
export function syntaxStylesFor(background: Color, text: Color, theme: SyntaxStyles | undefined): SyntaxStyles {
  const luminance = luminanceOf(background);
  const palette: SyntaxStyles = luminance < 0.05 ? ON_DARK : luminance > 0.75 && luminanceOf(text) < 0.4 ? ON_PALE : {};
  return theme ? { ...palette, ...theme } : palette;
}
