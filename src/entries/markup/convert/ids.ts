// The ids of one text. A block has only one id, but several names may lead to it: the slug of a heading, its `id`
// attribute, and the ids of inline elements in it. The registry maps each such name to the id of its block.

import Slugger from "github-slugger";
import { withBox } from "../../../document/box.js";
import type { FlowNode } from "../../../document/nodes.js";

/**
 * GitHub ignores the case of a link, and puts "user-content-" before each id. Its anchor for a heading has a hyphen for
 * the space beside a badge or an emoji, which a link may or may not have.
 */
const looseName = (name: string) => name.toLowerCase().replace(/^(?:user-content-)?\ufe0f?-*|-{1,9}\ufe0f?$/g, "");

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

  /** The names of the text's start that it links to: "top" as in HTML, and "readme" as on GitHub. */
  linksToTop(): string[] {
    return ["top", "readme"].filter((name) => this.linkedNames.has(name) && !this.idsByName.has(name));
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

  /** The id for each name. A link that has no exact match finds the first name that has the same `looseName`. */
  resolveLinks(): ReadonlyMap<string, string> {
    const unmatched = [...this.linkedNames].filter((name) => !this.idsByName.has(name));
    if (unmatched.length === 0) return this.idsByName;
    const idsByLooseName = new Map(
      Array.from(this.idsByName, ([name, id]) => [looseName(name), id] as const).reverse(),
    );
    idsByLooseName.delete("");
    for (const name of unmatched) {
      const id = this.idsByName.get(name.toLowerCase()) ?? idsByLooseName.get(looseName(name));
      if (id !== undefined) this.idsByName.set(name, id);
    }
    return this.idsByName;
  }
}
