// Versions of `block` and `span` for option objects that are used again and again, such as those of the default theme.
// Checking each object only once saves a third of the time of a conversion, and lets layout recognise a style by
// identity.

import type { BlockOptions, InlineContent, SpanStyle } from "octavo";
import { type Check, fields } from "../../../base/check.js";
import type { TextPosition } from "../../../base/path.js";
import { blockOptions, makeBlock } from "../../../document/block.js";
import { childrenOf, inlineContent } from "../../../document/content.js";
import { linkTarget } from "../../../document/link-target.js";
import type { FlowNode } from "../../../document/nodes.js";
import { makeSpan } from "../../../document/text.js";
import { SPAN_STYLE } from "../../../document/text-style.js";

/** The result is cached by the identity of the options, so they must never change. */
function checkOnce<T>(check: Check<T>): (options: object) => T {
  const results = new WeakMap<object, T>();
  return (options) => {
    const checked = results.get(options) ?? check(options, "");
    results.set(options, checked);
    return checked;
  };
}

const blockSettings = checkOnce(blockOptions);
const spanStyle = checkOnce(fields("span()", SPAN_STYLE));

export const blockWithCachedOptions = (content: readonly FlowNode[], options: BlockOptions, source: TextPosition) =>
  makeBlock(childrenOf("content", content), blockSettings(options), source);

export const spanWithCachedStyle = (content: InlineContent, style: SpanStyle, target?: string) =>
  makeSpan(inlineContent(content, "content"), spanStyle(style), target && linkTarget(target, "href"));
