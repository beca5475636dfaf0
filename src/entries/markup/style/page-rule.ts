// Reads a style sheet's `@page` rules: the size of the page, its margins, and the text in its margin boxes.

import { type Content, type InlineContent, type PageTemplateOptions, pageCount, pageNumber } from "octavo";
import { POINT } from "../../../base/units.js";
import type { PageRule } from "../../../css/page-rules.js";
import type { Declaration } from "../../../css/syntax.js";
import { leftCenterRightLine } from "../page-setup.js";
import type { InterpolatedValues } from "../values.js";
import { BOX_PROPERTIES } from "./box-properties.js";
import { emptyElementStyle } from "./element-style.js";
import { parseCssString, splitContentItems } from "./generated-content.js";
import { parsePageSize } from "./page-size.js";
import { DEFAULT_FONT_SIZE, parsePoints } from "./units.js";

/** A rule such as `@top-left` in `@page`, if it has content. */
export interface MarginBox extends Pick<PageRule, "reportLoss"> {
  /** The page selector, such as ":first". */
  readonly pages: string;
  readonly name: string;
  readonly content: string;
  readonly isUncertain: boolean;
}

export const marginBoxesOf = (rules: readonly PageRule[]): MarginBox[] =>
  rules.flatMap(({ name: page, pseudoClasses, boxes, uncertainty, reportLoss }) =>
    boxes.flatMap(({ name, declarations }) => {
      const content = declarations.findLast(({ name }) => name === "content")?.value;
      const pages = [page, ...pseudoClasses].join(":");
      return content ? { pages, name: name.slice(0, 30), content, isUncertain: !!uncertainty, reportLoss } : [];
    }),
  );

/** Microsoft Word names its only kind of page, as in `@page WordSection1`, so a named page counts for all pages. */
const isForAllPages = ({ pseudoClasses, uncertainty }: PageRule) => pseudoClasses.length === 0 && !uncertainty;

function sizeOptionsOf(value: string): PageTemplateOptions | undefined {
  const stated = parsePageSize(value, (text) => Math.round((parsePoints(text, DEFAULT_FONT_SIZE) ?? 0) * POINT));
  const [width, height] = stated?.paper?.map((side) => side / POINT) ?? [];
  return stated && { ...(width && { width, height }), ...(stated.orientation && { orientation: stated.orientation }) };
}

/** The page's size and margins. `reportIgnored` is called with each declaration that has no effect. */
export function readPageRule(rules: readonly PageRule[], reportIgnored: (declaration: Declaration) => void) {
  const style = emptyElementStyle(DEFAULT_FONT_SIZE);
  let size: PageTemplateOptions = {};
  for (const rule of rules) if (!isForAllPages(rule)) for (const each of rule.declarations) reportIgnored(each);
  for (const declaration of rules.filter(isForAllPages).flatMap(({ declarations }) => declarations)) {
    const { name, value: original } = declaration;
    const value = original.toLowerCase();
    const found = name === "size" ? sizeOptionsOf(value) : undefined;
    size = found ?? size;
    const isRead = found ?? (name.startsWith("margin") && BOX_PROPERTIES[name]?.(style, value, original));
    if (!isRead && !name.startsWith("mso-") && value !== "auto") reportIgnored(declaration);
  }
  return { size, margin: Object.fromEntries(Object.entries(style.margin).filter(([, length]) => length !== "auto")) };
}

const SUPPORTED_BOXES = /^(?:top|bottom)-(?:left|center|right)$/;

const isEmpty = ({ content }: MarginBox) => /^(?:none|normal|""|'')$/i.test(content);

/** Returns undefined if the box has anything but strings, the page number and the page count. */
function contentOf(box: MarginBox, values: InterpolatedValues): InlineContent[] | undefined {
  const parts = (isEmpty(box) ? [] : splitContentItems(box.content)).map((item) => {
    if (/^["']/.test(item)) return values.fill(parseCssString(item));
    const counter = /^counter\(\s*(pages?)\s*(?:,\s*decimal\s*)?\)$/.exec(item)?.[1];
    return counter && (counter === "page" ? pageNumber() : pageCount());
  });
  return parts.includes(undefined) ? undefined : parts;
}

const reportLost = (box: MarginBox) =>
  box.reportLoss(`The content of @${box.name} in @page is left out.`, "pass it as the document's header or footer.");

/** Reports every box as lost. It is for a text that cannot set the header and footer, such as a fragment. */
export function reportMarginBoxes(boxes: readonly MarginBox[]): void {
  for (const box of boxes) if (!isEmpty(box)) reportLost(box);
}

/**
 * Turns margin boxes, such as `@bottom-right { content: counter(page) }`, into a function that gives the header or the
 * footer, for the first page and for the rest. A box that fits in neither is reported as lost.
 */
export function marginBoxContent(boxes: readonly MarginBox[], values: InterpolatedValues) {
  const [all, first] = [new Map<string, InlineContent[]>(), new Map<string, InlineContent[]>()];
  for (const box of boxes) {
    const content = SUPPORTED_BOXES.test(box.name) && !box.isUncertain ? contentOf(box, values) : undefined;
    const pages = box.pages === "" ? all : box.pages === ":first" ? first : undefined;
    if (content && pages) pages.set(box.name, content);
    else if (!isEmpty(box)) reportLost(box);
  }
  const lineOf = (edge: string, isFirst: boolean): Content => {
    const at = (place: string) => {
      const content = (isFirst ? first.get(`${edge}-${place}`) : undefined) ?? all.get(`${edge}-${place}`);
      return content?.length ? content : undefined;
    };
    return leftCenterRightLine({ left: at("left"), center: at("center"), right: at("right") });
  };
  return (region: "header" | "footer") => {
    const edge = region === "header" ? "top" : "bottom";
    return first.size === 0
      ? [{ pages: "all", content: lineOf(edge, false) } as const]
      : [
          { pages: "first", content: lineOf(edge, true) } as const,
          { pages: "rest", content: lineOf(edge, false) } as const,
        ];
  };
}
