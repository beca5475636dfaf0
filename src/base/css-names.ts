// Hints for those who write an option or a value as they would in CSS, where ours is named otherwise.

/** CSS's name, an option that shows which kind of object this is, and the hint. */
const OPTION_HINTS: readonly (readonly [written: string, known: string, hint: string])[] = [
  ["top", "bottom", 'use "y".'],
  ["left", "right", 'use "x".'],
  ["margin", "marginLeft", 'use "spaceBefore", "spaceAfter", "marginLeft" and "marginRight".'],
  ["marginTop", "spaceBefore", 'use "spaceBefore".'],
  ["marginBottom", "spaceAfter", 'use "spaceAfter".'],
  ["flex", "flexGrow", 'use "flexGrow", "flexShrink" and "flexBasis".'],
  ["display", "flexGrow", "make the box with flex(), grid() or inline()."],
  ["transform", "rotate", 'use "rotate", in degrees anticlockwise.'],
  ["direction", "text", "put it in a text style: { text: { direction } }."],
  ["width", "fixed", 'use "fixed" for a length, or "share" for a part of the room.'],
  ["width", "smallCaps", "put a box in the line: inline(block(content, { width }))."],
  // The options of Puppeteer's page.pdf().
  ["format", "headerTemplate", 'use { page: { size: "A4" } }.'],
  ["margin", "headerTemplate", 'use { page: { margin: "1cm" } }.'],
  ["landscape", "headerTemplate", 'use { page: { orientation: "landscape" } }.'],
  ["printBackground", "headerTemplate", "remove it: backgrounds are always printed."],
  ["preferCSSPageSize", "headerTemplate", "remove it: @page always comes first."],
  ["displayHeaderFooter", "headerTemplate", "remove it: a template that you pass is printed."],
  ["size", "pageTemplate", "set the paper with the option pageTemplate: pageTemplate({ size })."],
];

export function hintForCssOption(key: string, known: readonly string[]): string | undefined {
  return OPTION_HINTS.find(([written, option]) => written === key && known.includes(option))?.[2];
}

/** CSS's value, one of the choices that shows which option this is, and the hint. */
const VALUE_HINTS: readonly (readonly [written: string, choice: string, hint: string])[] = [
  ["rtl", "row-reverse", 'put it in a text style: { text: { direction: "rtl" } }.'],
  ["hidden", "visible", "to cut content off, use { clip: true }."],
  ["decimal", "justify", 'give it to a column of a table: { columns: [{ align: "decimal" }] }.'],
];

export function hintForCssValue(value: string, choices: readonly unknown[]): string | undefined {
  return VALUE_HINTS.find(([written, choice]) => written === value && choices.includes(choice))?.[2];
}
