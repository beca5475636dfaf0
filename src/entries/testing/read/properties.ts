// Reads the properties of a file as a whole: its metadata, attachments, bookmarks and the rest of its catalog.
import type { PdfReadContext } from "./content.js";
import { hash } from "./object-hash.js";
import type { PdfObjectReader } from "./objects.js";
import { ParsedString, type ParsedValue, textOf } from "./syntax.js";

export interface DocumentProperty {
  /** The text or hash that is compared. */
  readonly value: string;
  /** The value as a message shows it, if it can be shown. */
  readonly display?: string;
  /** Whether it follows from other content, as tags do. A change to it is reported only if nothing else changed. */
  readonly isDerived?: boolean;
}

const DERIVED_PROPERTY_NAMES = new Map(
  Object.entries({ StructTreeRoot: "tags", Dests: "link targets", AF: "associated files", PageLabels: "page labels" }),
);
const KEYS_READ_SEPARATELY = ["Type", "Pages", "Version", "Extensions", "Names", "Outlines", "Metadata", "Lang"];

function nameTreeEntries(file: PdfObjectReader, tree: ParsedValue): [string, ParsedValue][] {
  return [...file.walk(tree, (node) => file.list(node.get("Kids")))].flatMap((node) =>
    file
      .list(node.get("Names"))
      .flatMap((key, at, items): [string, ParsedValue][] => (at % 2 ? [] : [[textOf(key), items[at + 1] ?? null]])),
  );
}

/** The keys of the map are the names that messages use, such as "metadata Title". */
export function readProperties({ file, hasher }: PdfReadContext, catalog: ParsedValue): Map<string, DocumentProperty> {
  const properties = new Map<string, DocumentProperty>();
  const addText = (name: string, value: ParsedValue) => {
    if (value === null) return;
    properties.set(name, {
      value: hasher.hash(value),
      display: value instanceof ParsedString ? `"${textOf(value)}"` : undefined,
    });
  };
  for (const [key, value] of file.dict(file.trailer.get("Info"))) addText(`metadata ${key}`, file.resolve(value));
  addText("language", file.get(catalog, "Lang"));

  for (const [kind, tree] of file.dict(file.get(catalog, "Names"))) {
    const entries = nameTreeEntries(file, tree);
    if (kind !== "EmbeddedFiles") {
      const value = hash(entries.map(([key, entry]) => key + hasher.hash(entry)).join());
      properties.set(kind === "Dests" ? "named destinations" : `names of ${kind}`, {
        value,
        isDerived: kind === "Dests",
      });
      continue;
    }
    for (const [name, entry] of entries) {
      const { length } = file.decodeStream(file.get(entry, "EF", "F")).data;
      properties.set(`attachment "${name}"`, { value: hasher.hash(entry), display: `${length} bytes` });
    }
  }

  const outline = file.walk(file.get(catalog, "Outlines", "First"), (node) => [
    file.get(node, "First"),
    file.get(node, "Next"),
  ]);
  const bookmarks = Array.from(outline, (node) =>
    hasher.hashWithout(node, ["Parent", "Prev", "Next", "First", "Last"]),
  );
  if (bookmarks.length > 0) properties.set("bookmarks", { value: hash(bookmarks.join()), isDerived: true });

  // The ids of a file follow from its bytes, and so from its encoding.
  const xmp = file
    .decodeStream(file.get(catalog, "Metadata"))
    .data.toString()
    .replace(/(xmpMM:(?:Document|Instance)ID)(?:>[^<]*|="[^"]*")/g, "$1");
  if (xmp) properties.set("XMP metadata", { value: hash(xmp), isDerived: true });

  for (const [key, value] of file.dict(catalog)) {
    if (!KEYS_READ_SEPARATELY.includes(key))
      properties.set(DERIVED_PROPERTY_NAMES.get(key) ?? `setting ${key}`, {
        value: hasher.hash(value),
        isDerived: DERIVED_PROPERTY_NAMES.has(key),
      });
  }
  return properties;
}
