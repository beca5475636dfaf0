import {
  type Check,
  type Checked,
  fields,
  integerFrom,
  invalid,
  listOf,
  mismatch,
  name,
  numberFrom,
  oneOf,
  oneOrMany,
} from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { dpiLimit } from "../base/dpi-limit.js";
import { STANDARDS, type Standard } from "../frame/standards.js";
import { type TextStyle, textStyle } from "./text-style.js";

/** Limits on a render. There are none by default. */
export interface Policies {
  readonly maxPages?: number;
  readonly maxBytes?: number;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface DocumentOptions {
  /** The base text style. */
  readonly text?: TextStyle;
  /**
   * If a layout rule cannot be met, "error" (the default) fails the render. "relax" breaks the rule, with a diagnostic.
   */
  readonly overflow?: "error" | "relax";
  /** If no font has a character, "error" (the default) fails the render. "replace" draws a visible mark. */
  readonly missingGlyph?: "error" | "replace";
  /**
   * Types of diagnostic that may lose content. Each is then a warning, and does not fail the render with
   * `content_lost`.
   */
  readonly allow?: readonly DiagnosticInit["type"][];
  /**
   * An image with at least twice this many pixels to the inch is resampled to this many, unless it is line art. `false`
   * or `Infinity` keeps every pixel. The default is 300, and under PDF/A it is `false`.
   */
  readonly maxDpi?: number | false;
  /** Enlarges or reduces all that flows through the pages, as a browser's zoom does. It is 1 by default, and from 0.1 to 2. */
  readonly scale?: number;
  readonly policies?: Policies;
  /** What the file must conform to. If it cannot, the render fails with `standard_violation`. */
  readonly standards?: Standard | readonly Standard[];
}

const count = integerFrom(1);
const limit: Check<number> = (value, path) => (value === Number.POSITIVE_INFINITY ? value : count(value, path));

const milliseconds: Check<number> = (value, path) => {
  if (typeof value === "number" && value >= 0) return value;
  throw mismatch(path, "a number of milliseconds", value);
};

const standards: Check<Standard[]> = (value, path) => {
  const listed = oneOrMany(oneOf(...STANDARDS))(value, path);
  if (listed.includes("PDF/A-2b") && listed.includes("PDF/A-3b"))
    throw invalid(
      path,
      "A file can claim only one part of PDF/A.",
      'keep "PDF/A-3b" if it has attachments, else "PDF/A-2b".',
    );
  return listed;
};

const OPTIONS = {
  text: textStyle,
  overflow: oneOf("error", "relax"),
  missingGlyph: oneOf("error", "replace"),
  allow: listOf(name),
  maxDpi: dpiLimit,
  scale: numberFrom(0.1, 2),
  policies: fields("the policies", { maxPages: limit, maxBytes: limit, timeout: milliseconds }),
  standards,
} satisfies Record<keyof DocumentOptions, unknown>;

export type CheckedOptions = Checked<typeof OPTIONS>;

export const documentOptions: Check<CheckedOptions> = fields("the document", OPTIONS);

export function mergeOptions(base: CheckedOptions, change: CheckedOptions): CheckedOptions {
  return {
    ...base,
    ...change,
    text: { ...base.text, ...change.text },
    allow: [...new Set([...(base.allow ?? []), ...(change.allow ?? [])])],
    policies: { ...base.policies, ...change.policies },
  };
}
