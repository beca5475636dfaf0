import type { Diagnostic } from "../base/diagnostic.js";
import type { Document } from "../document/document.js";
import { type LayoutBox, type LayoutLine, type LayoutRect, layout } from "./layout.js";

const roundPoints = (points: number) => Math.round(points * 100) / 100;
const formatRect = ({ x, y, width, height }: LayoutRect) =>
  `at ${roundPoints(x)}, ${roundPoints(y)} size ${roundPoints(width)} × ${roundPoints(height)}`;

const formatDiagnostic = ({ level, type, message, path }: Diagnostic) => `${level} [${type}]: ${message}  ${path}`;

function appendLines(item: LayoutBox | LayoutLine, indent: string, lines: string[]): void {
  if (item.type === "line") {
    lines.push(`${indent}line ${JSON.stringify(item.text)} ${formatRect(item)}`);
    for (const each of item.pictures ?? [])
      lines.push(`${indent}  picture ${JSON.stringify(each.alt ?? "")} ${formatRect(each)}`);
    return;
  }
  const name = item.name === undefined ? "" : ` ${JSON.stringify(item.name)}`;
  lines.push(`${indent}${item.type}${name} ${formatRect(item)}${item.type === "region" ? "" : `  ${item.path}`}`);
  for (const child of item.children) appendLines(child, `${indent}  `, lines);
}

/**
 * Describes the document's layout as an indented tree of pages, regions, boxes and lines, with the reason for each page
 * break.
 */
export function inspect(document: Document): string {
  const { pages, diagnostics } = layout(document);
  const lines: string[] = [];
  for (const page of pages) {
    lines.push(
      `page ${page.index + 1} of ${pages.length} "${page.template}" size ${roundPoints(page.width)} × ${roundPoints(page.height)}`,
    );
    for (const region of page.regions) appendLines(region, "  ", lines);
    if (page.break) lines.push(`  break: ${page.break.reason}  ${page.break.path}`);
    for (const each of diagnostics) if (each.pageIndex === page.index) lines.push(`  ${formatDiagnostic(each)}`);
  }
  for (const each of diagnostics) if (each.pageIndex === undefined) lines.push(formatDiagnostic(each));
  return lines.join("\n");
}
