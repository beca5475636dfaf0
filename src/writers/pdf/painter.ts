// Turns the frames of a page into content streams and link annotations.
//
// The painter goes through the frames in reading order, unless `inPaintOrder` has moved some. A group that only moves its
// children becomes an offset on the canvas. Any other group saves the graphics state and sets a matrix, a clip or an
// opacity. The subclasses in `standards/` override the protected methods to add checks and tags.

import type { Paint } from "../../base/paint.js";
import { OPAQUE } from "../../base/paint.js";
import { isPlainBorder } from "../../frame/corners.js";
import type {
  BoxFrame,
  Frame,
  GroupFrame,
  LineFrame,
  LinkArea,
  PageFrame,
  PendingLineFrame,
  PictureFrame,
  Rect,
  RuleFrame,
} from "../../frame/frame.js";
import { countBackgrounds, FLAG, hasPaintOrder } from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import { enterGroup, isClickable, isTranslation, linkOnPage, movedCorners, NO_TRANSFORM } from "../../frame/group.js";
import { inPaintOrder } from "../../frame/paint-order.js";
import { borderPictures, rulePictures } from "../../picture/box/border.js";
import { shadowPictures } from "../../picture/box/box-shadow.js";
import { textShadowPictures } from "../../picture/box/text-shadow.js";
import { Canvas } from "./canvas.js";
import { type DeferredLine, DeferredLines } from "./deferred-lines.js";
import type { PdfFile } from "./file.js";
import { drawForm, pageSizedForm } from "./form.js";
import type { LinkAnnotation, NavigationWriter } from "./navigation.js";
import { type PdfDictionary, Ref } from "./objects.js";
import { drawPicture } from "./picture.js";
import type { Resources } from "./resources.js";
import { drawBackground, drawBorder, drawRule, fillRect, rectPath, roundedPath, withinCorners } from "./shapes.js";
import { TextPainter } from "./text.js";

export interface PaintedPage {
  /** The page's object number, if the painter had to reserve it. Tags refer to their page. */
  readonly id: number | undefined;
  readonly streams: readonly number[];
  readonly links: readonly number[];
  /** More entries for the page's dictionary, in PDF syntax. */
  readonly extraEntries: string;
}

/** PDF/A allows 28 nested saved states in a stream. A group that lies deeper than this goes into a form of its own. */
const MAX_NESTED_GROUPS = 16;

export class Painter {
  protected readonly file: PdfFile;
  protected readonly canvas: Canvas;
  protected readonly text: TextPainter;
  private readonly deferred = new DeferredLines();
  /** The object numbers of the current page's content streams and links. */
  private streams: number[] = [];
  private links: number[] = [];
  private pageHeight = 0;
  private pageRect: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** The groups round the frame that is being drawn. */
  protected transform = NO_TRANSFORM;
  /** How many of those have saved the graphics state in the current stream, and whether that stream is a form's. */
  private nestedGroups = 0;
  private isInForm = false;
  /** Whether frames must be visited in reading order. One that is painted out of that order then goes into a form. */
  protected readonly keepsReadingOrder: boolean = false;
  private readonly formsByKey = new WeakMap<object, Ref>();

  constructor(
    protected readonly resources: Resources,
    private readonly navigationWriter: NavigationWriter,
  ) {
    this.file = resources.file;
    this.canvas = new Canvas(resources);
    this.text = new TextPainter(this.canvas);
  }

  /** Called before a rule, a background or a border is drawn. */
  protected beforeDecoration(_paint: Paint): void {}

  /** Ends any open marked content. It must not cross the end of a stream, or the edge of a saved graphics state. */
  protected endMarkedContent(): void {}

  /** Called at the place of a pending line. A subclass may return a function that draws the line later. */
  protected prepareDeferredLine(_frame: PendingLineFrame): DeferredLine["draw"] {
    return undefined;
  }

