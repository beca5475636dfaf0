import { type Check, fields, oneOf } from "../../../base/check.js";
import type { LengthValue } from "../../../base/units.js";
import { BOX_OPTIONS, type BoxOptions, flowNodeBase } from "../../../document/box.js";
import { type SelfAlignment, selfAlignment } from "../../../document/box-layout.js";
import { type Content, childrenOf } from "../../../document/content.js";
import { type Length, length } from "../../../document/length.js";
import type { FlowNodeBase } from "../../../document/nodes.js";
import { type ContentAlignment, contentAlignment } from "../items/alignment.js";

type FlexDirection = "row" | "column" | "row-reverse" | "column-reverse";

export interface FlexOptions extends BoxOptions {
  /** The direction in which the children follow one another ("row"). A row runs the way that its text does. */
  readonly direction?: FlexDirection;
  /** Whether children that have no room start a new line (false). With "reverse", the lines are in reverse order. */
  readonly wrap?: boolean | "reverse";
  /** Between children, and between lines (0). */
  readonly gap?: Length;
  /** Replaces `gap` from top to bottom. */
  readonly rowGap?: Length;
  /** Replaces `gap` from side to side. */
  readonly columnGap?: Length;
  /** Where the children stand along their line. */
  readonly justifyContent?: ContentAlignment;
  /** Where each child stands across its line. By default it is stretched, unless it is a picture. */
  readonly alignItems?: SelfAlignment;
  /** Where the lines stand, if they leave room. */
  readonly alignContent?: ContentAlignment;
}

/** Children in lines, which grow, shrink and wrap as in CSS's flexbox. */
export interface FlexNode extends FlowNodeBase {
  readonly kind: "flex";
  readonly direction: FlexDirection;
  readonly wrap: boolean | "reverse";
  readonly rowGap: LengthValue;
  readonly columnGap: LengthValue;
  readonly justifyContent: ContentAlignment;
  readonly alignItems: SelfAlignment;
  readonly alignContent: ContentAlignment;
}

declare module "../../../document/nodes.js" {
  interface FlowNodesByKind {
    flex: FlexNode;
  }
}

const flexOptions = fields("flex()", {
  ...BOX_OPTIONS,
  direction: oneOf<FlexDirection>("row", "column", "row-reverse", "column-reverse"),
  wrap: oneOf<boolean | "reverse">(true, false, "reverse"),
  gap: length,
  rowGap: length,
  columnGap: length,
  justifyContent: contentAlignment,
  alignItems: selfAlignment,
  alignContent: contentAlignment,
} satisfies Record<keyof FlexOptions, Check<unknown>>);

/** Children side by side or one below the other, which grow, shrink and wrap as in CSS's flexbox, and flow on over pages. */
export function flex(children: Content, options?: FlexOptions): FlexNode {
  const settings = flexOptions(options, "");
  const { direction = "row", wrap = false, gap = 0, rowGap = gap, columnGap = gap } = settings;
  const { justifyContent = "normal", alignItems = "normal", alignContent = "normal" } = settings;
  return Object.freeze({
    ...flowNodeBase(childrenOf("children", children), { role: "flex", ...settings }),
    kind: "flex",
    ...{ direction, wrap, rowGap, columnGap, justifyContent, alignItems, alignContent },
  });
}
