import { type BoxOptions, heading, type InlineContent } from "octavo";
import { boolean, type Check, fields, oneOf } from "../../../base/check.js";
import { pathOf, SAME_PATH } from "../../../base/path.js";
import { POINT } from "../../../base/units.js";
import { Source, type SourceText } from "../../../data/source.js";
import { makeBlock } from "../../../document/block.js";
import { BOX_OPTIONS, makeBox } from "../../../document/box.js";
import { inlineContent, makeText } from "../../../document/content.js";
import { headingLevel } from "../../../document/field.js";
import { makeListItem } from "../../../document/list.js";
import type { BibliographySource, BlockNode } from "../../../document/nodes.js";
import { formatEntry } from "./entry.js";
import { type CitationLabels, checkLabels } from "./labels.js";
import { readWorks } from "./read.js";
import { AUTHOR_YEAR, type LabelledReference, NUMERIC } from "./styles.js";

export interface BibliographyOptions extends BoxOptions {
  /** How the list and its citations look: "numeric" (the default) as [1], or "author-year" as (Knuth, 1984). */
  readonly style?: "numeric" | "author-year";
  /** The heading above the list: "References" by default, or `false` for none. */
  readonly title?: InlineContent;
  /** The level of that heading: 1 by default. */
  readonly level?: number;
  /** Also lists the works that are not cited. */
  readonly full?: boolean;
  /** Replaces the English words in citations and entries, such as `{ and: "und", pages: "S." }`. */
  readonly labels?: Partial<CitationLabels>;
}

const bibliographyOptions = fields("bibliography()", {
  ...BOX_OPTIONS,
  style: oneOf("numeric", "author-year"),
  title: (value, path) => inlineContent(value, path).filter((item) => item !== ""),
  level: headingLevel,
  full: boolean,
  labels: checkLabels,
} satisfies Record<keyof BibliographyOptions, Check<unknown>>);

const HANGING_INDENT = 18 * POINT;
const ENTRY_BOX = makeBox({ spaceAfter: { em: 0.5 } });
const MARKER_STYLE = { features: { tnum: 1 } };

/**
 * A numbered entry has its number in the gutter. Without numbers there is no gutter, and entries have a hanging indent.
 */
function makeEntryList(
  references: readonly LabelledReference[],
  isNumeric: boolean,
  labels: CitationLabels,
): BlockNode {
  const all = isNumeric ? references.map(({ label }) => `[${label}]`) : [""];
  const items = references.map(({ key, id, work, label }, index) => {
    const entry = formatEntry(key, work, labels, isNumeric ? undefined : label);
    const box = makeBox({ id, keepTogether: "prefer", diagnostics: work.diagnostics });
    const node = makeText(entry, { indent: isNumeric ? 0 : -HANGING_INDENT }, box);
    const item = makeListItem([{ node, steps: SAME_PATH }], {
      marker: () => ({ label: all[index] ?? "", allLabels: all }),
      markerStyle: MARKER_STYLE,
      indent: isNumeric ? HANGING_INDENT : 0,
      box: ENTRY_BOX,
    });
    return { node: item, steps: [key] };
  });
  return makeBlock(items, { role: "list" });
}

/** Lists the works that the document cites. A source is the text or bytes of a BibTeX, Hayagriva or CSL file. */
export function bibliography(source: SourceText | readonly SourceText[], options?: BibliographyOptions): BlockNode {
  const sources = Array.isArray(source)
    ? Array.from(source, (each, index) => new Source(each, pathOf("source", index)))
    : [new Source(source)];
  return makeBibliography(sources, options);
}

/** `bibliography` for sources that have their own paths, such as the files that front matter names. */
export function makeBibliography(sources: readonly Source[], options: BibliographyOptions | undefined): BlockNode {
  const worksByKey = readWorks(sources);
  const { style: name, title = ["References"], level = 1, full, ...rest } = bibliographyOptions(options, "");
  const { labels = checkLabels({}, "labels"), ...boxOptions } = rest;
  const style = name === "author-year" ? AUTHOR_YEAR : NUMERIC;
  const works: BibliographySource = {
    keys: new Set(worksByKey.keys()),
    format(cited, idOf) {
      const keys = full ? [...new Set([...cited, ...worksByKey.keys()])] : cited;
      const listed = keys.flatMap((key) => worksByKey.get(key) ?? []);
      const references = style.sortAndLabel(
        listed.map(({ key, read }) => ({ key, id: idOf(key), work: read() })),
        labels,
      );
      const byKey = new Map(references.map((each) => [each.key, each]));
      return {
        entries:
          references.length > 0
            ? [{ node: makeEntryList(references, style === NUMERIC, labels), steps: ["works"] }]
            : [],
        formatCitation(citation) {
          const found = citation.works.flatMap((work) => {
            const reference = byKey.get(work.key);
            return reference ? { ...reference, ...work } : [];
          });
          return style.formatCitation(found, citation.form, labels);
        },
      };
    },
  };
  const children = title.length > 0 ? [{ node: heading(level, title), steps: ["title"] }] : [];
  // The text is not justified by default, since URLs would leave wide gaps in the lines.
  const text = {
    align: boxOptions.align && boxOptions.width === undefined ? boxOptions.align : "start",
    ...boxOptions.text,
  } as const;
  return makeBlock(children, { ...boxOptions, text, semantics: { is: "bibliography", works } });
}
