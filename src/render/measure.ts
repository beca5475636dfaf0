import { anything, type Check, fields, listOf } from "../base/check.js";
import { LIMITS } from "../base/limits.js";
import { childPath } from "../base/path.js";
import { POINT, resolveFixed, toPoints } from "../base/units.js";
import type { Content } from "../document/content.js";
import { Document } from "../document/document.js";
import { flow } from "../document/flow.js";
import type { FontOptions } from "../document/font.js";
import { type Length, positiveLength, withoutPercent } from "../document/length.js";
import type { Child, FlowItem } from "../document/nodes.js";
import { type TextStyle, textStyle } from "../document/text-style.js";
import { isolated } from "../layout/core/constraints.js";
import { heightOf } from "../layout/core/fragment.js";
import { throwIfLacksWidth } from "../layout/core/overflow.js";
import { RowsPending } from "../layout/core/row-sources.js";
import { layoutChildren, measureChildren } from "../layout/core/stack.js";
import { Paginator } from "../layout/pages/paginator.js";
import { asyncRowsError } from "./driver.js";
import { Explainer } from "./explain.js";

export interface MeasureOptions {
  /** The width that the content has. Without it, no line wraps. */
  readonly width?: Length;
  /** The style that the content inherits, as in `putOptions`. */
  readonly text?: TextStyle;
  /** The fonts that it may use, as `addFont` takes them. */
  readonly fonts?: readonly FontOptions[];
}

/** A size in points. */
export interface Measured {
  readonly width: number;
  readonly height: number;
}

const measureOptions = fields("measure()", {
  width: withoutPercent(positiveLength),
  text: textStyle,
  fonts: listOf(anything),
} satisfies Record<keyof MeasureOptions, Check<unknown>>);

/** Whether the node decides its own width, and does not simply fill the room that it has. */
const hasOwnWidth = ({ node }: Child<FlowItem>) =>
  typeof node !== "string" && (node.box.width !== undefined || node.kind === "table" || node.kind === "picture");

/**
 * The size that some content takes, in points, without making a page. Nothing breaks, however tall it is. Text that is
 * narrower than `width` has its own width.
 */
export function measure(content: Content, options?: MeasureOptions): Measured {
  const { width: stated } = measureOptions(options, "");
  const plain = flow(content).putOptions({ text: options?.text });
  const spec = Document.specOf((options?.fonts ?? []).reduce((document, font) => document.addFont(font), plain));
  let paginator: Paginator | undefined;
  try {
    paginator = new Paginator(
      spec,
      () => {},
      () => {},
    );
    const { sections, context, regionHeight } = paginator.firstPage;
    const [style, path] = [context.baseStyle, "content"];
    const children = sections[0]?.node.section.children ?? [];
    const widestOf = (nodes: typeof children) => measureChildren({ children: nodes }, style, path, context).max;
    const room =
      stated === undefined ? Math.min(widestOf(children), LIMITS.length * POINT) : resolveFixed(stated, style.size);
    const layout = (nodes: typeof children) =>
      throwIfLacksWidth(
        layoutChildren(
          { children: nodes },
          isolated({ path, style, x: 0, y: 0, width: room, regionHeight }),
          undefined,
          context,
        ),
      );
    const result = layout(children);
    const ownPaths = new Set(children.filter(hasOwnWidth).map(({ steps }) => childPath(path, steps).toString()));
    let width = Math.min(room, widestOf(children.filter((child) => !hasOwnWidth(child))));
    for (const frame of result.fits ? result.frames : [])
      if (frame.kind === "box" && ownPaths.has(frame.path.toString())) width = Math.max(width, frame.width);
    return { width: toPoints(width), height: toPoints(heightOf(result)) };
  } catch (thrown) {
    throw new Explainer(spec).error(thrown instanceof RowsPending ? asyncRowsError(thrown) : thrown);
  } finally {
    paginator?.rowSources.close();
  }
}
