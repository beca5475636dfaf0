// Marks all that it draws (ISO 32000, 14.6), as the content of an element or as an artifact.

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
import { type Entries, textString } from "../objects.js";
import type { Annotation, PaintedPage } from "../painter.js";
import { CheckedPainter } from "./checked-painter.js";
import { Element, Structure } from "./structure.js";
import { ARTIFACT, Tagger, textOf } from "./tagger.js";

const LONGEST_DESCRIPTION = 300;
const NONE: readonly boolean[] = [];

/** In text, only the mark of a footnote leads to an anchor that layout made. */
const isNoteMark = (target: string) => target.startsWith("##");

/** The run with the space that ended its line, without which a screen reader would join two words. */
function withSpace(run: GlyphRun): GlyphRun {
  const { font, size, paint, x, baseline, width, words, meaning } = run;
  const { blank } = font;
  if (!blank || words.some(({ word }) => isRightToLeft(word))) return run;
  const space = { word: plainWord(" ", [blank], undefined, blank.advance), gap: 0 };
  return { font, size, paint, x, baseline, width, words: [...words, space], meaning };
}

type LinePart = GlyphRun | InlinePicture;

const linkOf = (part: LinePart | undefined) => (part && "artwork" in part ? part.link : part?.meaning.link);

/** Parts of different elements are drawn in the order typed, since that is the order of those elements. */
function inReadingOrder({ runs, words, pictures }: LineFrame): readonly LinePart[] {
  const first = runs[0]?.meaning;
  const isOne =
    runs.length < 2 || runs.every(({ meaning }) => meaning.link === first?.link && meaning.lang === first?.lang);
  if (isOne && !pictures) return runs;
  const places = new Map(words.map((word, index) => [word, index]));
  const placeOf = (part: LinePart) => {
    const word = "artwork" in part ? part.word : part.words[0];
    return (word && places.get(word)) ?? 0;
  };
  return [...runs, ...(pictures ?? [])].sort((a, b) => placeOf(a) - placeOf(b));
}

