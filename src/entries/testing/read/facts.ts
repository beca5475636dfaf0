// What belongs to a file as a whole: its metadata, attachments, bookmarks and the rest of its catalogue.
import type { Reading } from "./content.js";
import { hash } from "./digest.js";
import type { PdfFile } from "./file.js";
import { Literal, textOf, type Value } from "./syntax.js";

export interface Fact {
  /** What is compared. */
  readonly value: string;
  /** What is said of it, if anything can be. */
  readonly shown?: string;
  /** Whether it follows from other things, and so is news only if nothing else changed. */
  readonly isEcho?: boolean;
}

const ECHOES = new Map(
  Object.entries({ StructTreeRoot: "tags", Dests: "link targets", AF: "associated files", PageLabels: "page labels" }),
);
const READ_APART = ["Type", "Pages", "Version", "Extensions", "Names", "Outlines", "Metadata", "Lang"];

function entriesOf(file: PdfFile, tree: Value): [string, Value][] {
  return [...file.walk(tree, (node) => file.list(node.get("Kids")))].flatMap((node) =>
    file
      .list(node.get("Names"))
      .flatMap((key, at, items): [string, Value][] => (at % 2 ? [] : [[textOf(key), items[at + 1] ?? null]])),
  );
}

/** By the name that a message gives each. */
export function readFacts({ file, digests }: Reading, catalog: Value): Map<string, Fact> {
  const facts = new Map<string, Fact>();
  const addText = (name: string, value: Value) => {
    if (value === null) return;
    facts.set(name, { value: digests.of(value), shown: value instanceof Literal ? `"${textOf(value)}"` : undefined });
  };
  for (const [key, value] of file.dict(file.trailer.get("Info"))) addText(`metadata ${key}`, file.resolve(value));
  addText("language", file.get(catalog, "Lang"));

  for (const [kind, tree] of file.dict(file.get(catalog, "Names"))) {
    const entries = entriesOf(file, tree);
    if (kind !== "EmbeddedFiles") {
      const value = hash(entries.map(([key, entry]) => key + digests.of(entry)).join());
      facts.set(kind === "Dests" ? "named destinations" : `names of ${kind}`, { value, isEcho: kind === "Dests" });
      continue;
    }
    for (const [name, entry] of entries) {
      const { length } = file.decoded(file.get(entry, "EF", "F")).data;
      facts.set(`attachment "${name}"`, { value: digests.of(entry), shown: `${length} bytes` });
    }
  }

  const outline = file.walk(file.get(catalog, "Outlines", "First"), (node) => [
    file.get(node, "First"),
    file.get(node, "Next"),
  ]);
  const bookmarks = Array.from(outline, (node) => digests.without(node, ["Parent", "Prev", "Next", "First", "Last"]));
  if (bookmarks.length > 0) facts.set("bookmarks", { value: hash(bookmarks.join()), isEcho: true });

  // The ids of a file follow from its bytes, and so from its encoding.
  const xmp = file
    .decoded(file.get(catalog, "Metadata"))
    .data.toString()
    .replace(/(xmpMM:(?:Document|Instance)ID)(?:>[^<]*|="[^"]*")/g, "$1");
  if (xmp) facts.set("XMP metadata", { value: hash(xmp), isEcho: true });

  for (const [key, value] of file.dict(catalog)) {
    if (!READ_APART.includes(key))
      facts.set(ECHOES.get(key) ?? `setting ${key}`, { value: digests.of(value), isEcho: ECHOES.has(key) });
  }
  return facts;
}
