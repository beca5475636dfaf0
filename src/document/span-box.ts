// The box options that a span takes. src/text/general/span-boxes.ts lays them out.

import type { Check, Checked } from "../base/check.js";
import type { Sides } from "../base/paint.js";
import { childPath } from "../base/path.js";
import type { FixedLength } from "../base/units.js";
import { color } from "./color.js";
import { border, padding } from "./edges.js";
import { length, withoutPercent } from "./length.js";

const fixedPadding: Check<Sides<FixedLength>> = (value, path) => {
  const sides = padding(value, path);
  const side = (name: keyof Sides<unknown>) =>
    withoutPercent(() => sides[name])(value, typeof value === "object" ? childPath(path, name) : path);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
};

export const SPAN_BOX = { background: color, padding: fixedPadding, border, radius: withoutPercent(length) };

export interface SpanBoxOptions extends Checked<typeof SPAN_BOX> {
  readonly padding: Sides<FixedLength>;
  readonly radius: FixedLength;
}

/** Keeps the letters clear of a background's edge or a border. */
const DEFAULT_PADDING = { top: { em: 0.3 }, right: { em: 0.5 }, bottom: { em: 0.3 }, left: { em: 0.5 } };

/** A span's checked options as a change of style, which has the box options in `spanBox`. */
export function withSpanBox<Options extends Checked<typeof SPAN_BOX>>(
  options: Options,
): Options & { readonly spanBox?: SpanBoxOptions } {
  const { background, border, padding, radius = 0 } = options;
  if (!background && !border && !padding) return options;
  return { ...options, spanBox: { background, border, padding: padding ?? DEFAULT_PADDING, radius } };
}
