// A painter for PDF/UA. It puts everything that it draws in marked content (ISO 32000, 14.6), which either belongs to
// an element of the structure tree or is an artifact. `tagger.ts` chooses the elements.

import type { Paint } from "../../../base/paint.js";
import type {
  BoxFrame,
  InlinePicture,
  LineFrame,
  LinkArea,
  PageFrame,
  PendingLineFrame,
  PictureFrame,
} from "../../../frame/frame.js";
import type { GlyphRun } from "../../../frame/glyphs.js";
import { isRightToLeft, plainWord } from "../../../frame/glyphs.js";
import type { RoundedCorners } from "../../../frame/group.js";
import { ungroup } from "../../../frame/group.js";
import type { LinkAnnotation } from "../navigation.js";
import { type PdfDictionary, textString } from "../objects.js";
import type { PaintedPage } from "../painter.js";
import { CheckingPainter } from "./checking-painter.js";
import { StructElement, StructureTree } from "./structure-tree.js";
import { ARTIFACT, Tagger, textOf } from "./tagger.js";

const MAX_LINK_DESCRIPTION = 300;
const NO_LINES: readonly boolean[] = [];

/** An anchor that layout generated starts with "#". Within text, only a footnote's mark links to one. */
const isNoteMark = (target: string) => target.startsWith("##");

/** Adds the space at which the line was broken. Without it, a screen reader would join two words. */
function withTrailingSpace(run: GlyphRun): GlyphRun {
  const { font, size, paint, x, baseline, width, words, meaning } = run;
  const { blank } = font;
  if (!blank || words.some(({ word }) => isRightToLeft(word))) return run;
  const space = { word: plainWord(" ", [blank], undefined, blank.advance), gap: 0 };
  return { font, size, paint, x, baseline, width, words: [...words, space], meaning };
}

type LinePart = GlyphRun | InlinePicture;

const linkOf = (part: LinePart | undefined) => (part && "artwork" in part ? part.link : part?.meaning.link);

/**
 * The runs and pictures of a line. If they belong to different elements, they are sorted as typed, since that is the
 * elements' order.
 */
function inReadingOrder({ runs, words, pictures }: LineFrame): readonly LinePart[] {
  const first = runs[0]?.meaning;
  const isOneElement =
    runs.length < 2 || runs.every(({ meaning }) => meaning.link === first?.link && meaning.lang === first?.lang);
  if (isOneElement && !pictures) return runs;
  const wordIndexes = new Map(words.map((word, index) => [word, index]));
  const indexOfPart = (part: LinePart) => {
    const word = "artwork" in part ? part.word : part.words[0];
    return (word && wordIndexes.get(word)) ?? 0;
  };
  return [...runs, ...(pictures ?? [])].sort((a, b) => indexOfPart(a) - indexOfPart(b));
}

/** A line's pictures, and the runs before, between and after them. */
function splitAtPictures(line: LineFrame): (readonly GlyphRun[] | InlinePicture)[] {
  if (!line.pictures) return [line.runs];
  const parts: (GlyphRun[] | InlinePicture)[] = [];
  for (const part of inReadingOrder(line)) {
    const last = parts.at(-1);
    if ("artwork" in part) parts.push(part);
    else if (Array.isArray(last)) last.push(part);
    else parts.push([part]);
  }
  return parts;
}

export class TaggingPainter extends CheckingPainter {
  protected override readonly keepsReadingOrder = true;
  private readonly tree = new StructureTree(this.file);
  private readonly tagger = new Tagger(this.tree, this.checker);
  /** The element whose marked content is open in the stream. */
  private markedElement: StructElement | undefined = undefined;
  /** For each line of the text that is being drawn, whether a space follows it. */
  private lineEndsInSpace = NO_LINES;
  private linesDrawn = 0;
  /** Whether the open element is made of several texts, like the number and the title in a table of contents. */
  private sharesElement = false;
  /**
   * The elements of links in artifacts. They must be in the tree too, and go at its end, where they split no paragraph.
   */
  private readonly artifactLinks: number[] = [];

  protected override endMarkedContent(): void {
    if (!this.markedElement) return;
    this.canvas.endText();
    this.canvas.out.ascii("EMC\n");
    this.markedElement = undefined;
  }

  private beginMarkedContent(element: StructElement, number: number): void {
    this.endMarkedContent();
    const { out } = this.canvas;
    if (element === ARTIFACT) out.ascii("/Artifact BMC\n");
    else out.ascii("/").ascii(element.type).ascii("<</MCID ").integer(number).ascii(">>BDC\n");
    this.markedElement = element;
  }

  private markAs(element: StructElement): void {
    if (element !== this.markedElement)
      this.beginMarkedContent(element, element === ARTIFACT ? 0 : this.tree.addContent(element));
  }

  protected override beforeDecoration(paint: Paint): void {
    super.beforeDecoration(paint);
    this.markAs(ARTIFACT);
  }

  protected override inForm(id: number, draw: () => void): PdfDictionary {
    return { StructParents: this.tree.inForm(id, draw) };
  }

  private ownerOf({ meaning: { link, lang } }: GlyphRun): StructElement {
    const { tree } = this;
    let owner = this.tagger.current;
    if (owner === ARTIFACT) return owner;
    if (link !== undefined) owner = tree.openChildOf(owner, "Link", link);
    if (lang === undefined || lang === this.conformance.info.lang) return owner;
    owner = tree.openChildOf(owner, "Span", lang);
    owner.entries = `/Lang(${lang})`;
    return owner;
  }

