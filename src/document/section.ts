import {
  boolean,
  type Check,
  callback,
  fields,
  name,
  oneOf,
  reportedHint,
  reportedPath,
  required,
} from "../base/check.js";
import { type Content, flowContent, returnedBy } from "./content.js";
import { BRAND, type Branded, type Child, type FlowItem } from "./nodes.js";
import type { Explain, Explanation, Problem } from "./origin.js";
import type { PageTemplate } from "./template.js";

export type PageSelector = "all" | "first" | "rest" | "last" | "not-last" | "odd" | "even";

export interface SectionOptions {
  readonly name?: string;
  /** "body" by default. Every page also has the regions "background" and "foreground", which cover the whole page. */
  readonly region?: string;
  readonly content?: Content;
  /** The pages that it repeats on, in a region that does not flow. */
  readonly pages?: PageSelector;
  /** In the body: starts a new page on this template. */
  readonly pageTemplate?: PageTemplate | string;
  /** In the body: starts a new page, and a group of pages that is numbered and counted on its own. */
  readonly restartNumbering?: boolean;
  /** In the body: starts on an odd or an even page of the file, after a blank page if necessary. */
  readonly startOn?: "odd" | "even";
  /** In the body: replaces the document's header on the section's pages, or in its whole group. */
  readonly header?: Content;
  readonly footer?: Content;
  /**
   * Gives the path and the hint for a render's error or diagnostic in this section, in terms of your own data. It is
   * also asked about those of the document's fonts, base text style and metadata. With `undefined`, it leaves one as it
   * is.
   */
  readonly explain?: (problem: Problem) => Explanation | undefined;
}

export interface Section extends Branded {
  readonly kind: "section";
  readonly name: string | undefined;
  readonly region: string;
  readonly children: readonly Child<FlowItem>[];
  readonly pages: PageSelector;
  readonly pageTemplate: PageTemplate | string | undefined;
  readonly restartNumbering: boolean;
  readonly startOn: "odd" | "even" | undefined;
  readonly header: readonly Child<FlowItem>[] | undefined;
  readonly footer: readonly Child<FlowItem>[] | undefined;
  readonly explain: Explain | undefined;
}

export const template = returnedBy<PageTemplate>("pageTemplate");

export const templateOrName: Check<PageTemplate | string> = (value, path) =>
  typeof value === "string" ? name(value, path) : template(value, path);

export const pageSelector = oneOf<PageSelector>("all", "first", "rest", "last", "not-last", "odd", "even");

const explanation = fields("an explanation", { path: reportedPath, hint: reportedHint });

const explain: Check<Explain> = (value, path) => {
  const call = callback(value, path);
  return (problem) => {
    const answer = call(problem);
    if (answer === undefined || answer === null) return undefined;
    const checked = explanation(answer, "");
    return { ...checked, path: required(checked.path, "path") };
  };
};

const sectionOptions = fields("section()", {
  name,
  region: name,
  content: flowContent,
  pages: pageSelector,
  pageTemplate: templateOrName,
  restartNumbering: boolean,
  startOn: oneOf("odd", "even"),
  header: flowContent,
  footer: flowContent,
  explain,
} satisfies Record<keyof SectionOptions, unknown>);

/** A section from options that are checked already. */
export function makeSection(options: ReturnType<typeof sectionOptions>): Section {
  return Object.freeze({
    brand: BRAND,
    kind: "section",
    name: options.name,
    region: options.region ?? "body",
    children: options.content ?? [],
    pages: options.pages ?? "all",
    pageTemplate: options.pageTemplate,
    restartNumbering: options.restartNumbering ?? false,
    startOn: options.startOn,
    header: options.header,
    footer: options.footer,
    explain: options.explain,
  });
}

/** Content for one region of the page. */
export function section(options: SectionOptions): Section {
  return makeSection(sectionOptions(options, ""));
}
