// Fields: text that depends on the rest of the document, such as a page number.
import { fields, integerFrom } from "../base/check.js";
import { freezeInline } from "./content.js";
import { anchorId } from "./link-target.js";
import { BRAND, type FieldNode, type FieldSource, type PageFieldFormat } from "./nodes.js";

export const headingLevel = integerFrom(1, 6);
const currentOptions = fields("currentHeading()", { level: headingLevel });

export function makeField(field: FieldSource & PageFieldFormat): FieldNode {
  return freezeInline<FieldNode>({ brand: BRAND, kind: "field", depth: 1, ...field });
}

export const formatPageField = ({ format }: FieldNode, number: number): string => format?.(number) ?? String(number);

/** The number of the page that it stands on, counted from the last `restartNumbering`. */
export function pageNumber(): FieldNode {
  return makeField({ field: "pageNumber" });
}

/** How many pages the document has, or the group that `restartNumbering` began. */
export function pageCount(): FieldNode {
  return makeField({ field: "pageCount" });
}

/** The number of the page on which the node with this `id` starts. */
export function pageOf(id: string): FieldNode {
  return makeField({ field: "pageOf", id: anchorId(id, "id") });
}

/**
 * The number of the node with this `id`, such as "2.1", or of the list item that it is in, such as "1.1(a)". Without an
 * id, that of the enclosing figure, counted node or list item.
 */
export function numberOf(id?: string): FieldNode {
  return makeField(id === undefined ? { field: "ownNumber" } : { field: "numberOf", id: anchorId(id, "id") });
}

/**
 * For a header or footer: the page's first heading of `level` (1 by default) or above, or else the last before the
 * page.
 */
export function currentHeading(options?: { readonly level?: number }): FieldNode {
  return makeField({ field: "currentHeading", level: currentOptions(options, "").level ?? 1 });
}
