// Keeps text readable where our page has other colours than a browser would draw: over a background image that is left
// out, beside a colour that cannot be parsed, or on the theme's own backgrounds.

import type { ElementStyle } from "./element-style.js";

/** The colours that are really drawn, as "#rrggbb". */
export interface TextColors {
  readonly text: string;
  /** Undefined if the text lies directly on the page, or on whatever the caller puts under it. */
  readonly background: string | undefined;
  /** Whether the author chose these colours to go with something that is not drawn, such as a background image. */
  readonly isIncomplete: boolean;
}

export const DEFAULT_TEXT_COLORS: TextColors = { text: "#18181b", background: undefined, isIncomplete: false };
const WHITE = "#ffffff";
/** The smallest difference in brightness, from 0 to 255, at which printed text can be read. */
const MIN_BRIGHTNESS_DIFFERENCE = 60;

const bytesOf = (color: string) => (color.match(/[\da-f]{2}/g) ?? []).map((pair) => Number.parseInt(pair, 16));

/** The brightness of a colour, from 0 to 255, when it is drawn on white. */
function brightnessOf(color: string): number {
  const [red = 0, green = 0, blue = 0, alpha = 255] = bytesOf(color);
  return 255 - ((255 - (0.299 * red + 0.587 * green + 0.114 * blue)) * alpha) / 255;
}

/** Whether text in one colour cannot be told from an opaque background in the other. */
export function isSameColor(text: string | undefined, background: string | undefined): boolean {
  if (text === undefined || background?.length !== 7) return false;
  const bytes = bytesOf(text);
  return bytesOf(background).every((byte, index) => Math.abs(byte - (bytes[index] ?? 0)) <= 3);
}

/** Whether an opaque background is so dark that text in the default colour is invisible on it. */
export const isBlack = (background: string | undefined) =>
  background?.length === 7 && bytesOf(background).every((byte) => byte <= 0x1c);

const isLegible = (text: string, background = WHITE) =>
  Math.abs(brightnessOf(text) - brightnessOf(background)) >= MIN_BRIGHTNESS_DIFFERENCE;

/** The default theme draws a pale background behind these elements. */
const ON_PALE = /^(?:pre|code|kbd|samp|tt|mark)$/;
/** The default theme sets these elements in dark grey. */
const IN_GREY = /^(?:blockquote|h6|caption|figcaption)$/;
const GREY = "#52525b";

/**
 * Returns the colours inside an element. If its text would be unreadable, `correctedText` is the colour to use instead.
 */
export function readableColorsIn(
  name: string,
  style: ElementStyle | undefined,
  outer: TextColors,
): { colors: TextColors; correctedText?: string } {
  const declared = typeof style?.text.color === "string" ? style.text.color : undefined;
  const isPale = style?.background === undefined && ON_PALE.test(name);
  const isGrey = IN_GREY.test(name) && (declared === undefined || declared === GREY);
  const background = style?.background ?? (isPale ? WHITE : outer.background);
  const wanted = declared ?? (isGrey ? GREY : outer.text);
  const isIncomplete = outer.isIncomplete || style?.hasUndrawnColor === true;
  if (!(isIncomplete || isPale || isGrey) || isLegible(wanted, background))
    return { colors: { text: wanted, background, isIncomplete } };
  const text = [outer.text, DEFAULT_TEXT_COLORS.text].find((each) => isLegible(each, background)) ?? WHITE;
  return { colors: { text, background, isIncomplete: true }, correctedText: text };
}
