// A browser's default style sheet, and the styles that old attributes such as `bgcolor` stand for. Both follow the
// section "Rendering" of the HTML standard, with Chromium's values where that leaves a choice.

import type { Declaration } from "../../../css/syntax.js";
import { numberingOfType } from "../style/counters.js";
import { defaultDisplayOf, fontSizeKeyword } from "../style/defaults.js";
import type { MarkupElement } from "../tree.js";
import { directionHints } from "./direction.js";
import { quirkyMarginsOf } from "./quirky-margins.js";

const CONTROL = "font:13.333px Arial;color:#000;letter-spacing:normal;text-transform:none;text-indent:0";
const FIELD = `${CONTROL};text-align:start;background:#fff;border:1px solid #767676;border-radius:2px;overflow:clip`;
const BUTTON = `${FIELD};overflow:visible;text-align:center;background:#efefef;border:2px outset #767676;padding:1px 6px;box-sizing:border-box`;
const MONOSPACE = "font-family:monospace";

const heading = (size: number, margin: number) => `font-size:${size}em;margin-block:${margin}em;font-weight:bold`;

const BY_NAMES = {
  body: "margin:8px",
  "p dl": "margin-block:1em",
  "blockquote figure": "margin:1em 40px",
  dd: "margin-inline-start:40px",
  "ul menu dir": "margin-block:1em;padding-inline-start:40px;list-style-type:disc",
  ol: "margin-block:1em;padding-inline-start:40px;list-style-type:decimal",
  h1: heading(2, 0.67),
  h2: heading(1.5, 0.83),
  h3: heading(1.17, 1),
  h4: heading(1, 1.33),
  h5: heading(0.83, 1.67),
  h6: heading(0.67, 2.33),
  "pre listing xmp plaintext": `${MONOSPACE};white-space:pre;margin-block:1em`,
  "code kbd samp tt": MONOSPACE,
  "b strong": "font-weight:bolder",
  "i em cite dfn var address": "font-style:italic",
  "u ins": "text-decoration:underline",
  "s del strike": "text-decoration:line-through",
  small: "font-size:smaller",
  big: "font-size:larger",
  sub: "vertical-align:sub;font-size:smaller",
  sup: "vertical-align:super;font-size:smaller",
  mark: "background:#ff0;color:#000",
  nobr: "white-space:nowrap",
  center: "text-align:-webkit-center",
  slot: "display:contents",
  hr: "margin:0.5em auto;border:1px inset;color:gray;overflow:hidden",
  fieldset: "margin-inline:2px;padding:0.35em 0.75em 0.625em;border:2px groove #efefef",
  legend: "padding-inline:2px",
  dialog: "position:absolute;inset-inline:0;width:fit-content;margin:auto;border:solid;padding:1em;background:#fff",
  table: "box-sizing:border-box;border-collapse:separate;border-spacing:2px;border-color:gray;text-indent:0",
  caption: "text-align:-webkit-center",
  col: "display:table-column",
  colgroup: "display:table-column-group",
  "thead tfoot": "vertical-align:middle;border-color:inherit;break-inside:avoid",
  tbody: "vertical-align:middle;border-color:inherit",
  tr: "vertical-align:inherit;border-color:inherit",
  td: "vertical-align:inherit;padding:1px",
  th: "vertical-align:inherit;padding:1px;font-weight:bold",
  "img svg": "display:inline",
  input: `${FIELD};border:2px inset #767676;padding:1px 2px;white-space:pre;width:145px`,
  textarea: `${FIELD};${MONOSPACE};padding:2px;white-space:pre-wrap;overflow:visible;width:162px;min-height:2.25em`,
  select: `${FIELD};padding:1px 18px 1px 4px;white-space:pre;box-sizing:border-box`,
  button: BUTTON,
};

const BY_NAME = new Map(
  Object.entries(BY_NAMES).flatMap(([names, text]) => names.split(" ").map((name) => [name, text] as const)),
);

/** Without a doctype, a table does not inherit these. */
const QUIRKS_OF_TABLE =
  "font-weight:initial;font-style:initial;font-variant:initial;font-size:initial;line-height:initial;white-space:initial;text-align:initial";

const isList = ({ name }: MarkupElement) => /^(?:[uo]l|menu|dir)$/.test(name);

function nestedListStyle(list: MarkupElement): string {
  let depth = 0;
  let isNested = false;
  for (let above = list.parent; above && depth < 2; above = above.parent) {
    depth += Number(isList(above));
    isNested ||= depth > 0 || above.name === "dl";
  }
  if (!isNested) return "";
  return depth === 0 || list.name === "ol" || list.name === "dl"
    ? "margin-block:0"
    : `margin-block:0;list-style-type:${depth > 1 ? "square" : "circle"}`;
}

function inputStyle({ attributes: { type = "", size } }: MarkupElement): string {
  if (/^(?:submit|reset|button)$/i.test(type)) return `${BUTTON};width:auto`;
  if (/^(?:checkbox|radio)$/i.test(type))
    return "width:13px;height:13px;margin:3px 3px 3px 4px;padding:0;border:none;background:none;box-sizing:border-box";
  return /^[1-9]\d{0,2}$/.test(size ?? "") ? `width:${5 + 7 * Number(size)}px` : "";
}