  protected override annotate(link: LinkArea, source: BoxFrame | LineFrame | PendingLineFrame): LinkAnnotation {
    const { tree, tagger } = this;
    const { target } = link;
    const { ref } = super.annotate(link, source);
    const isInArtifact = tagger.current === ARTIFACT;
    const linkElement = isInArtifact
      ? undefined
      : source.kind === "box"
        ? tagger.openLink
        : tree.openChildOf(tagger.current, "Link", target);
    const element = linkElement ?? new StructElement(this.file.reserveId(), "Link", tree.document, 0);
    const StructParent = tree.addAnnotation(element, ref);
    if (!linkElement) {
      this.artifactLinks.push(element.id);
      tree.complete(element);
    } else if (source.kind === "pending" && isNoteMark(target)) tagger.reserveNote(target);
    const runs = source.kind === "line" ? source.runs.filter(({ meaning }) => meaning.link === target) : [];
    const words =
      source.kind === "box" ? textOf(source) : runs.flatMap((run) => run.words.map(({ word }) => word.text)).join("");
    const alt = source.kind === "line" ? source.pictures?.find((picture) => picture.link === target)?.alt : undefined;
    const description = target.startsWith("#") ? words.trim() || alt || target.replace(/^#+/, "") : target;
    return { ref, entries: { StructParent, Contents: textString(description.slice(0, MAX_LINK_DESCRIPTION)) } };
  }

  /** Adds the annotations for a run that is a link, while the link's element is still open. */
  private addLinksOf(run: LinePart, next: LinePart | undefined, line: LineFrame, remainingLinks: Set<LinkArea>): void {
    const target = linkOf(run);
    for (const link of remainingLinks) {
      if (link.target !== target || link.x > run.x + run.width || link.x + link.width < run.x) continue;
      remainingLinks.delete(link);
      this.addLink(link, line);
    }
    const endsMark = target !== undefined && isNoteMark(target) && linkOf(next) !== target;
    if (endsMark && this.tagger.current !== ARTIFACT) this.tagger.reserveNote(target);
  }

  private takeLineEndsInSpace(): boolean {
    return this.linesDrawn < this.lineEndsInSpace.length
      ? this.lineEndsInSpace[this.linesDrawn++] === true
      : this.sharesElement;
  }

  private drawInline(picture: InlinePicture): void {
    this.markAs(this.tagger.addInline(picture, this.path, this.transform));
    super.drawPicture(picture, undefined);
    this.endMarkedContent();
  }

  protected override drawLine(line: LineFrame): void {
    const endsInSpace = this.takeLineEndsInSpace();
    const remainingLinks = line.links?.length ? new Set(line.links) : undefined;
    const runs = inReadingOrder(line);
    this.checkRuns(line);
    this.drawUnderText(line);
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (!run) break;
      if ("artwork" in run) this.drawInline(run);
      else {
        this.markAs(this.ownerOf(run));
        this.text.draw(endsInSpace && index === runs.length - 1 ? withTrailingSpace(run) : run);
      }
      if (remainingLinks) this.addLinksOf(run, runs[index + 1], line, remainingLinks);
    }
    if (line.inFront) this.drawRules(line.inFront);
  }

  /**
   * The MCIDs must be assigned now, before the line's text is known. So the line is split only at its pictures, and not
   * at its links.
   */
  protected override prepareDeferredLine({ draft }: PendingLineFrame): (line: LineFrame) => void {
    const { path, tagger } = this;
    const reserve = (owner: StructElement) => ({ owner, number: owner === ARTIFACT ? 0 : this.tree.addContent(owner) });
    const markedParts = (draft ? splitAtPictures(draft) : [[]]).map((part) =>
      reserve("artwork" in part ? tagger.addInline(part, path, this.transform) : tagger.current),
    );
    const endsInSpace = this.takeLineEndsInSpace();
    return (line) => {
      this.path = path;
      this.checkRuns(line);
      this.drawUnderText(line);
      for (const [index, part] of splitAtPictures(line).entries()) {
        const mark = markedParts[index];
        if (mark) this.beginMarkedContent(mark.owner, mark.number);
        if ("artwork" in part) super.drawPicture(part, undefined);
        else
          for (const run of part)
            this.text.draw(endsInSpace && run === line.runs.at(-1) ? withTrailingSpace(run) : run);
      }
      this.drawRules(line.inFront);
    };
  }

  protected override drawPicture(frame: PictureFrame, corners: RoundedCorners | undefined): void {
    this.markAs(frame.alt === "" ? ARTIFACT : this.tagger.current);
    super.drawPicture(frame, corners);
  }

  protected override drawBox(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    const { sharesElement, lineEndsInSpace, linesDrawn } = this;
    const depth = this.tagger.enter(frame, this.transform);
    this.lineEndsInSpace = frame.tag?.lineEndsInSpace ?? NO_LINES;
    this.linesDrawn = 0;
    this.sharesElement =
      this.tagger.current.holdsText && (sharesElement || (frame.role !== "text" && ungroup(frame.children).length > 1));
    if (frame.role === "inline") this.sharesElement = this.lineEndsInSpace[0] === true;
    super.drawBox(frame, corners);
    this.sharesElement = sharesElement;
    // The paragraph round an inline box goes on after it.
    this.lineEndsInSpace = lineEndsInSpace;
    this.linesDrawn = linesDrawn;
    this.tagger.leave(depth);
  }

  override paint(page: PageFrame): PaintedPage {
    const id = this.file.reserveId();
    this.tree.page = id;
    this.tagger.pageHeight = page.height;
    return { ...super.paint(page), id, extraEntries: `/StructParents ${this.tree.endContent()}\n/Tabs /S\n` };
  }

  override finish(): PdfDictionary {
    this.tagger.finish();
    const entries = super.finish();
    for (const id of this.artifactLinks) this.tree.document.kids.push(id);
    return { ...entries, MarkInfo: { Marked: true }, StructTreeRoot: this.tree.finish() };
  }
}
