// The properties of paged media: where pages break.

import { keywordProperty, type Shorthand } from "../values.js";
import { alias } from "./shorthands.js";

const BREAKS = ["avoid", "avoid-page", "avoid-column", "page", "column", "left", "right", "recto", "verso"] as const;

export const PAGED_LONGHANDS = {
  breakBefore: keywordProperty("auto", ...BREAKS),
  breakAfter: keywordProperty("auto", ...BREAKS),
  breakInside: keywordProperty("auto", "avoid", "avoid-page", "avoid-column"),
};

/** The older name of a property, in which "always" means "page". */
const pageBreak = (name: string): Shorthand => ({
  longhands: [name],
  expand: (value) => ({ [name]: value === "always" ? "page" : value }),
});

export const PAGED_SHORTHANDS: Record<string, Shorthand> = {
  "page-break-before": pageBreak("break-before"),
  "page-break-after": pageBreak("break-after"),
  "page-break-inside": alias("break-inside"),
};