/** The declarations that depend on more than the element's name. */
function conditionalStyle(element: MarkupElement, isQuirksMode: boolean): string {
  const { name, attributes, parent } = element;
  if (name === "a") return attributes.href === undefined ? "" : "color:#00e;text-decoration:underline";
  if (name === "table") return isQuirksMode ? QUIRKS_OF_TABLE : "";
  const fieldQuirk = isQuirksMode ? "box-sizing:border-box;" : "";
  if (name === "input") return fieldQuirk + inputStyle(element);
  if (name === "textarea") return fieldQuirk;
  if (name === "rt" && parent?.name === "ruby")
    return "display:block;font-size:50%;line-height:1;text-align:center;text-indent:0";
  if (name === "form") return isQuirksMode ? "margin-block-end:1em" : "";
  if (name === "abbr") return attributes.title === undefined ? "" : "text-decoration:underline dotted";
  if (name === "summary" && parent?.name === "details") {
    const state = parent.attributes.open === undefined ? "closed" : "open";
    return `display:list-item;counter-increment:list-item 0;list-style:disclosure-${state} inside`;
  }
  return isList(element) || element.name === "dl" ? nestedListStyle(element) : "";
}

/**
 * The element's declarations in a browser's default style sheet, as CSS text. `inheritsAlignment` says whether the parent
 * has a `text-align` other than the initial one, which a header cell then follows.
 */
export function browserStyleOf(element: MarkupElement, isQuirksMode: boolean, inheritsAlignment: boolean): string {
  const { name, attributes } = element;
  const own = `display:${defaultDisplayOf(element)};${BY_NAME.get(name) ?? ""};${conditionalStyle(element, isQuirksMode)};${isQuirksMode ? quirkyMarginsOf(element) : ""}`;
  if (attributes.hidden?.toLowerCase() === "until-found") return `${own};content-visibility:hidden`;
  if (attributes.hidden !== undefined) return `${own};display:none`;
  return name === "th" && !inheritsAlignment ? `${own};text-align:center` : own;
}

export function browserStyleOfPseudo(name: string): string {
  if (name === "footnote-call") return "content:counter(footnote);vertical-align:super;font-size:smaller;line-height:0";
  if (name === "footnote-marker") return 'content:counter(footnote) ". "';
  if (name === "placeholder") return "color:#757575";
  return name === "marker" ? "white-space:pre;text-transform:none;text-indent:0;text-align:end" : "";
}

/** A browser reads "100px;" and " 100 " as 100 pixels. */
function dimension(value: string | undefined): string | undefined {
  const [, amount, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value ?? "") ?? [];
  return amount && amount + (percent || "px");
}

/** A colour in an attribute may lack its "#". */
const attributeColor = (value: string | undefined) => value?.trim().replace(/^(?=[\da-f]{6}$)/i, "#");

type Hints = Readonly<Record<string, string | undefined>>;

function alignmentHints(name: string, align: string): Hints {
  const isSide = align === "left" || align === "right";
  if (/^(?:img|svg|table|iframe|object|embed|input)$/.test(name)) {
    if (isSide) return { float: align };
    if (name === "table") return { "margin-inline": align === "center" ? "auto" : undefined };
    return { "vertical-align": /middle|center/.test(align) ? "middle" : align === "top" ? align : undefined };
  }
  if (name === "hr") return isSide ? { [`margin-${align}`]: "0" } : {};
  if (name === "caption" && align === "bottom") return { "caption-side": align };
  const side = align === "middle" ? "center" : align;
  if (!/^(?:left|right|center|justify)$/.test(side)) return {};
  return { "text-align": side === "justify" || /^(?:p|h\d)$/.test(name) ? side : `-webkit-${side}` };
}

/** The width of a table's `border`. An attribute with no number in it means 1. */
const borderOf = ({ attributes: { border } }: MarkupElement) =>
  border === undefined ? undefined : (dimension(border) ?? "1px");

/** For each value of a table's `frame`, the sides that have a border, as the shorthand `border-style` lists them. */
const FRAMES = new Map(
  Object.entries({
    void: "hidden",
    above: "solid hidden hidden",
    below: "hidden hidden solid",
    hsides: "solid hidden",
    vsides: "hidden solid",
    lhs: "hidden hidden hidden solid",
    rhs: "hidden solid hidden hidden",
    box: "solid",
    border: "solid",
  }),
);

const rulesOf = (table: MarkupElement | undefined) =>
  /^(?:none|groups|rows|cols|all)$/.exec(table?.attributes.rules?.toLowerCase() ?? "")?.[0];

function tableHints(table: MarkupElement): Hints {
  const { cellspacing, bordercolor, frame = "" } = table.attributes;
  const [border, rules, sides] = [borderOf(table), rulesOf(table), FRAMES.get(frame.toLowerCase())];
  const hasBorder = (border ?? "0px") !== "0px";
  return {
    "border-spacing": dimension(cellspacing),
    "border-collapse": rules && "collapse",
    "border-width": border ?? (sides && "1px"),
    "border-style": sides ?? (hasBorder ? (bordercolor ? "solid" : "outset") : rules && "hidden"),
    "border-color": attributeColor(bordercolor),
  };
}

