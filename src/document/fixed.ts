import { anything, fields, invalid, oneOrMany } from "../base/check.js";
import { childPath, pathOf } from "../base/path.js";
import { DEFAULT_FONT_SIZE, POINT } from "../base/units.js";
import { type Color, color } from "./color.js";
import { type Content, flowContent, returnedBy } from "./content.js";
import { Document } from "./document.js";
import { allSides } from "./edges.js";
import type { Metadata } from "./metadata.js";
import { BRAND, type Branded } from "./nodes.js";
import type { DocumentOptions } from "./options.js";
import { PAGE_SIZE, type PageSizeOptions, resolvePageSize } from "./page-size.js";
import { makeSection, type Section } from "./section.js";
import { makePageTemplate } from "./template.js";

export interface PageOptions extends PageSizeOptions {
  /** Blocks, each placed by `x` and `y` from the page's top left corner. */
  readonly blocks?: Content;
  readonly background?: Color;
}

export interface Page extends Branded {
  readonly kind: "page";
  readonly section: Section;
}

export interface FixedOptions {
  readonly metadata?: Metadata;
  readonly options?: DocumentOptions;
}

const pageOptions = fields("page()", { blocks: flowContent, background: color, ...PAGE_SIZE } satisfies Record<
  keyof PageOptions,
  unknown
>);
const fixedOptions = fields("fixed()", { metadata: anything, options: anything });
const pages = oneOrMany(returnedBy<Page>("page"));

/** One page of `fixed`. */
export function page(options?: PageOptions): Page {
  const checked = pageOptions(options, "");
  const { width, height, isRoll } = resolvePageSize(checked, DEFAULT_FONT_SIZE);
  if (isRoll)
    throw invalid("height", "A fixed page needs a height.", "give it one, or use flow() with a page template.");
  // The margins place only a header or footer that is added later, and must leave room on a small label too.
  const margin = allSides(Math.round(Math.min(48 * POINT, width / 8, height / 8)));
  const template = makePageTemplate({ ...checked, name: "page", margin });
  return Object.freeze({
    brand: BRAND,
    kind: "page",
    section: makeSection({ content: checked.blocks, pageTemplate: template }),
  });
}

/** A document of exactly these pages. Nothing flows from one to the next. */
export function fixed(fixedPages: readonly Page[], options?: FixedOptions): Document {
  fixedOptions(options, "");
  const entries = pages(fixedPages, "pages").map(({ section }, index) => {
    const path = pathOf("pages", index);
    return { section, path, contentPath: childPath(path, "blocks"), isFixedPage: true };
  });
  return Document.from(entries)
    .putMetadata(options?.metadata ?? {})
    .putOptions(options?.options ?? {});
}
