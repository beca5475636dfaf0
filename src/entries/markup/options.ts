import type { Content, DiagnosticInit } from "octavo";
import { boolean, type Check, callback, fields, listOf, mismatch, name, oneOf } from "../../base/check.js";
import type { Path } from "../../base/path.js";
import { checkFiles, type FileLookup, type Files, NO_FILES } from "./files.js";
import { checkTheme, type Theme } from "./theme.js";
import { InterpolatedValues, VALUES } from "./values.js";

type TypesetMath = (tex: string, options: { block?: boolean; numbered?: boolean; id?: string }) => Content;

export interface HtmlOptions {
  /** The files that the text may refer to, such as images and style sheets. `data:` URLs need no entry. */
  readonly files?: Files;
  /** Changes how elements look. */
  readonly theme?: Theme;
  /** Pass `math` from "octavo/math" to typeset formulas. Without it, a dollar sign is ordinary text. */
  readonly math?: TypesetMath;
  /** The address that relative links are resolved against. Without it, they are plain text. */
  readonly baseUrl?: string;
  /**
   * What to do if an image is not among the files: "error" (the default) fails, and "alt" prints its alt text and
   * warns.
   */
  readonly missingImage?: "error" | "alt";
  /** Types of diagnostic that may lose content. Each is then a warning, and does not fail the render. */
  readonly allow?: readonly DiagnosticInit["type"][];
  /** @internal */
  readonly [VALUES]?: readonly unknown[];
}

export interface MarkdownOptions extends HtmlOptions {
  /** Makes every newline in a paragraph a line break, as in a letter's address. */
  readonly breaks?: boolean;
}

/** The options after checking, with their defaults filled in. */
export interface MarkupSettings {
  readonly files: FileLookup;
  readonly theme: Theme;
  readonly math: TypesetMath | undefined;
  readonly baseUrl: string | undefined;
  readonly missingImage: "error" | "alt";
  readonly allow: readonly string[];
  readonly breaks: boolean;
  readonly values: InterpolatedValues;
}

const checkBaseUrl: Check<string> = (value, path) => {
  if (typeof value === "string" && /^https?:\/\/[^/?#\s]/i.test(value)) return value;
  throw mismatch(path, "a web address", value, 'pass one such as "https://example.com/docs/".');
};

export const HTML_OPTIONS = {
  files: checkFiles,
  theme: checkTheme,
  math: (value: unknown, path: Path) => {
    if (typeof value !== "function") throw mismatch(path, "a function", value, 'pass math, from "octavo/math".');
    return callback(value, path);
  },
  baseUrl: checkBaseUrl,
  missingImage: oneOf("error", "alt"),
  allow: listOf(name),
} satisfies Record<keyof HtmlOptions & string, unknown>;

export const MARKDOWN_OPTIONS = { ...HTML_OPTIONS, breaks: boolean };

export const htmlOptions = fields("html()", HTML_OPTIONS);
export const markdownOptions = fields("markdown()", MARKDOWN_OPTIONS);

export function resolveOptions(options: MarkdownOptions | undefined, check: typeof markdownOptions): MarkupSettings {
  const { files = NO_FILES, baseUrl, missingImage = "error", allow = [], breaks = false } = check(options, "");
  const { theme, math, [VALUES]: values } = options ?? {};
  return {
    files,
    theme: theme ?? {},
    math: math ?? undefined,
    baseUrl,
    missingImage,
    allow,
    breaks,
    values: new InterpolatedValues(values),
  };
}