  /** Calls `draw`, which draws the content of the form XObject `id`, and returns more entries for that form's dictionary. */
  protected inForm(_id: number, draw: () => void): PdfDictionary {
    draw();
    return {};
  }

  /** Reserves an object for a link's annotation. `_source` is the frame that has the link. */
  protected annotate(_link: LinkArea, _source: BoxFrame | LineFrame | PendingLineFrame): LinkAnnotation {
    return { ref: this.file.reserve(), entries: undefined };
  }

  protected addLink(link: LinkArea, source: BoxFrame | LineFrame): void {
    const area = linkOnPage(link, this.transform);
    if (!isClickable(area, this.transform)) return;
    const { ref, entries } = this.annotate(link, source);
    this.links.push(this.navigationWriter.writeLink(area, this.pageHeight, ref, entries).id);
  }

  private startStream(pageHeight: number, first: boolean): void {
    this.canvas.start(pageHeight, first);
    this.text.reset();
  }

  /** Ends the current stream, and returns its bytes. */
  private endStream(): Uint8Array {
    this.endMarkedContent();
    return this.canvas.finish();
  }

  private writeStream(): void {
    const data = this.endStream();
    if (data.length > 0) this.streams.push(this.file.writeContent(data));
  }

  protected drawRules(rules: LineFrame["behind"]): void {
    for (const rule of rules ?? []) {
      if (rule.kind === "box") this.drawDecorated(rule, undefined);
      else this.drawRuleFrame(rule, undefined);
    }
  }

