// The text that `@page` puts into the page's margins, as in `@bottom-right { content: counter(page) }`.
import { type Content, type InlineContent, pageCount, pageNumber } from "octavo";
import type { MarginBox } from "../../../css/sheets.js";
import { leftCenterRightLine } from "../page-setup.js";
import type { InterpolatedValues } from "../values.js";
import { itemsIn, stringOf } from "./generated.js";

const PLACE = /^(?:top|bottom)-(?:left|center|right)$/;

const isEmpty = ({ content }: MarginBox) => /^(?:none|normal|""|'')$/i.test(content);

/** Undefined if it has more than strings and the page's number and count. */
function contentOf(box: MarginBox, values: InterpolatedValues): InlineContent[] | undefined {
  const parts = (isEmpty(box) ? [] : itemsIn(box.content)).map((item) => {
    if (/^["']/.test(item)) return values.fill(stringOf(item));
    const counter = /^counter\(\s*(pages?)\s*(?:,\s*decimal\s*)?\)$/.exec(item)?.[1];
    return counter && (counter === "page" ? pageNumber() : pageCount());
  });
  return parts.includes(undefined) ? undefined : parts;
}

const report = (box: MarginBox) =>
  box.lose(`The content of @${box.name} in @page is left out.`, "pass it as the document's header or footer.");

/** For a text that does not set the page's margins. */
export function reportMarginBoxes(boxes: readonly MarginBox[]): void {
  for (const box of boxes) if (!isEmpty(box)) report(box);
}

/** The header and footer of the first page and of the rest. Boxes that have no place in them are reported as lost. */
export function marginBoxContent(boxes: readonly MarginBox[], values: InterpolatedValues) {
  const [all, first] = [new Map<string, InlineContent[]>(), new Map<string, InlineContent[]>()];
  for (const box of boxes) {
    const content = PLACE.test(box.name) && !box.isDoubtful ? contentOf(box, values) : undefined;
    const pages = box.pages === "" ? all : box.pages === ":first" ? first : undefined;
    if (content && pages) pages.set(box.name, content);
    else if (!isEmpty(box)) report(box);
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
