import { fields, numberFrom } from "../base/check.js";
import { SAME_PATH } from "../base/path.js";
import { flowNodeBase } from "./box.js";
import { color } from "./color.js";
import { type Content, childrenOf } from "./content.js";
import { makeSection, type PageSelector, pageSelector, type Section } from "./section.js";
import { SPAN_STYLE, type SpanStyle } from "./text-style.js";

export interface WatermarkOptions extends SpanStyle {
  /** Anticlockwise, in degrees. By default it follows the page's diagonal. */
  readonly angle?: number;
  readonly pages?: PageSelector;
}

const watermarkOptions = fields("watermark()", { ...SPAN_STYLE, angle: numberFrom(-360, 360), pages: pageSelector });

/** A section that stamps each page with faint, rotated text. Without a `size`, the text is fitted to the page. */
export function watermark(content: Content, options?: WatermarkOptions): Section {
  const { angle, pages, ...style } = watermarkOptions(options, "");
  const children = childrenOf("content", content).map(({ node }) => ({ node, steps: SAME_PATH }));
  const textStyle = { weight: 700, color: color("#00000016", "color"), lineHeight: 1.1, ...style };
  const node = { ...flowNodeBase(children), kind: "watermark", angle, textStyle } as const;
  return makeSection({ name: "watermark", region: "foreground", pages, content: [{ node, steps: SAME_PATH }] });
}
