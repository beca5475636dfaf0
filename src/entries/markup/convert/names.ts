// The ids of one text, and the names that its links use for them.
import Slugger from "github-slugger";
import type { BlockNode } from "../../../document/nodes.js";

export class Names {
  private readonly ids = new Map<string, string>();
  private readonly linked = new Set<string>();
  private slugger: Slugger | undefined;

  /** A heading's anchor, as GitHub makes it. */
  slugOf(title: string): string {
    return (this.slugger ??= new Slugger()).slug(title.trim());
  }

  link(name: string): void {
    this.linked.add(name);
  }

  claim(id: string): void {
    this.ids.set(id, id);
  }

  /** The block with an id that stands for these names. Of two blocks with one name, the first keeps it. */
  give(block: BlockNode, names: readonly string[]): BlockNode {
    const free = names.filter((name) => name !== "" && !name.startsWith("#") && !this.ids.has(name));
    const id = block.id ?? free[0];
    for (const name of free) this.ids.set(name, id ?? name);
    return id === block.id ? block : { ...block, id };
  }

  all(): ReadonlyMap<string, string> {
    for (const name of this.linked) {
      const id = this.ids.get(name) ?? this.ids.get(name.toLowerCase());
      if (id !== undefined) this.ids.set(name, id);
    }
    return this.ids;
  }
}
