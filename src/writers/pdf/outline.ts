// The document outline (ISO 32000, 12.3.3), which readers show as bookmarks.
import type { PageAnchor } from "../../frame/frame.js";
import type { PdfFile } from "./file.js";
import { type PdfDictionary, type Ref, textString } from "./objects.js";

interface OutlineItem {
  readonly level: number;
  readonly entries: PdfDictionary;
  readonly children: OutlineItem[];
}

/** Writes the children of `parent`, each collapsed. Returns the entries by which the parent refers to them. */
function writeItems(file: PdfFile, items: readonly OutlineItem[], parent: Ref): PdfDictionary {
  const refs = items.map(() => file.reserve());
  refs.forEach((ref, index) => {
    const { entries, children = [] } = items[index] ?? {};
    const childEntries = children.length > 0 ? { ...writeItems(file, children, ref), Count: -children.length } : {};
    file.write({ ...entries, Parent: parent, Prev: refs[index - 1], Next: refs[index + 1], ...childEntries }, ref);
  });
  return { First: refs[0], Last: refs.at(-1) };
}

export class DocumentOutline {
  private readonly roots: OutlineItem[] = [];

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
