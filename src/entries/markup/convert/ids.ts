// The ids of one text. A block has only one id, but several names may lead to it: the slug of a heading, its `id`
// attribute, and the ids of inline elements in it. The registry maps each such name to the id of its block.

import Slugger from "github-slugger";
import { withBox } from "../../../document/box.js";
import type { FlowNode } from "../../../document/nodes.js";

export class IdRegistry {
  private readonly idsByName = new Map<string, string>();
  private readonly linkedNames = new Set<string>();
  private slugger: Slugger | undefined;

  /** The name of a heading as GitHub makes it: "Getting started" gives "getting-started". */
  slugOf(title: string): string {
    return (this.slugger ??= new Slugger()).slug(title.trim());
  }

  addLink(name: string): void {
    this.linkedNames.add(name);
  }

  /** Registers an id that a node has already, such as that of a formula or a footnote. */
  reserve(id: string): void {
    this.idsByName.set(id, id);
  }

  /**
   * Makes these names lead to the block, and returns it with an id. If two blocks have the same name, the first keeps
   * it.
   */
  assign<Node extends FlowNode>(block: Node, names: readonly string[]): Node {
    const free = names.filter((name) => name !== "" && !name.startsWith("#") && !this.idsByName.has(name));
    const id = block.box.id ?? free[0];
    for (const name of free) this.idsByName.set(name, id ?? name);
    return id === block.box.id ? block : withBox(block, { id });
  }

  /** The id for each name. A link to "#Usage" also finds the name "usage". */
  resolveLinks(): ReadonlyMap<string, string> {
    for (const name of this.linkedNames) {
      const id = this.idsByName.get(name) ?? this.idsByName.get(name.toLowerCase());
      if (id !== undefined) this.idsByName.set(name, id);
    }
    return this.idsByName;
  }
}
