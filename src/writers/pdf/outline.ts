// The document outline (ISO 32000, 12.3.3), which readers show as bookmarks.
import type { PageAnchor } from "../../frame/frame.js";
import type { PdfFile } from "./file.js";
import { type Entries, type Ref, textString } from "./objects.js";

interface Item {
  readonly level: number;
  readonly entries: Entries;
  readonly children: Item[];
}

/** Writes the items under `parent`, each closed, and returns what the parent must say of them. */
function writeItems(file: PdfFile, items: readonly Item[], parent: Ref): Entries {
  const refs = items.map(() => file.reserve());
  refs.forEach((ref, index) => {
    const { entries, children = [] } = items[index] ?? {};
    const below = children.length > 0 ? { ...writeItems(file, children, ref), Count: -children.length } : {};
    file.write({ ...entries, Parent: parent, Prev: refs[index - 1], Next: refs[index + 1], ...below }, ref);
  });
  return { First: refs[0], Last: refs.at(-1) };
}

export class Outline {
  private readonly roots: Item[] = [];

  add({ bookmark }: PageAnchor, destination: string): void {
    if (!bookmark) return;
    const { level, title } = bookmark;
    let siblings = this.roots;
    for (let last = siblings.at(-1); last && last.level < level; last = siblings.at(-1)) siblings = last.children;
    siblings.push({
      level,
      entries: { Title: textString(title), Dest: textString(destination) },
      children: [],
    });
  }

  write(file: PdfFile): Ref | undefined {
    if (this.roots.length === 0) return undefined;
    const ref = file.reserve();
    return file.write({ Type: "Outlines", ...writeItems(file, this.roots, ref), Count: this.roots.length }, ref);
  }
}
