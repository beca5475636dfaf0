// The box options that a span takes. src/text/general/span-boxes.ts lays them out.

import { type Check, type Checked, fields } from "../base/check.js";
import type { Sides } from "../base/paint.js";
import { childPath } from "../base/path.js";
import { type FixedLength, resolveFixed } from "../base/units.js";
import type { Decoration } from "../frame/frame.js";
import { color } from "./color.js";
import { type RadiusSpec, radius, resolveRadius } from "./decoration.js";
import { border, padding, resolveBorder } from "./edges.js";
import { inlineAlign } from "./inline-align.js";
import { signedLength, withoutPercent } from "./length.js";

const fixedPadding: Check<Sides<FixedLength>> = (value, path) => {
  const sides = padding(value, path);
  const side = (name: keyof Sides<unknown>) =>
    withoutPercent(() => sides[name])(value, typeof value === "object" ? childPath(path, name) : path);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
};

const signedFixed = withoutPercent(signedLength);

export const SPAN_BOX = {
  background: color,
  padding: fixedPadding,
  border,
  radius,
  marginLeft: signedFixed,
  marginRight: signedFixed,
  verticalAlign: inlineAlign,
  offset: fields("offset", { x: signedFixed, y: signedFixed }),
};

export interface SpanBoxOptions extends Checked<typeof SPAN_BOX> {
  readonly padding: Sides<FixedLength>;
  readonly radius: RadiusSpec;
}

/** The box of a span, with its lengths resolved. */
export interface SpanBox extends Decoration {
  /** Its padding and border together. */
  readonly insets: Sides<number>;
  readonly margins: { readonly left: number; readonly right: number };
  readonly fontSize: number;
  /** The box of the span round it, and how many of those there are. */
  readonly parent: SpanBox | undefined;
  readonly depth: number;
}

export function resolveSpanBox(options: SpanBoxOptions, fontSize: number, parent: SpanBox | undefined): SpanBox {
  const border = options.border && resolveBorder(options.border, fontSize);
  const side = (name: keyof Sides<unknown>) =>
    resolveFixed(options.padding[name], fontSize) + (border?.[name].width ?? 0);
  return {
    background: options.background,
    border,
    radius: resolveRadius(options.radius, fontSize),
    insets: { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") },
    margins: {
      left: resolveFixed(options.marginLeft ?? 0, fontSize),
      right: resolveFixed(options.marginRight ?? 0, fontSize),
    },
    fontSize,
    parent,
    depth: parent ? parent.depth + 1 : 0,
  };
}

/** Keeps the letters clear of a background's edge or a border. */
const DEFAULT_PADDING = { top: { em: 0.3 }, right: { em: 0.5 }, bottom: { em: 0.3 }, left: { em: 0.5 } };

const NO_PADDING = { top: 0, right: 0, bottom: 0, left: 0 };

/** A span's checked options as a change of style, which has the box options in `spanBox`. */
export function withSpanBox<Options extends Checked<typeof SPAN_BOX>>(
  options: Options,
): Options & { readonly spanBox?: SpanBoxOptions } {
  const { background, border, radius = 0, marginLeft, marginRight } = options;
  const padding = options.padding ?? (background || border ? DEFAULT_PADDING : undefined);
  if (!padding && !marginLeft && !marginRight) return options;
  const spanBox = { background, border, padding: padding ?? NO_PADDING, radius, marginLeft, marginRight };
  return { ...options, spanBox };
}
