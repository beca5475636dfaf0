// MathJax sets tags and some tables against the width of a browser's window. A picture has only its own width.
import type { MmlNode } from "@mathjax/src/cjs/core/MmlTree/MmlNode.js";

const isTagged = (row: MmlNode) => row.isKind("mlabeledtr");

/** A cell's text, if it holds nothing else. */
function plainText(node: MmlNode): string | undefined {
  if (node.isKind("text")) return "getText" in node && typeof node.getText === "function" ? node.getText() : undefined;
  if (!["mtd", "mrow", "inferredMrow", "mtext"].includes(node.kind)) return undefined;
  const parts = node.childNodes.map(plainText);
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** Gives an attribute one value for each of `count` columns, and then one more. */
function extend({ attributes }: MmlNode, name: string, count: number, last: string): void {
  const values = String(attributes.get(name)).trim().split(/\s+/);
  attributes.set(name, [...Array.from({ length: count }, (_, at) => values[at] ?? values.at(-1)), last].join(" "));
}

function rebuild(table: MmlNode, keepsTags: boolean): void {
  const { factory } = table;
  const cellsOf = (row: MmlNode) => row.childNodes.slice(isTagged(row) ? 1 : 0);
  const count = Math.max(...table.childNodes.map((row) => cellsOf(row).length));
  for (const row of table.childNodes.filter(isTagged)) {
    const cells = cellsOf(row);
    const tag = row.childNodes[0];
    if (keepsTags && tag) {
      while (cells.length < count) cells.push(factory.create("mtd"));
      tag.attributes.set("columnalign", "right");
      cells.push(tag);
    }
    const plain = factory.create("mtr", {}, cells);
    for (const [name, value] of Object.entries(row.attributes.getAllAttributes())) plain.attributes.set(name, value);
    table.replaceChild(plain, row);
  }
  if (keepsTags) extend(table, "columnspacing", count - 1, "2em");
}

/** Returns the tag of a formula with one line, to stand where a number would. Other tags become a last column. */
export function settleTags(root: MmlNode, display: boolean): { tag: string | undefined; isTagged: boolean } {
  const tables: MmlNode[] = [];
  root.walkTree((node) => {
    if (node.isKind("mtable")) tables.push(node);
  });
  for (const { attributes } of tables) {
    if (String(attributes.get("width")).endsWith("%")) attributes.set("width", "auto");
    attributes.set("columnwidth", String(attributes.get("columnwidth")).replaceAll("fit", "2em"));
  }
  const tagged = tables.filter((table) => table.childNodes.some(isTagged));
  const [only, second] = tagged.flatMap((table) => table.childNodes);
  const cell = display && !second ? only?.childNodes[0] : undefined;
  const tag = cell && plainText(cell);
  for (const table of tagged) rebuild(table, tag === undefined);
  return { tag, isTagged: tagged.length > 0 };
}