function cellHints({ parent, attributes }: MarkupElement): Hints {
  const table = parent?.parent?.parent;
  const rules = rulesOf(table);
  const hasGrid = table && !rules && (borderOf(table) ?? "0px") !== "0px";
  const line = hasGrid && !table.attributes.bordercolor ? "1px inset" : "1px solid";
  return {
    padding: dimension(table?.attributes.cellpadding),
    "border-block": hasGrid || rules === "all" || rules === "rows" ? line : undefined,
    "border-inline": hasGrid || rules === "all" || rules === "cols" ? line : undefined,
    "border-color": hasGrid || rules ? "inherit" : undefined,
    "white-space": attributes.nowrap === undefined ? undefined : "nowrap",
    // A size of 0 counts as none.
    ...(Number.parseFloat(attributes.width ?? "") === 0 && { width: undefined }),
    ...(Number.parseFloat(attributes.height ?? "") === 0 && { height: undefined }),
  };
}

function hintsByName(element: MarkupElement): Hints {
  const { name, attributes } = element;
  const border = borderOf(element);
  if (name === "td" || name === "th") return cellHints(element);
  if (name === "br") return { clear: attributes.clear?.replace(/^all$/i, "both") };
  if (name === "table") return tableHints(element);
  if (/^(?:thead|tbody|tfoot|colgroup)$/.test(name) && rulesOf(element.parent) === "groups")
    return { [name === "colgroup" ? "border-inline" : "border-block"]: "1px solid gray" };
  if (name === "img")
    return {
      border: border && `${border} solid`,
      "margin-inline": dimension(attributes.hspace),
      "margin-block": dimension(attributes.vspace),
    };
  if (name === "font")
    return {
      color: attributeColor(attributes.color),
      "font-family": attributes.face,
      "font-size": attributes.size && fontSizeKeyword(attributes.size),
    };
  if (name === "body")
    return {
      color: attributeColor(attributes.text),
      "margin-inline": dimension(attributes.marginwidth ?? attributes.leftmargin),
      "margin-block": dimension(attributes.marginheight ?? attributes.topmargin),
    };
  if (name === "hr") {
    const isSolid = (attributes.color ?? attributes.noshade) !== undefined;
    const color = isSolid ? (attributeColor(attributes.color) ?? "gray") : undefined;
    const size = dimension(attributes.size);
    return {
      color,
      "background-color": color,
      "border-style": color && "solid",
      height: size && `calc(${size} - 2px)`,
    };
  }
  if (!/^(?:[uo]l|li)$/.test(name)) return {};
  const { type } = attributes;
  return { "list-style-type": numberingOfType(type) ?? /^(?:disc|circle|square|none)$/i.exec(type ?? "")?.[0] };
}

const HAS_SIZE = /^(?:img|svg|table|t[dhr]|col|colgroup|hr|iframe|video|canvas|embed|object)$/;
const HAS_BACKGROUND = /^(?:body|table|thead|tbody|tfoot|t[dhr])$/;
/** These may have hints without any attribute of their own. */
const HAS_IMPLIED_HINTS = /^(?:t[dh]|thead|tbody|tfoot|colgroup|bdi)$/;

/** Most cells have only the attributes of their table to follow. */
const stylesOfPlainCells = new WeakMap<MarkupElement, Declaration[]>();

/** The declarations that the element's attributes stand for. They are weaker than any of the page's own. */
export function attributeStylesOf(element: MarkupElement): Declaration[] {
  const { name, attributes, parent } = element;
  const table = name === "td" || name === "th" ? parent?.parent?.parent : undefined;
  const isPlain = Object.keys(attributes).every((key) => key === "class" || key === "style");
  if (isPlain && !HAS_IMPLIED_HINTS.test(name)) return [];
  if (!table || !isPlain) return hintsOf(element);
  const styles = stylesOfPlainCells.get(table) ?? hintsOf(element);
  stylesOfPlainCells.set(table, styles);
  return styles;
}

function hintsOf(element: MarkupElement): Declaration[] {
  const { name, attributes } = element;
  const { align, valign, bgcolor, background, width, height } = attributes;
  const size = (value: string | undefined) => (name === "svg" && /[a-z]$/.test(value ?? "") ? value : dimension(value));
  const hints: Hints = {
    ...(align !== undefined && alignmentHints(name, align.trim().toLowerCase())),
    ...(HAS_SIZE.test(name) && { width: size(width), height: size(height) }),
    ...(HAS_BACKGROUND.test(name) && {
      "background-color": attributeColor(bgcolor),
      "background-image": background && `url(${JSON.stringify(background)})`,
      "vertical-align": name === "table" ? undefined : valign?.replace(/center/i, "middle"),
    }),
    ...directionHints(element),
    ...hintsByName(element),
  };
  return Object.entries(hints).flatMap(([name, value]) => (value ? { name, value, important: false } : []));
}
