// Arabic and Syriac letters join across a change of style, although each side of it is shaped apart.
import { JOINS_ON } from "../../font/general-shaper.js";

const LETTER =
  /[\u0620\u0622-\u064a\u066e\u066f\u0671-\u0673\u0675-\u06d3\u06d5\u06ee\u06ef\u06fa-\u06fc\u06ff\u0710\u0712-\u072f\u0750-\u077f]/;
/** Letters that join only the one before them. */
const ENDS_JOINING =
  /[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0675-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5\u06ee\u06ef\u0710\u0715-\u0719\u071e\u0728\u072a\u072c\u072f\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779]/;
/** Joining passes over these. */
const MARK = /[\u00ad\u064b-\u065f\u0670]/;

const LONGEST_RUN = 32;

function joinsAt(text: string, at: number): boolean {
  let after = at;
  while (after < at + LONGEST_RUN && MARK.test(text.charAt(after))) after++;
  if (!LETTER.test(text.charAt(after))) return false;
  let before = at - 1;
  while (MARK.test(text.charAt(before))) before--;
  return LETTER.test(text.charAt(before)) && !ENDS_JOINING.test(text.charAt(before));
}

/** A part of the text, marked at each end where it joins the rest. */
export function sliceJoined(text: string, start: number, end: number): string {
  return (joinsAt(text, start) ? JOINS_ON : "") + text.slice(start, end) + (joinsAt(text, end) ? JOINS_ON : "");
}
