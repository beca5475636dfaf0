// The properties of paged media: where pages break, the pages' own size and names, and what elements pass to the margins.

import { parsePageSize, type StatedPageSize } from "../../style/page-size.js";
import {
  either,
  integer,
  keepingCase,
  keyword,
  keywordProperty,
  length,
  longhand,
  type Shorthand,
  textProperty,
} from "../values.js";
import { alias } from "./shorthands.js";

const BREAKS = ["avoid", "avoid-page", "avoid-column", "page", "column", "left", "right", "recto", "verso"] as const;

const breakValue = keyword("auto", ...BREAKS);
const breakProperty = longhand<"auto" | (typeof BREAKS)[number]>("auto", (value) =>
  value === "always" ? "page" : breakValue(value),
);

const NAME = /^[-\w\u0080-\uffff]+$/;

export const PAGED_LONGHANDS = {
  breakBefore: breakProperty,
  breakAfter: breakProperty,
  breakInside: keywordProperty("auto", "avoid", "avoid-page", "avoid-column"),
  /** The name of the pages that the element is on. It is empty for "auto". */
  page: keepingCase(longhand<string>("", (value) => (/^auto$/i.test(value) ? "" : NAME.exec(value)?.[0]))),
  /** Only an `@page` rule has a use for it. */
  size: longhand<StatedPageSize>({}, (value, context) => parsePageSize(value, (text) => length(text, context))),
  /** The name in `position: running(name)`. It is no property of CSS's own. */
  runningName: keepingCase(textProperty("")),
  stringSet: keepingCase(textProperty("none")),
  bookmarkLevel: longhand<number | "none" | "auto">(
    "auto",
    either(keyword("none"), (value, context) =>
      value.startsWith("-") ? undefined : integer(value, context) || undefined,
    ),
  ),
  bookmarkLabel: keepingCase(textProperty("content(text)")),
};

const position: Shorthand = {
  longhands: ["position", "running-name"],
  keepsCase: true,
  expand(value) {
    const name = /^running\(\s*([^\s()]+)\s*\)$/i.exec(value)?.[1];
    return { position: name ? "static" : value, "running-name": name };
  },
};

export const PAGED_SHORTHANDS: Record<string, Shorthand> = {
  "page-break-before": alias("break-before"),
  "page-break-after": alias("break-after"),
  "page-break-inside": alias("break-inside"),
  position,
};
