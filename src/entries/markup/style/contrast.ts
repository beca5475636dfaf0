// Keeps text readable where the page has other colours than a browser would draw: over a background picture that is
// left out, beside a colour that cannot be read, or with the theme's own colours.
import type { ElementStyle } from "./element-style.js";

/** Those that are drawn, as "#rrggbb". */
export interface TextColors {
  readonly text: string;
  /** Undefined for whatever the text is placed on. */
  readonly background: string | undefined;
  /** Whether the author chose them to go with something that is not drawn. */
  readonly isIncomplete: boolean;
}

export const DEFAULT_TEXT_COLORS: TextColors = { text: "#18181b", background: undefined, isIncomplete: false };
const WHITE = "#ffffff";
/** Of brightness, from 0 to 255. Text with less cannot be read in print. */
const LEAST_DIFFERENCE = 60;

const bytesOf = (color: string) => (color.match(/[\da-f]{2}/g) ?? []).map((pair) => Number.parseInt(pair, 16));

/** As it looks on white. */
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

/** Whether an opaque background is so dark that it blacks out text in the usual colour. */
export const isBlack = (background: string | undefined) =>
  background?.length === 7 && bytesOf(background).every((byte) => byte <= 0x1c);

const isLegible = (text: string, background = WHITE) =>
  Math.abs(brightnessOf(text) - brightnessOf(background)) >= LEAST_DIFFERENCE;

/** The usual theme draws a pale background behind these. */
const ON_PALE = /^(?:pre|code|kbd|samp|tt|mark)$/;
/** And it sets these in a dark grey. */
const IN_GREY = /^(?:blockquote|h6|caption|figcaption)$/;
const GREY = "#52525b";

/** The colours inside an element, and the colour that its text must take to be read, if that is not its own. */
export function readableColorsIn(
  name: string,
  look: ElementStyle | undefined,
  outer: TextColors,
): { colors: TextColors; correctedText?: string } {
  const stated = typeof look?.text.color === "string" ? look.text.color : undefined;
  const isPale = look?.background === undefined && ON_PALE.test(name);
  const isGrey = IN_GREY.test(name) && (stated === undefined || stated === GREY);
  const background = look?.background ?? (isPale ? WHITE : outer.background);
  const wanted = stated ?? (isGrey ? GREY : outer.text);
  const isIncomplete = outer.isIncomplete || look?.hasUndrawnColor === true;
  if (!(isIncomplete || isPale || isGrey) || isLegible(wanted, background))
    return { colors: { text: wanted, background, isIncomplete } };
  const text = [outer.text, DEFAULT_TEXT_COLORS.text].find((each) => isLegible(each, background)) ?? WHITE;
  return { colors: { text, background, isIncomplete: true }, correctedText: text };
}