  protected drawUnderText({ behind, runs }: LineFrame): void {
    if (behind) this.drawRules(behind);
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (run?.meaning.shadows) this.draw(textShadowPictures(run), undefined);
    }
  }

  protected drawLineContent(line: LineFrame): void {
    const { runs, pictures, inFront } = line;
    this.drawUnderText(line);
    if (pictures) for (const picture of pictures) this.drawPicture(picture, undefined);
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (run) this.text.draw(run);
    }
    if (inFront) this.drawRules(inFront);
  }

  protected drawLine(line: LineFrame): void {
    this.drawLineContent(line);
    if (line.links) for (const link of line.links) this.addLink(link, line);
  }

  /** Reserves the line's place in the page, if its text is not known yet. `deferred-lines.ts` explains how. */
  private drawPendingLine(frame: PendingLineFrame): void {
    const line = frame.resolve();
    if (line) {
      this.drawLine(line);
      return;
    }
    const { canvas, transform, pageHeight, isInForm } = this;
    if (isInForm) this.endMarkedContent();
    else this.writeStream();
    const id = this.file.reserveId();
    let draw: DeferredLine["draw"];
    const prepare = () => {
      draw = this.prepareDeferredLine(frame);
    };
    let form: PdfDictionary | undefined;
    if (isInForm) {
      form = { ...pageSizedForm(canvas, this.pageRect, transform), ...this.inForm(id, prepare) };
      drawForm(canvas, new Ref(id), OPAQUE);
    } else {
      prepare();
      this.streams.push(id);
      this.startStream(pageHeight, false);
    }
    const links = frame.links?.map((link) => this.annotate(link, frame));
    for (const { ref } of links ?? []) this.links.push(ref.id);
    const { dx, dy } = canvas;
    this.deferred.add({ resolve: frame.resolve, id, links, pageHeight, transform, dx, dy, form, draw });
  }

  private writeDeferredLine(deferred: DeferredLine, line: LineFrame): void {
    const { id, links, pageHeight, transform, form, draw } = deferred;
    const { canvas } = this;
    this.startStream(pageHeight, false);
    canvas.dx = deferred.dx;
    canvas.dy = deferred.dy;
    if (draw) draw(line);
    else this.drawLineContent(line);
    canvas.dx = canvas.dy = 0;
    if (form) this.file.writeStream(form, this.endStream(), new Ref(id));
    else this.file.writeContent(this.endStream(), id);
    for (const [index, { ref, entries }] of links?.entries() ?? []) {
      const link = line.links?.[index];
      if (link) this.navigationWriter.writeLink(linkOnPage(link, transform), pageHeight, ref, entries);
    }
  }

  /** Writes frames as a form. With an opacity it is a transparency group (ISO 32000, 11.6.6), so that they fade as one. */
  private writeForm(
    frames: readonly Frame[],
    opacity: number,
    corners?: RoundedCorners,
    ref = this.file.reserve(),
  ): Ref {
    const { canvas, nestedGroups, isInForm } = this;
    [this.nestedGroups, this.isInForm] = [0, true];
    let entries: PdfDictionary = {};
    this.text.reset();
    const content = canvas.capture(() => {
      entries = this.inForm(ref.id, () => this.draw(frames, corners));
      this.endMarkedContent();
    });
    const form = pageSizedForm(canvas, this.pageRect, this.transform);
    const Group = opacity < 1 ? { S: "Transparency", I: true } : undefined;
    [this.nestedGroups, this.isInForm] = [nestedGroups, isInForm];
    this.file.writeStream({ ...form, Group, ...entries }, content, ref);
    return ref;
  }

  /** A frame that is painted out of the reading order is written at one of its two places, and drawn at the other. */
  private drawMoved(key: object, frames: readonly Frame[], corners: RoundedCorners | undefined): void {
    const ref = this.formsByKey.get(key) ?? this.file.reserve();
    this.formsByKey.set(key, ref);
    this.endMarkedContent();
    if (frames.length > 0) this.writeForm(frames, 1, corners, ref);
    else drawForm(this.canvas, ref, OPAQUE);
    this.text.reset();
  }

  /** A fill in a group that rotates or scales is not clipped to the rounded corners of a box outside the group. */
  private drawGroup(frame: GroupFrame, outerCorners: RoundedCorners | undefined): void {
    const { canvas, transform } = this;
    const { matrix, origin, clip, clipRadius, opacity, children } = frame;
    const onlyMoves = isTranslation(matrix);
    const [dx, dy] = onlyMoves ? [matrix[4], matrix[5]] : [0, 0];
    const corners = onlyMoves ? outerCorners && movedCorners(outerCorners, -dx, -dy) : undefined;
    this.transform = enterGroup(transform, frame);
    canvas.dx += dx;
    canvas.dy += dy;
    if (frame.formKey) this.drawMoved(frame.formKey, children, corners);
    else if (onlyMoves && !clip && opacity === 1) this.draw(children, corners);
    else {
      this.endMarkedContent();
      canvas.withSavedState(() => {
        if (!onlyMoves) canvas.transformAbout(origin, matrix);
        if (frame.clipPolygon)
          for (const [at, point] of frame.clipPolygon.entries()) canvas.point(...point).ascii(at === 0 ? "m " : "l ");
        else if (clip && clipRadius) roundedPath(canvas, clip, clipRadius);
        else if (clip) rectPath(canvas, clip);
        if (clip) canvas.out.ascii("W n\n");
        this.nestedGroups++;
        if (opacity < 1 || this.nestedGroups > MAX_NESTED_GROUPS)
          drawForm(canvas, this.writeForm(children, opacity, corners), Math.round(opacity * OPAQUE));
        else this.draw(children, corners);
        this.nestedGroups--;
        this.endMarkedContent();
      });
      this.text.reset();
    }
    canvas.dx -= dx;
    canvas.dy -= dy;
    this.transform = transform;
  }

  private drawDecorated(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    const { canvas } = this;
    const { decoration = {}, navigation, children } = frame;
    const { background, radius } = decoration;
    if (navigation?.link) this.addLink({ ...frame, target: navigation.link }, frame);
    if (decoration.shadows) for (const shadow of shadowPictures(frame, decoration)) this.drawPicture(shadow, undefined);
    if (background) {
      this.beforeDecoration(background);
      withinCorners(canvas, frame, corners, () => drawBackground(canvas, frame, decoration));
    }
    const own = radius ? { rect: frame, radius } : corners;
    const followsCss = (frame.flags & FLAG.isCssBox) !== 0;
    const count = followsCss || decoration.shadows ? countBackgrounds(children) : 0;
    if (count > 0) this.draw(children.slice(0, count), own);
    if (decoration.shadows) this.draw(shadowPictures(frame, decoration, true), undefined);
    // In CSS, the content lies on the border, and the corners do not clip it.
    if (followsCss) this.drawBorder(frame, corners);
    this.draw(count > 0 ? children.slice(count) : children, followsCss ? corners : own);
    if (!followsCss) this.drawBorder(frame, corners);
  }

  private drawBorder(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    const { canvas } = this;
    const { decoration = {} } = frame;
    const { border, radius } = decoration;
    if (!border) return;
    if (!isPlainBorder(border, radius, (frame.flags & FLAG.isCssBox) !== 0)) {
      for (const picture of borderPictures(frame, border, radius)) this.drawPicture(picture, corners);
      return;
    }
    for (const side of [border.top, border.right, border.bottom, border.left])
      if (side.width > 0) this.beforeDecoration(side.paint);
    withinCorners(canvas, frame, corners, () => drawBorder(canvas, frame, decoration));
  }

  protected drawBox(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    if (frame.decoration || frame.navigation) this.drawDecorated(frame, corners);
    else this.draw(frame.children, corners);
  }

  protected drawPicture(frame: PictureFrame, corners: RoundedCorners | undefined): void {
    withinCorners(this.canvas, frame, corners, () => drawPicture(this.canvas, frame));
  }

  private drawRuleInCorners(rule: RuleFrame, corners: RoundedCorners): void {
    withinCorners(this.canvas, rule, corners, () => fillRect(this.canvas, rule, rule.paint));
  }

  private drawRuleFrame(rule: RuleFrame, corners: RoundedCorners | undefined): void {
    if (rule.style) {
      for (const picture of rulePictures(rule)) this.drawPicture(picture, corners);
      return;
    }
    this.beforeDecoration(rule.paint);
    if (corners) this.drawRuleInCorners(rule, corners);
    else drawRule(this.canvas, rule);
  }

  private draw(frames: readonly Frame[], corners: RoundedCorners | undefined): void {
    for (let index = 0; index < frames.length; index++) {
      const frame = frames[index];
      if (!frame) break;
      if (frame.kind === "line") this.drawLine(frame);
      else if (frame.kind === "box") this.drawBox(frame, corners);
      else if (frame.kind === "rule") this.drawRuleFrame(frame, corners);
      else if (frame.kind === "group") this.drawGroup(frame, corners);
      else if (frame.kind === "pending") this.drawPendingLine(frame);
      else this.drawPicture(frame, corners);
    }
  }

  paint({ width, height, background, regions }: PageFrame): PaintedPage {
    this.streams = [];
    this.links = [];
    this.pageHeight = height;
    this.pageRect = { x: 0, y: 0, width, height };
    this.startStream(height, true);
    if (background) {
      this.beforeDecoration(background);
      fillRect(this.canvas, this.pageRect, background);
    }
    this.draw(hasPaintOrder(regions) ? inPaintOrder(regions, this.keepsReadingOrder) : regions, undefined);
    this.writeStream();
    return { id: undefined, streams: this.streams, links: this.links, extraEntries: "" };
  }

  /** Writes a batch of the deferred lines whose text is known by now, and returns how many it wrote. */
  writeReadyLines(): number {
    return this.deferred.takeReady((deferred, line) => this.writeDeferredLine(deferred, line));
  }

  /** Writes what had to wait for the last page, and returns more entries for the catalogue. */
  finish(): PdfDictionary {
    if (!this.deferred.isEmpty) throw new Error("A page number was still unknown after the last page.");
    return {};
  }
}
