// The styles that an element has without a style sheet: those of its tag name, of its presentational attributes such as
// `bgcolor`, and of the classes that rich-text editors write.

import type { MarkupElement } from "../tree.js";

const BY_NAME = new Map(
  Object.entries({
    u: "text-decoration:underline",
    ins: "text-decoration:underline",
    sub: "vertical-align:sub",
    sup: "vertical-align:super",
    small: "font-size:smaller",
    big: "font-size:larger",
    center: "text-align:center",
    address: "font-style:italic",
    th: "font-weight:bold",
    dt: "font-weight:bold;margin-top:0.6em;break-after:avoid",
    dd: "margin-left:1.6em",
    dl: "margin:0.8em 0",
    details: "margin:0.8em 0",
    summary: "font-weight:bold;break-after:avoid",
    figure: "margin:1.1em 0;break-inside:avoid",
    figcaption: "font-size:88%;text-align:center;color:#52525b;margin:0.6em 0",
    caption: "font-size:88%;text-align:center;color:#52525b;margin-bottom:0.6em;break-after:avoid",
    rt: "vertical-align:super",
    textarea: "white-space:pre-wrap",
    bdi: "direction:auto",
  }),
);

/** The classes that Quill and CKEditor write, with the effect that they have in those editors. */
const BY_CLASS = new Map(
  Object.entries({
    "ql-align-center": "text-align:center",
    "ql-align-right": "text-align:right",
    "ql-align-justify": "text-align:justify",
    "ql-direction-rtl": "direction:rtl",
    "ql-size-small": "font-size:75%",
    "ql-size-large": "font-size:150%",
    "ql-size-huge": "font-size:250%",
    "ql-font-monospace": "font-family:monospace",
    "ql-font-serif": "font-family:serif",
    "ql-ui": "display:none",
    ...Object.fromEntries(
      [1, 2, 3, 4, 5, 6, 7, 8].map((level) => [`ql-indent-${level}`, `margin-left:${2 * level}em`]),
    ),
    "text-tiny": "font-size:70%",
    "text-small": "font-size:85%",
    "text-big": "font-size:140%",
    "text-huge": "font-size:180%",
    "marker-green": "background:#62f962",
    "marker-pink": "background:#fc7899",
    "marker-blue": "background:#72ccfd",
    "pen-red": "color:#e71313;background:#fff",
    "pen-green": "color:#128a00;background:#fff",
    "image-style-side": "float:right;max-width:50%",
    "image-style-align-left": "float:left",
    "image-style-align-right": "float:right",
    "image-style-block-align-left": "margin-left:0;margin-right:auto;text-align:left",
    "image-style-block-align-right": "margin-left:auto;margin-right:0;text-align:right",
    "page-break": "break-after:page",
    "Apple-interchange-newline": "display:none",
  }),
);

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
const SIZED = new Set(["img", "svg", "table", "td", "th", "col", "hr"]);

export function fontSizeKeyword(size: string): string | undefined {
  const number = Number.parseInt(size, 10) + (/^[+-]/.test(size) ? 3 : 0);
  return FONT_SIZES[Math.max(1, Math.min(FONT_SIZES.length, number)) - 1];
}

/** A browser reads "100px;" as 100. */
const trimDimension = (value: string | undefined) => value?.replace(/[\s;]{1,9}$/, "");

function alignmentHint(name: string, align: string | undefined): [string, string | undefined] {
  if (name === "img") return [/^(left|right)$/i.test(align ?? "") ? "float" : "vertical-align", align];
  if (name !== "table" && name !== "hr") return ["text-align", align];
  return align?.toLowerCase() === "center"
    ? ["margin", "0.8em auto"]
    : ["margin-left", align === "right" ? "auto" : undefined];
}

