// The ids of Markdown and HTML, which cannot know those of the document round them.
import type { MarkupSemantics } from "../document/nodes.js";
import type { ReferenceRegistry } from "./registry.js";

/** For each name that some markup uses, the id that it has in this document. */
export type MarkupIds = ReadonlyMap<string, string>;

export class Renamer {
  /** How many pieces of markup have each id. */
  private readonly uses = new Map<string, number>();

  constructor(private readonly registry: ReferenceRegistry) {}

  private free(id: string): string {
    const uses = this.uses.get(id) ?? Number(this.registry.has(id));
    this.uses.set(id, uses + 1);
    return uses === 0 ? id : `${id} (${uses + 1})`;
  }

  /** The first to have an id keeps it, so that the rest of the document can link to it. */
  enter({ ids }: MarkupSemantics): MarkupIds {
    const own = new Map(Array.from(new Set(ids.values()), (id) => [id, this.free(id)]));
    return new Map(Array.from(ids, ([name, id]) => [name, own.get(id) ?? id]));
  }
}
