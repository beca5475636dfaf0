// Asks the matcher directly which elements a selector selects.
import { RuleIndex } from "../../src/css/rule-index.js";
import { Source } from "../../src/data/source.js";
import { MarkupDiagnostics } from "../../src/entries/markup/diagnostics.js";
import { NO_FILES } from "../../src/entries/markup/files.js";
import { parseHtml } from "../../src/entries/markup/html/parse.js";
import { loadSheets } from "../../src/entries/markup/style/sheet-loader.js";
import { forEachElement } from "../../src/entries/markup/tree.js";
import { InterpolatedValues } from "../../src/entries/markup/values.js";

/** Reads a page's sheets, and matches all its elements. `work` is what that counted towards the limit. */
export function matchAll(page: string, files = NO_FILES) {
  const source = new Source(page);
  const diagnostics = new MarkupDiagnostics(source);
  const root = parseHtml(source, diagnostics, undefined, undefined, false);
  const context = { files, values: new InterpolatedValues(), source, diagnostics };
  const sheets = loadSheets([root], { width: 794, height: 1123 }, context);
  let work = 0;
  const { spend } = sheets;
  Object.assign(sheets, { spend: (more: number) => spend((work += more) && more) });
  const rules = new RuleIndex(sheets, { isHtml: true });
  const elements = [];
  forEachElement(root, (element) => elements.push({ element, matches: rules.matchesFor(element) }));
  return { sheets, elements, work };
}

/** For each selector, the positions in the document of the elements that it selects. */
export function selected(body: string, selectors: readonly string[]): number[][] {
  const sheet = selectors.map((selector, index) => `${selector}{--index:${index}}`).join("\n");
  const found = selectors.map(() => new Set<number>());
  for (const [position, { matches }] of matchAll(pageWith(sheet, body)).elements.entries())
    for (const { declarations } of matches) found[Number(declarations[0].value)].add(position);
  return found.map((positions) => [...positions]);
}

export const pageWith = (sheet: string, body: string) => `<!doctype html><style>${sheet}</style>${body}`;