/** The declarations that the element's attributes stand for, which HTML calls presentational hints. */
export function presentationalHintsOf({
  name,
  attributes,
}: MarkupElement): [name: string, value: string | undefined][] {
  const { align, valign, bgcolor, dir, hidden, width, height, color, face, size, nowrap, background, text } =
    attributes;
  const isFont = name === "font";
  return [
    alignmentHint(name, align),
    ["vertical-align", valign],
    ["background", bgcolor],
    ["direction", dir],
    hidden?.toLowerCase() === "until-found"
      ? ["content-visibility", "hidden"]
      : ["display", hidden === undefined ? undefined : "none"],
    ["white-space", nowrap !== undefined && /^t[dh]$/.test(name) ? "nowrap" : undefined],
    ["background-image", background && `url(${JSON.stringify(background.slice(0, 100))})`],
    ["width", SIZED.has(name) ? trimDimension(width) : undefined],
    ["height", name === "img" || name === "svg" ? trimDimension(height) : undefined],
    ["color", isFont ? color : name === "body" ? text : undefined],
    ["font-family", isFont ? face : undefined],
    ["font-size", isFont && size ? fontSizeKeyword(size) : undefined],
  ];
}

/** The attributes that an element's style depends on, if no selector matches it. */
export const STYLING_ATTRIBUTES = new Set(
  "style class align valign bgcolor background text dir hidden width height color face size nowrap type href open popover".split(
    " ",
  ),
);

/** Whether the element may have a style without any style sheet. It is false for most elements of Markdown. */
export function isStyledByDefault({ name, attributes }: MarkupElement): boolean {
  for (const key in attributes) if (key === "lang" || (key !== "href" && STYLING_ATTRIBUTES.has(key))) return true;
  return BY_NAME.has(name);
}

/** Elements that a browser does not display. */
const NEVER_RENDERED =
  /^(?:head|title|meta|link|base|style|script|template|datalist|param|source|track|area|rp|noembed|noframes|annotation|annotation-xml)$/;
const BLOCKS =
  /^(?:html|body|div|section|article|main|header|footer|nav|aside|address|center|form|fieldset|legend|hgroup|search|dialog|figure|figcaption|details|summary|d[ltd]|p|h[1-6]|blockquote|pre|listing|xmp|plaintext|hr|[uo]l|menu|dir)$/;
const INLINE_BLOCKS =
  /^(?:img|svg|input|select|textarea|button|iframe|video|audio|embed|object|canvas|meter|progress|marquee)$/;
const DISPLAYS = new Map(
  Object.entries({
    li: "list-item",
    table: "table",
    caption: "table-caption",
    thead: "table-header-group",
    tbody: "table-row-group",
    tfoot: "table-footer-group",
    tr: "table-row",
    td: "table-cell",
    th: "table-cell",
  }),
);

export const isNeverRendered = (name: string) => NEVER_RENDERED.test(name);

/** The element's `display` in a browser's default style sheet. */
export function defaultDisplayOf({ name, attributes }: MarkupElement): string {
  const isClosed = name === "dialog" ? attributes.open === undefined : attributes.popover !== undefined;
  if (isClosed || NEVER_RENDERED.test(name)) return "none";
  return DISPLAYS.get(name) ?? (BLOCKS.test(name) ? "block" : INLINE_BLOCKS.test(name) ? "inline-block" : "inline");
}

/** The declarations that the element's tag name and editors' classes give it, as CSS text. */
export function defaultStyleOf({ name, attributes }: MarkupElement): string {
  const byName = BY_NAME.get(name) ?? "";
  const classes = attributes.class?.split(/\s+/) ?? [];
  const isFigureOf = (kind: string) => name === "figure" && classes.includes(kind);
  const margins = isFigureOf("image") || isFigureOf("table") ? ";margin-left:auto;margin-right:auto" : "";
  const centred = isFigureOf("image") ? `${margins};text-align:center` : margins;
  return classes.reduce((all, each) => (BY_CLASS.has(each) ? `${all};${BY_CLASS.get(each)}` : all), byName + centred);
}
