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
   * What to do if an image is not among the files, or cannot be read: "error" (the default) fails, and "alt" prints its
   * alt text and warns. "alt-if-web" does that only for a web address that is not among the files.
   */
  readonly missingImage?: "error" | "alt" | "alt-if-web";
  /** Types of diagnostic that may lose content. Each is then a warning, and does not fail the render. */
  readonly allow?: readonly DiagnosticInit["type"][];
  /** @internal */
  readonly [VALUES]?: readonly unknown[];
}

export interface MarkdownOptions extends HtmlOptions {
  /** Makes every newline in a paragraph a line break, as in a letter's address. */
  readonly breaks?: boolean;
  /** Whether short codes such as `:warning:` become emoji. They do by default. */
  readonly emoji?: boolean;
}

/** The options after checking, with their defaults filled in. */
export interface MarkupSettings {
  readonly files: FileLookup;
  readonly theme: Theme;
  readonly math: TypesetMath | undefined;
  readonly baseUrl: string | undefined;
  readonly missingImage: NonNullable<HtmlOptions["missingImage"]>;
  readonly allow: readonly string[];
  readonly breaks: boolean;
  readonly emoji: boolean;
  readonly values: InterpolatedValues;
  /** The width of the page's body and the size of its text, in points, if they are known. */
  readonly pageBody?: { readonly width: number; readonly size: number } | undefined;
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
  missingImage: oneOf("error", "alt", "alt-if-web"),
  allow: listOf(name),
} satisfies Record<keyof HtmlOptions & string, unknown>;

export const MARKDOWN_OPTIONS = { ...HTML_OPTIONS, breaks: boolean, emoji: boolean };

export const htmlOptions = fields("html()", HTML_OPTIONS);
export const markdownOptions = fields("markdown()", MARKDOWN_OPTIONS);

export function resolveOptions(options: MarkdownOptions | undefined, check: typeof markdownOptions): MarkupSettings {
  const {
    files = NO_FILES,
    baseUrl,
    missingImage = "error",
    allow = [],
    breaks = false,
    emoji = true,
  } = check(options, "");
  const { theme, math, [VALUES]: values } = options ?? {};
  return {
    files,
    theme: theme ?? {},
    math: math ?? undefined,
    baseUrl,
    missingImage,
    allow,
    breaks,
    emoji,
    values: new InterpolatedValues(values),
  };
}
