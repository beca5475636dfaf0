// Every difference between two files that have been read.
import type { Fact } from "../read/facts.js";
import type { Page, Pdf } from "../read/pdf.js";
import { type Change, clipped, contrasted } from "./change.js";
import { compareMarks } from "./pairs.js";

export interface Differences {
  /** Those of the file as a whole, in words. */
  readonly document: readonly string[];
  /** In the order of reading. */
  readonly changes: readonly Change[];
}

const FINE =
  "in fine detail: letters' shapes or spacing, opacity, clipping, the order of drawing, or where a link lands";

function ofPage(type: Change["type"], page: number, description: string): Change {
  return { type, subject: "page", description, page, y: -Infinity, kind: `${type} ${description}` };
}

function comparePage(old: Page | undefined, page: Page | undefined, number: number, isExplained: boolean): Change[] {
  if (!old || !page) return [ofPage(old ? "removed" : "added", number, "the page")];
  if (old.size !== page.size) return [ofPage("changed", number, `page size ${old.size} → ${page.size}`)];
  if (isExplained || old.details === page.details) return [];
  if (page.marks.length < old.marks.length) return [ofPage("moved", number, "content to another page")];
  return [ofPage("changed", number, FINE)];
}

function compareFact(name: string, old: Fact | undefined, fact: Fact | undefined): string {
  const shown = (old ?? fact)?.shown;
  if (!old || !fact) return `${clipped(name)} ${old ? "removed" : "added"}${shown ? `: ${clipped(shown)}` : ""}`;
  const canShow = old.shown && fact.shown && old.shown !== fact.shown;
  return `${clipped(name)} changed${canShow ? `: ${contrasted(old.shown, fact.shown)}` : ""}`;
}

function onlyIn(a: Pdf, b: Pdf, verb: string): string[] {
  const fonts = [...a.fonts].filter((font) => !b.fonts.has(font));
  return fonts.length > 0 ? [`font${fonts.length > 1 ? "s" : ""} ${verb}: ${clipped(fonts.join(", "), 100)}`] : [];
}

export function compareFiles(before: Pdf, after: Pdf): Differences {
  const marksOf = ({ pages }: Pdf) => pages.flatMap((page) => page.marks);
  const changes = compareMarks(marksOf(before), marksOf(after));
  const explained = new Set(changes.map((change) => change.page));
  const [oldCount, count] = [before.pages.length, after.pages.length];
  for (let index = 0; index < Math.max(oldCount, count); index++)
    changes.push(...comparePage(before.pages[index], after.pages[index], index + 1, explained.has(index + 1)));
  if (changes.length === 0) {
    for (const [index, { codes }] of after.pages.entries())
      if (codes !== before.pages[index]?.codes) changes.push(ofPage("changed", index + 1, "the glyphs of a font"));
  }

  const document = [
    ...(oldCount === count ? [] : [`page count: ${oldCount} → ${count}`]),
    ...onlyIn(before, after, "removed"),
    ...onlyIn(after, before, "added"),
  ];
  const echoes: string[] = [];
  for (const name of new Set([...before.facts.keys(), ...after.facts.keys()])) {
    const [old, fact] = [before.facts.get(name), after.facts.get(name)];
    if (old?.value !== fact?.value) (old && fact?.isEcho ? echoes : document).push(compareFact(name, old, fact));
  }
  changes.sort((a, b) => a.page - b.page || a.y - b.y);
  return { document: document.length + changes.length > 0 ? document : echoes, changes };
}
