// Link annotations (ISO 32000, 12.5.6.5), and the named destinations (12.3.2.3) that they lead to. A link names its
// destination, and so can be written before that is on a page.
import type { LinkArea, PageAnchor } from "../../frame/frame.js";
import type { PdfFile } from "./file.js";
import { asciiKey, nameTree } from "./name-tree.js";
import { type Entries, type Ref, Token, textString, thousandths, type Value } from "./objects.js";

const PRINTS = 4;

export class Navigator {
  private readonly places = new Map<string, Value>();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly file: PdfFile) {}

  /** An id keeps its name. Layout's own anchors are numbered as they come, so its order of work leaves no trace. */
  nameOf(anchor: string): string {
    if (!anchor.startsWith("#")) return asciiKey(anchor);
    const number = this.numbers.get(anchor) ?? this.numbers.size + 1;
    this.numbers.set(anchor, number);
    return `#${number}`;
  }

  writeLink(
    { x, y, width, height, target, corners }: LinkArea,
    pageHeight: number,
    ref: Ref,
    more: Entries | undefined,
  ): Ref {
    const rect = [x, pageHeight - y - height, x + width, pageHeight - y].map(thousandths);
    // A PDF lists the corners anticlockwise, from the bottom left.
    const QuadPoints = corners?.toReversed().flatMap(([across, down]) => [across, pageHeight - down].map(thousandths));
    const leads = target.startsWith("#")
      ? { Dest: textString(this.nameOf(target.slice(1))) }
      : { A: { S: "URI", URI: textString(target) } };
    return this.file.write(
      { Type: "Annot", Subtype: "Link", Rect: rect, QuadPoints, Border: [0, 0, 0], F: PRINTS, ...leads, ...more },
      ref,
    );
  }

  add({ name, x, y }: PageAnchor, page: Ref, pageHeight: number): void {
    this.places.set(this.nameOf(name), [page, "XYZ", thousandths(x), thousandths(pageHeight - y), new Token("null")]);
  }

  writeDestinations(): Ref | undefined {
    return nameTree(this.file, this.places);
  }
}
