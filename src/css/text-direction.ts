// Finds the direction that `dir="auto"` gives a text. The selector `:dir()` and the text itself must agree on it.

const RIGHT_TO_LEFT =
  "\u05d0-\u05ff\u0620-\u064a\u066e-\u06d3\u06fa-\u08ff\u200f\ufb1d-\ufdcf\ufdf0-\ufdff\ufe70-\ufefc";
const LEFT_TO_RIGHT = "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02b8\u0370-\u058f\u0900-\u1fff\u200e\u3040-\ud7ff";
const LETTER = new RegExp(`([${RIGHT_TO_LEFT}])|[${LEFT_TO_RIGHT}]`);

/** Undefined if the text has no letter. */
export function directionOfFirstLetter(text: string): "ltr" | "rtl" | undefined {
  const letter = LETTER.exec(text);
  return letter ? (letter[1] ? "rtl" : "ltr") : undefined;
}
