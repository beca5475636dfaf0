export const NUMBERINGS = ["decimal", "lower-alpha", "upper-alpha", "lower-roman", "upper-roman"] as const;
export type Numbering = (typeof NUMBERINGS)[number];

/** The greatest number that a list may start at. */
export const MAX_START = 1_000_000_000;

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function toRoman(number: number): string {
  const [letters = "", value = 0] = NUMERALS.find(([, each]) => each <= number) ?? [];
  return value === 0 ? "" : letters + toRoman(number - value);
}

function toLetters(number: number): string {
  return number === 0 ? "" : toLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

/** Falls back on digits for a number that the numbering cannot write, such as 0, or 4000 in Roman numerals. */
export function formatNumber(number: number, numbering: Numbering): string {
  const isRoman = numbering.endsWith("roman");
  if (numbering === "decimal" || number < 1 || (isRoman && number > 3999)) return String(number);
  const letters = isRoman ? toRoman(number) : toLetters(number);
  return numbering.startsWith("upper") ? letters.toUpperCase() : letters;
}

export function bullet(listDepth: number): string {
  return listDepth % 2 === 0 ? "•" : "–";
}
