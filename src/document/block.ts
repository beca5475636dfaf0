import { fields } from "../base/check.js";
import { SAME_PATH } from "../base/path.js";
import type { LengthValue } from "../base/units.js";
import { BOX_OPTIONS, type BoxOptions, type BoxSettings, containerStyle, makeBox } from "./box.js";
import { type Content, childrenOf } from "./content.js";
import { type Length, length } from "./length.js";
import { depthOfParent } from "./nesting.js";
import { type BlockNode, BRAND, type Child, type FlowItem } from "./nodes.js";

export interface BlockOptions extends BoxOptions {
  /** The minimum space between two children. Children that take no room, such as those with a `y`, get none. */
  readonly gap?: Length;
}

export const blockOptions = fields("block()", { ...BOX_OPTIONS, gap: length } satisfies Record<
  keyof BlockOptions,
  unknown
>);

export type BlockSettings = BoxSettings & { readonly gap?: LengthValue };

/** A block from settings that are checked already. */
export function makeBlock(
  children: readonly Child<FlowItem>[],
  settings: BlockSettings,
  source = settings.source,
): BlockNode {
  return Object.freeze({
    brand: BRAND,
    kind: "block",
    depth: depthOfParent(children, settings),
    box: makeBox(settings, source),
    style: containerStyle(settings),
    children,
    gap: settings.gap ?? 0,
  });
}

/** A block that gives one node a role, such as that of a caption. The node has the block's path. */
export function blockOf(node: FlowItem, settings: BlockSettings): BlockNode {
  return makeBlock([{ node, steps: SAME_PATH }], settings);
}

/** A box round some content, with rules for where pages may break. */
export function block(content: Content, options?: BlockOptions): BlockNode {
  const settings = blockOptions(options, "");
  return makeBlock(childrenOf("content", content), settings);
}
