// Lists every difference between two parsed PDFs: in their marks, their pages and their document properties.

import type { ParsedPage, ParsedPdf } from "../read/pdf.js";
import type { DocumentProperty } from "../read/properties.js";
import { formatBeforeAfter, type LocatedChange, truncate } from "./change.js";
import { compareMarks } from "./match-marks.js";

export interface Differences {
  /** Descriptions of the changes to the file as a whole, such as its page count or its metadata. */
  readonly document: readonly string[];
  /** The changes on the pages, in reading order. */
  readonly changes: readonly LocatedChange[];
}

const FINE_DETAIL =
  "in fine detail: letters' shapes or spacing, opacity, clipping, the order of drawing, or where a link lands";

function pageChange(type: LocatedChange["type"], page: number, description: string): LocatedChange {
  return { type, subject: "page", description, page, y: -Infinity, groupKey: `${type} ${description}` };
}

/** Reports what the marks cannot show. `isExplained` is true if a change to a mark was found on this page. */
function comparePage(
  old: ParsedPage | undefined,
  page: ParsedPage | undefined,
  number: number,
  isExplained: boolean,
): LocatedChange[] {
  if (!old || !page) return [pageChange(old ? "removed" : "added", number, "the page")];
  if (old.size !== page.size) return [pageChange("changed", number, `page size ${old.size} → ${page.size}`)];
  if (isExplained || old.detailHash === page.detailHash) return [];
  if (page.marks.length < old.marks.length) return [pageChange("moved", number, "content to another page")];
  return [pageChange("changed", number, FINE_DETAIL)];
}

function describePropertyChange(
  name: string,
  old: DocumentProperty | undefined,
  property: DocumentProperty | undefined,
): string {
  const shown = (old ?? property)?.display;
  if (!old || !property) return `${truncate(name)} ${old ? "removed" : "added"}${shown ? `: ${truncate(shown)}` : ""}`;
  const canShow = old.display && property.display && old.display !== property.display;
  return `${truncate(name)} changed${canShow ? `: ${formatBeforeAfter(old.display, property.display)}` : ""}`;
}

function describeFontsOnlyIn(a: ParsedPdf, b: ParsedPdf, verb: string): string[] {
  const fonts = [...a.fonts].filter((font) => !b.fonts.has(font));
  return fonts.length > 0 ? [`font${fonts.length > 1 ? "s" : ""} ${verb}: ${truncate(fonts.join(", "), 100)}`] : [];
}

export function compareFiles(before: ParsedPdf, after: ParsedPdf): Differences {
  const marksOf = ({ pages }: ParsedPdf) => pages.flatMap((page) => page.marks);
  const changes = compareMarks(marksOf(before), marksOf(after));
  const explained = new Set(changes.map((change) => change.page));
  const [oldCount, count] = [before.pages.length, after.pages.length];
  for (let index = 0; index < Math.max(oldCount, count); index++)
    changes.push(...comparePage(before.pages[index], after.pages[index], index + 1, explained.has(index + 1)));
  if (changes.length === 0) {
    for (const [index, { glyphCodeHash }] of after.pages.entries())
      if (glyphCodeHash !== before.pages[index]?.glyphCodeHash)
        changes.push(pageChange("changed", index + 1, "the glyphs of a font"));
  }

  const document = [
    ...(oldCount === count ? [] : [`page count: ${oldCount} → ${count}`]),
    ...describeFontsOnlyIn(before, after, "removed"),
    ...describeFontsOnlyIn(after, before, "added"),
  ];
  const derivedChanges: string[] = [];
  for (const name of new Set([...before.properties.keys(), ...after.properties.keys()])) {
    const [old, property] = [before.properties.get(name), after.properties.get(name)];
    if (old?.value !== property?.value)
      (old && property?.isDerived ? derivedChanges : document).push(describePropertyChange(name, old, property));
  }
  changes.sort((a, b) => a.page - b.page || a.y - b.y);
  return { document: document.length + changes.length > 0 ? document : derivedChanges, changes };
}
