import type { Diagnostic } from "../base/diagnostic.js";
import type { Document } from "../document/document.js";
import { type LayoutBox, type LayoutLine, type LayoutRect, layout } from "./layout.js";

const short = (points: number) => Math.round(points * 100) / 100;
const place = ({ x, y, width, height }: LayoutRect) =>
  `at ${short(x)}, ${short(y)} size ${short(width)} × ${short(height)}`;

const noteOf = ({ level, type, message, path }: Diagnostic) => `${level} [${type}]: ${message}  ${path}`;

function describe(item: LayoutBox | LayoutLine, indent: string, lines: string[]): void {
  if (item.type === "line") {
    lines.push(`${indent}line ${JSON.stringify(item.text)} ${place(item)}`);
    for (const each of item.pictures ?? [])
      lines.push(`${indent}  picture ${JSON.stringify(each.alt ?? "")} ${place(each)}`);
    return;
  }
  const name = item.name === undefined ? "" : ` ${JSON.stringify(item.name)}`;
  lines.push(`${indent}${item.type}${name} ${place(item)}${item.type === "region" ? "" : `  ${item.path}`}`);
  for (const child of item.children) describe(child, `${indent}  `, lines);
}

/** The document's layout as a tree to read: pages, regions, boxes and lines, and why each page ends where it does. */
export function inspect(document: Document): string {
  const { pages, diagnostics } = layout(document);
  const lines: string[] = [];
  for (const page of pages) {
    lines.push(
      `page ${page.index + 1} of ${pages.length} "${page.template}" size ${short(page.width)} × ${short(page.height)}`,
    );
    for (const region of page.regions) describe(region, "  ", lines);
    if (page.break) lines.push(`  break: ${page.break.reason}  ${page.break.path}`);
    for (const each of diagnostics) if (each.pageIndex === page.index) lines.push(`  ${noteOf(each)}`);
  }
  for (const each of diagnostics) if (each.pageIndex === undefined) lines.push(noteOf(each));
  return lines.join("\n");
}
