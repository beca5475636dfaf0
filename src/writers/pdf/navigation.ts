// Link annotations (ISO 32000, 12.5.6.5) and named destinations (12.3.2.3). A link refers to its destination by name,
// so it can be written before the destination is on a page.
import type { LinkArea, PageAnchor } from "../../frame/frame.js";
import type { PdfFile } from "./file.js";
import { asciiKey, nameTree } from "./name-tree.js";
import { type PdfDictionary, type PdfValue, RawObject, type Ref, textString, thousandths } from "./objects.js";

/** A link annotation that has its object number, and is not written yet. */
export interface LinkAnnotation {
  readonly ref: Ref;
  readonly entries: PdfDictionary | undefined;
}

/** The annotation flag "Print", which PDF/A requires. */
const PRINT_FLAG = 4;

export class NavigationWriter {
  private readonly destinations = new Map<string, PdfValue>();
  private readonly generatedNumbers = new Map<string, number>();

  constructor(private readonly file: PdfFile) {}

  /**
   * The name of an anchor's destination. A caller's id is kept. Generated anchors start with "#", and are renumbered in
   * the order of use, so that the bytes do not depend on which attempts layout made and discarded.
   */
  nameOf(anchor: string): string {
    if (!anchor.startsWith("#")) return asciiKey(anchor);
    const number = this.generatedNumbers.get(anchor) ?? this.generatedNumbers.size + 1;
    this.generatedNumbers.set(anchor, number);
    return `#${number}`;
  }

  writeLink(
    { x, y, width, height, target, corners }: LinkArea,
    pageHeight: number,
    ref: Ref,
    extraEntries: PdfDictionary | undefined,
  ): Ref {
    const rect = [x, pageHeight - y - height, x + width, pageHeight - y].map(thousandths);
    // A PDF lists the corners anticlockwise, from the bottom left.
    const QuadPoints = corners
      ?.toReversed()
      .flatMap(([cornerX, cornerY]) => [cornerX, pageHeight - cornerY].map(thousandths));
    const action = target.startsWith("#")
      ? { Dest: textString(this.nameOf(target.slice(1))) }
      : { A: { S: "URI", URI: textString(target) } };
    return this.file.write(
      {
        Type: "Annot",
        Subtype: "Link",
        Rect: rect,
        QuadPoints,
        Border: [0, 0, 0],
        F: PRINT_FLAG,
        ...action,
        ...extraEntries,
      },
      ref,
    );
  }

  addDestination({ name, x, y }: PageAnchor, page: Ref, pageHeight: number): void {
    this.destinations.set(this.nameOf(name), [
      page,
      "XYZ",
      thousandths(x),
      thousandths(pageHeight - y),
      new RawObject("null"),
    ]);
  }

  writeDestinations(): Ref | undefined {
    return nameTree(this.file, this.destinations);
  }
}