/** A line's pictures, and the runs before, between and after them. */
function cutAtPictures(line: LineFrame): (readonly GlyphRun[] | InlinePicture)[] {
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

export class TaggedPainter extends CheckedPainter {
  private readonly tree = new Structure(this.file);
  private readonly tagger = new Tagger(this.tree, this.audit);
  /** Whose marked content is open in the stream. */
  private marked: Element | undefined = undefined;
  /** For the lines of the text that is being drawn, and how many of them are done. */
  private spaced = NONE;
  private lines = 0;
  /** Whether several texts make up the open element, as a number and a title do a line of the contents. */
  private sharesElement = false;
  /** Links in artifacts must be in the tree too. They come at its end, where they cut no paragraph in two. */
  private readonly strays: number[] = [];

  protected override endMark(): void {
    if (!this.marked) return;
    this.canvas.close();
    this.canvas.out.ascii("EMC\n");
    this.marked = undefined;
  }

  private startMark(element: Element, number: number): void {
    this.endMark();
    const { out } = this.canvas;
    if (element === ARTIFACT) out.ascii("/Artifact BMC\n");
    else out.ascii("/").ascii(element.type).ascii("<</MCID ").integer(number).ascii(">>BDC\n");
    this.marked = element;
  }

  private mark(element: Element): void {
    if (element !== this.marked) this.startMark(element, element === ARTIFACT ? 0 : this.tree.addContent(element));
  }

  protected override ornament(paint: Paint): void {
    super.ornament(paint);
    this.mark(ARTIFACT);
  }

  protected override inForm(id: number, draw: () => void): Entries {
    return { StructParents: this.tree.inForm(id, draw) };
  }

  private ownerOf({ meaning: { link, lang } }: GlyphRun): Element {
    const { tree } = this;
    let owner = this.tagger.current;
    if (owner === ARTIFACT) return owner;
    if (link !== undefined) owner = tree.hold(owner, "Link", link);
    if (lang === undefined || lang === this.claim.info.lang) return owner;
    owner = tree.hold(owner, "Span", lang);
    owner.entries = `/Lang(${lang})`;
    return owner;
  }

  protected override annotate(link: LinkArea, source: BoxFrame | LineFrame | PendingLineFrame): Annotation {
    const { tree, tagger } = this;
    const { target } = link;
    const { ref } = super.annotate(link, source);
    const isStray = tagger.current === ARTIFACT;
    const own = isStray
      ? undefined
      : source.kind === "box"
        ? tagger.openLink
        : tree.hold(tagger.current, "Link", target);
    const element = own ?? new Element(this.file.reserveId(), "Link", tree.document, 0);
    const StructParent = tree.addAnnotation(element, ref);
    if (!own) {
      this.strays.push(element.id);
      tree.complete(element);
    } else if (source.kind === "pending" && isNoteMark(target)) tagger.expectNote(target);
    const runs = source.kind === "line" ? source.runs.filter(({ meaning }) => meaning.link === target) : [];
    const words =
      source.kind === "box" ? textOf(source) : runs.flatMap((run) => run.words.map(({ word }) => word.text)).join("");
    const alt = source.kind === "line" ? source.pictures?.find((picture) => picture.link === target)?.alt : undefined;
    const description = target.startsWith("#") ? words.trim() || alt || target.replace(/^#+/, "") : target;
    return { ref, entries: { StructParent, Contents: textString(description.slice(0, LONGEST_DESCRIPTION)) } };
  }

  /** Adds the annotations for a run that is a link, while the link's element is still open. */
  private addLinksOf(run: LinePart, next: LinePart | undefined, line: LineFrame, left: Set<LinkArea>): void {
    const target = linkOf(run);
    for (const link of left) {
      if (link.target !== target || link.x > run.x + run.width || link.x + link.width < run.x) continue;
      left.delete(link);
      this.addLink(link, line);
    }
    const endsMark = target !== undefined && isNoteMark(target) && linkOf(next) !== target;
    if (endsMark && this.tagger.current !== ARTIFACT) this.tagger.expectNote(target);
  }

  private nextIsSpaced(): boolean {
    return this.lines < this.spaced.length ? this.spaced[this.lines++] === true : this.sharesElement;
  }

  private drawInline(picture: InlinePicture): void {
    this.mark(this.tagger.addInline(picture, this.path, this.transform));
    super.drawPicture(picture, undefined);
    this.endMark();
  }

  protected override drawLine(line: LineFrame): void {
    const isSpaced = this.nextIsSpaced();
    const left = line.links?.length ? new Set(line.links) : undefined;
    const runs = inReadingOrder(line);
    this.checkRuns(line);
    if (line.behind) this.drawRules(line.behind);
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (!run) break;
      if ("artwork" in run) this.drawInline(run);
      else {
        this.mark(this.ownerOf(run));
        this.text.draw(isSpaced && index === runs.length - 1 ? withSpace(run) : run);
      }
      if (left) this.addLinksOf(run, runs[index + 1], line, left);
    }
    if (line.inFront) this.drawRules(line.inFront);
  }

  /** The page's marks are numbered now, so a line that comes later is cut only at its pictures, whatever links it has. */
  protected override defer({ draft }: PendingLineFrame): (line: LineFrame) => void {
    const { path, tagger } = this;
    const reserve = (owner: Element) => ({ owner, number: owner === ARTIFACT ? 0 : this.tree.addContent(owner) });
    const marks = (draft ? cutAtPictures(draft) : [[]]).map((part) =>
      reserve("artwork" in part ? tagger.addInline(part, path, this.transform) : tagger.current),
    );
    const isSpaced = this.nextIsSpaced();
    return (line) => {
      this.path = path;
      this.checkRuns(line);
      this.drawRules(line.behind);
      for (const [index, part] of cutAtPictures(line).entries()) {
        const mark = marks[index];
        if (mark) this.startMark(mark.owner, mark.number);
        if ("artwork" in part) super.drawPicture(part, undefined);
        else for (const run of part) this.text.draw(isSpaced && run === line.runs.at(-1) ? withSpace(run) : run);
      }
      this.drawRules(line.inFront);
    };
  }

  protected override drawPicture(frame: PictureFrame, corners: RoundedCorners | undefined): void {
    this.mark(frame.alt === "" ? ARTIFACT : this.tagger.current);
    super.drawPicture(frame, corners);
  }

  protected override drawBox(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    const { sharesElement } = this;
    const depth = this.tagger.enter(frame, this.transform);
    this.spaced = frame.tag?.lineEndsInSpace ?? NONE;
    this.lines = 0;
    this.sharesElement =
      this.tagger.current.isText && (sharesElement || (frame.role !== "text" && ungroup(frame.children).length > 1));
    super.drawBox(frame, corners);
    this.sharesElement = sharesElement;
    this.tagger.leave(depth);
  }

  override paint(page: PageFrame): PaintedPage {
    const id = this.file.reserveId();
    this.tree.page = id;
    this.tagger.pageHeight = page.height;
    return { ...super.paint(page), id, source: `/StructParents ${this.tree.endContent()}\n/Tabs /S\n` };
  }

  override finish(): Entries {
    this.tagger.finish();
    const entries = super.finish();
    for (const id of this.strays) this.tree.document.kids.push(id);
    return { ...entries, MarkInfo: { Marked: true }, StructTreeRoot: this.tree.finish() };
  }
}
