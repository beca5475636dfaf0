// Keeps the ids of separate pieces of Markdown or HTML apart, since each was written without knowing the others.
import type { ReferenceRegistry } from "./registry.js";

/** For each piece of markup round a node, innermost first: the document's id for each name that the piece uses. */
export type IdsByName = readonly ReadonlyMap<string, string>[];

/** The id that a name stands for. The two differ only inside Markdown or HTML. */
export function resolveId(pieces: IdsByName | undefined, name: string): string {
  return pieces?.find((ids) => ids.has(name))?.get(name) ?? name;
}

export class MarkupIds {
  /** How many pieces have each id. */
  private readonly counts = new Map<string, number>();

  constructor(private readonly registry: ReferenceRegistry) {}

  /** Takes the ids that a piece gives to its names, and returns those that they have in the document. */
  enter(ids: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
    const uniqueIds = new Map(Array.from(new Set(ids.values()), (id) => [id, this.makeUnique(id)]));
    return new Map(Array.from(ids, ([name, id]) => [name, uniqueIds.get(id) ?? id]));
  }

  /** The first "intro" keeps its id, so that the rest of the document can link to it. The next becomes "intro (2)". */
  private makeUnique(id: string): string {
    const count = this.counts.get(id) ?? Number(this.registry.has(id));
    this.counts.set(id, count + 1);
    return count === 0 ? id : `${id} (${count + 1})`;
  }
}
