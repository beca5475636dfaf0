import { boolean, fields, name, oneOf } from "../base/check.js";
import { SAME_PATH } from "../base/path.js";
import { blockOf, makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, flowNodeBase, withBox } from "./box.js";
import { type Content, childrenOf, type InlineContent, inlineContent, makeText } from "./content.js";
import { numberOf } from "./field.js";
import type { BlockNode, FigureNode } from "./nodes.js";
import { makeSpan } from "./text.js";
import { type TextStyle, textStyle } from "./text-style.js";

export interface FigureOptions extends BoxOptions {
  readonly caption?: InlineContent;
  /** "Figure" by default. Each label, such as "Table", is counted on its own. */
  readonly label?: string;
  /** Whether the caption starts with the label and a number, as it does by default. */
  readonly numbered?: boolean;
  /** "bottom" by default. */
  readonly captionSide?: "top" | "bottom";
  readonly captionStyle?: TextStyle;
}

const figureOptions = fields("figure()", {
  ...BOX_OPTIONS,
  caption: inlineContent,
  label: name,
  numbered: boolean,
  captionSide: oneOf("top", "bottom"),
  captionStyle: textStyle,
} satisfies Record<keyof FigureOptions, unknown>);

/** A picture or a table with a numbered caption. It is centred, and stays whole if a page can hold it. */
export function figure(content: Content, options?: FigureOptions): FigureNode | BlockNode {
  const {
    caption = [],
    label = "Figure",
    numbered = true,
    captionSide,
    captionStyle,
    ...rest
  } = figureOptions(options, "");
  const { align = "center", alt, ...boxSettings } = rest;
  const body = childrenOf("content", content).map(({ node, steps }) => {
    const isAligned = typeof node === "object" && (node.kind === "picture" || node.kind === "table");
    return { node: isAligned ? withBox(node, { align: node.box.align ?? align }) : node, steps };
  });
  // At a side, its top is level with the text's, and it has a float's own gap under it.
  const { float = "top" } = boxSettings;
  const spacing = float === "top" || float === "bottom" ? { em: 1.2 } : 0;
  const settings = {
    role: "figure",
    keepTogether: "prefer",
    spaceBefore: spacing,
    spaceAfter: spacing,
    ...boxSettings,
  } as const;
  const box = (boxSettings.width ?? boxSettings.maxWidth) === undefined ? settings : { ...settings, align };
  if (caption.every((item) => item === "")) return makeBlock(body, { ...box, alt });

  const prefix = numbered ? [makeSpan([`${label} `, numberOf(), ":"], { weight: 700 }), " "] : [];
  const captionText = makeText([...prefix, ...caption], { size: { percent: 88 }, align, indent: 0, ...captionStyle });
  const onTop = captionSide === "top";
  const captionSpacing = { [onTop ? "spaceAfter" : "spaceBefore"]: { em: 0.6 } };
  const parts = [
    {
      node: makeBlock(body, { ...(alt !== undefined && { role: "figure", alt }), keepWithNext: !onTop && "end" }),
      steps: SAME_PATH,
    },
    {
      node: blockOf(captionText, { role: "caption", keepWithNext: onTop && "end", ...captionSpacing }),
      steps: ["caption"],
    },
  ];
  const children = onTop ? parts.reverse() : parts;
  const base = flowNodeBase(children, numbered ? { ...box, counter: label } : box);
  return Object.freeze({ ...base, kind: "figure", captionIndex: onTop ? 0 : 1 });
}
