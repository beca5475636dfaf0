// MathJax lays out equation tags (\tag) and some tables against the width of a browser's window. A picture has only its
// own width, so this file rewrites MathJax's tree to do without one. A tagged row is an "mlabeledtr", whose first child
// is the tag.

import type { MmlNode } from "@mathjax/src/cjs/core/MmlTree/MmlNode.js";

const isTaggedRow = (row: MmlNode) => row.isKind("mlabeledtr");

/** A cell's text, if it holds nothing else. */
function plainText(node: MmlNode): string | undefined {
  if (node.isKind("text")) return "getText" in node && typeof node.getText === "function" ? node.getText() : undefined;
  if (!["mtd", "mrow", "inferredMrow", "mtext"].includes(node.kind)) return undefined;
  const parts = node.childNodes.map(plainText);
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** Spells out a list attribute so that it has `count` values, and adds `last` after them. */
function appendColumnValue({ attributes }: MmlNode, name: string, count: number, last: string): void {
  const values = String(attributes.get(name)).trim().split(/\s+/);
  attributes.set(
    name,
    [...Array.from({ length: count }, (_, index) => values[index] ?? values.at(-1)), last].join(" "),
  );
}

function removeTaggedRows(table: MmlNode, keepsTagsAsColumn: boolean): void {
  const { factory } = table;
  const cellsOf = (row: MmlNode) => row.childNodes.slice(isTaggedRow(row) ? 1 : 0);
  const count = Math.max(...table.childNodes.map((row) => cellsOf(row).length));
  for (const row of table.childNodes.filter(isTaggedRow)) {
    const cells = cellsOf(row);
    const tag = row.childNodes[0];
    if (keepsTagsAsColumn && tag) {
      while (cells.length < count) cells.push(factory.create("mtd"));
      tag.attributes.set("columnalign", "right");
      cells.push(tag);
    }
    const plainRow = factory.create("mtr", {}, cells);
    for (const [name, value] of Object.entries(row.attributes.getAllAttributes())) plainRow.attributes.set(name, value);
    table.replaceChild(plainRow, row);
  }
  if (keepsTagsAsColumn) appendColumnValue(table, "columnspacing", count - 1, "2em");
}

/**
 * If the formula is one line with a plain tag, takes that tag out and returns it, to be set where an equation number
 * would be. Any other tags become the last column of their table.
 */
export function extractTags(root: MmlNode, display: boolean): { tag: string | undefined; isTagged: boolean } {
  const tables: MmlNode[] = [];
  root.walkTree((node) => {
    if (node.isKind("mtable")) tables.push(node);
  });
  for (const { attributes } of tables) {
    if (String(attributes.get("width")).endsWith("%")) attributes.set("width", "auto");
    attributes.set("columnwidth", String(attributes.get("columnwidth")).replaceAll("fit", "2em"));
  }
  const tagged = tables.filter((table) => table.childNodes.some(isTaggedRow));
  const [only, second] = tagged.flatMap((table) => table.childNodes);
  const cell = display && !second ? only?.childNodes[0] : undefined;
  const tag = cell && plainText(cell);
  for (const table of tagged) removeTaggedRows(table, tag === undefined);
  return { tag, isTagged: tagged.length > 0 };
}
