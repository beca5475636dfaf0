import { type BlockOptions, heading, type InlineContent } from "octavo";
import { boolean, type Check, fields, oneOf } from "../../../base/check.js";
import { pathOf, SAME_PATH } from "../../../base/path.js";
import { Source, type SourceText } from "../../../data/source.js";
import { BLOCK_OPTIONS, makeBlock, wrap } from "../../../document/block.js";
import type { Works } from "../../../document/citation.js";
import { inlineContent, makeText } from "../../../document/content.js";
import { headingLevel } from "../../../document/field.js";
import { absolute, extent } from "../../../document/length.js";
import { makeItem } from "../../../document/list.js";
import type { BlockNode } from "../../../document/nodes.js";
import { authorYear } from "./author-year.js";
import { entryOf } from "./entry.js";
import { type Labels, labels as labelsOf } from "./labels.js";
import type { Tagged } from "./marks.js";
import { numeric } from "./numeric.js";
import { readWorks } from "./read.js";

export interface BibliographyOptions extends Omit<BlockOptions, "counter"> {
  /** Of the list, and of the citations that lead to it. "numeric" by default. */
  readonly style?: "numeric" | "author-year";
  /** Its heading: "References" by default, or `false` for none. */
  readonly title?: InlineContent;
  /** Of the heading: 1 by default. */
  readonly level?: number;
  /** Also lists the works that are not cited. */
  readonly full?: boolean;
  /** In place of the English words, such as `{ and: "und", pages: "S." }`. */
  readonly labels?: Partial<Labels>;
}

const { counter: _, ...BOX_OPTIONS } = BLOCK_OPTIONS;
const bibliographyOptions = fields("bibliography()", {
  ...BOX_OPTIONS,
  style: oneOf("numeric", "author-year"),
  title: (value, path) => inlineContent(value, path).filter((item) => item !== ""),
  level: headingLevel,
  full: boolean,
  labels: labelsOf,
} satisfies Record<keyof BibliographyOptions, Check<unknown>>);

const HANG = absolute(extent)(18, "");
const GAP = { em: 0.5 };
const MARKER_STYLE = { features: { tnum: 1 } };

/** With no number to hang, an entry has no gutter, and its own lines hang. */
function listOf(references: readonly Tagged[], isNumeric: boolean, labels: Labels): BlockNode {
  const all = isNumeric ? references.map(({ tag }) => `[${tag}]`) : [""];
  const items = references.map(({ key, id, work, tag }, index) => {
    const entry = entryOf(key, work, labels, isNumeric ? undefined : tag);
    const text = makeText(entry, { indent: isNumeric ? 0 : -HANG });
    const node = wrap(text, { id, keepTogether: "prefer", diagnostics: work.diagnostics });
    const item = makeItem([{ node, at: SAME_PATH }], {
      marker: () => ({ own: all[index] ?? "", all }),
      markerStyle: MARKER_STYLE,
      indent: isNumeric ? HANG : 0,
      spaceAfter: GAP,
    });
    return { node: item, at: [key] };
  });
  return makeBlock(items, { role: "list" });
}

/** The works that the document cites, from the text or bytes of BibTeX, Hayagriva YAML, or CSL in YAML or JSON. */
export function bibliography(source: SourceText | readonly SourceText[], options?: BibliographyOptions): BlockNode {
  const sources = Array.isArray(source)
    ? Array.from(source, (each, index) => new Source(each, pathOf("source", index)))
    : [new Source(source)];
  return makeBibliography(sources, options);
}

/** `bibliography`, from sources that have paths of the caller's choice. */
export function makeBibliography(sources: readonly Source[], options: BibliographyOptions | undefined): BlockNode {
  const known = readWorks(sources);
  const { style: name, title = ["References"], level = 1, full, ...rest } = bibliographyOptions(options, "");
  const { labels = labelsOf({}, "labels"), ...given } = rest;
  const style = name === "author-year" ? authorYear : numeric;
  const works: Works = {
    keys: new Set(known.keys()),
    settle(cited, idOf) {
      const keys = full ? [...new Set([...cited, ...known.keys()])] : cited;
      const listed = keys.flatMap((key) => known.get(key) ?? []);
      const references = style.arrange(
        listed.map(({ key, read }) => ({ key, id: idOf(key), work: read() })),
        labels,
      );
      const byKey = new Map(references.map((each) => [each.key, each]));
      return {
        entries: references.length > 0 ? [{ node: listOf(references, style === numeric, labels), at: ["works"] }] : [],
        markOf(citation) {
          const found = citation.works.flatMap((work) => {
            const reference = byKey.get(work.key);
            return reference ? { ...reference, ...work } : [];
          });
          return style.mark(found, citation.form, labels);
        },
      };
    },
  };
  const children = title.length > 0 ? [{ node: heading(level, title), at: ["title"] }] : [];
  // Addresses leave wide gaps in justified lines.
  const text = { align: given.align && given.width === undefined ? given.align : "start", ...given.text } as const;
  return makeBlock(children, { ...given, text, duty: { is: "bibliography", works } });
}
