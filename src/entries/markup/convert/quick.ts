// `block` and `span` for options that come again and again. Checking them once saves a third of a conversion, and lets
// layout know a style by its identity.

import type { BlockOptions, InlineContent, SpanStyle } from "octavo";
import { type Check, fields } from "../../../base/check.js";
import type { TextPosition } from "../../../base/path.js";
import { BLOCK_OPTIONS, makeBlock } from "../../../document/block.js";
import { inlineContent, keyed } from "../../../document/content.js";
import { linkTarget } from "../../../document/link-target.js";
import type { FlowNode } from "../../../document/nodes.js";
import { makeSpan } from "../../../document/text.js";
import { SPAN_STYLE } from "../../../document/text-style.js";

/** Only for objects that never change. */
function remembered<T>(check: Check<T>): (options: object) => T {
  const known = new WeakMap<object, T>();
  return (options) => {
    const checked = known.get(options) ?? check(options, "");
    known.set(options, checked);
    return checked;
  };
}

const blockSettings = remembered(fields("block()", BLOCK_OPTIONS));
const spanStyle = remembered(fields("span()", SPAN_STYLE));

export const quickBlock = (content: readonly FlowNode[], options: BlockOptions, source: TextPosition) =>
  makeBlock(keyed("content", content), blockSettings(options), source);

export const quickSpan = (content: InlineContent, style: SpanStyle, target?: string) =>
  makeSpan(inlineContent(content, "content"), spanStyle(style), target && linkTarget(target, "href"));
