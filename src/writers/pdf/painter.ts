// Frames to a page's content streams and links. The painters in `standards/` add to its protected methods.

import { invert } from "../../base/matrix.js";
import type { Paint } from "../../base/paint.js";
import { OPAQUE } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import type {
  BoxFrame,
  Frame,
  GroupFrame,
  LineFrame,
  LinkArea,
  PageFrame,
  PendingLineFrame,
  PictureFrame,
  RuleFrame,
} from "../../frame/frame.js";
import type { PageTransform, RoundedCorners } from "../../frame/group.js";
import {
  enterGroup,
  isClickable,
  isTranslation,
  linkOnPage,
  movedCorners,
  NO_TRANSFORM,
  transformRect,
} from "../../frame/group.js";
import { Canvas, GRID } from "./canvas.js";
import { clampCoordinate } from "./drawing-sheet.js";
import type { PdfFile } from "./file.js";
import type { Navigator } from "./navigation.js";
import { type Entries, Ref, thousandths } from "./objects.js";
import { drawPicture } from "./picture.js";
import type { Resources } from "./resources.js";
import { drawBackground, drawBorder, drawRule, fillRect, rectPath, withinCorners } from "./shapes.js";
import { TextPainter } from "./text.js";

/** A link's annotation, before it is written. */
export interface Annotation {
  readonly ref: Ref;
  readonly entries: Entries | undefined;
}

/** A line that has its place among a page's content streams, and waits for its number. */
interface Waiting {
  readonly settle: PendingLineFrame["resolve"];
  readonly id: number;
  readonly links: readonly Annotation[] | undefined;
  readonly pageHeight: number;
  /** The groups round the line, and the canvas's translation there. */
  readonly transform: PageTransform;
  readonly dx: number;
  readonly dy: number;
  /** Inside a transparency group, the line is a form XObject with this dictionary, and not a stream of the page. */
  readonly form: Entries | undefined;
  readonly draw: ((line: LineFrame) => void) | undefined;
}

export interface PaintedPage {
  /** The page's own number as an object, if the painter had to know it. */
  readonly id: number | undefined;
  readonly streams: readonly number[];
  readonly links: readonly number[];
  /** More of the page's dictionary. */
  readonly source: string;
}

/** When the page count comes, a long document has a line waiting on every page. They leave in small parts. */
const LINES_AT_ONCE = 500;

export class Painter {
  protected readonly file: PdfFile;
  protected readonly canvas: Canvas;
  protected readonly text: TextPainter;
  private waiting: Waiting[] = [];
  /** How many of those have been written. */
  private settled = 0;
  /** Of the page that is being painted. */
  private streams: number[] = [];
  private links: number[] = [];
  private pageHeight = 0;
  private pageWidth = 0;
  /** The groups round the frame that is being drawn. */
  protected transform = NO_TRANSFORM;

  constructor(
    protected readonly resources: Resources,
    private readonly navigator: Navigator,
  ) {
    this.file = resources.file;
    this.canvas = new Canvas(resources);
    this.text = new TextPainter(this.canvas);
  }

  /** Hears that a rule, a background or a border is to be drawn. */
  protected ornament(_paint: Paint): void {}

  /** Ends any marked content, which must not reach past a stream's end or across a saved state's edge. */
  protected endMark(): void {}

  /** What draws a line once its number has come, if that is not simply `drawInk`. */
  protected defer(_frame: PendingLineFrame): Waiting["draw"] {
    return undefined;
  }

  /** Calls `draw`, which draws the content of the form XObject `id`, and returns more entries for that form's dictionary. */
  protected inForm(_id: number, draw: () => void): Entries {
    draw();
    return {};
  }

  protected annotate(_link: LinkArea, _source: BoxFrame | LineFrame | PendingLineFrame): Annotation {
    return { ref: this.file.reserve(), entries: undefined };
  }

  protected addLink(link: LinkArea, source: BoxFrame | LineFrame): void {
    const area = linkOnPage(link, this.transform);
    if (!isClickable(area, this.transform)) return;
    const { ref, entries } = this.annotate(link, source);
    this.links.push(this.navigator.writeLink(area, this.pageHeight, ref, entries).id);
  }

  private startStream(pageHeight: number, first: boolean): void {
    this.canvas.start(pageHeight, first);
    this.text.reset();
  }

  /** The stream so far. */
  private endStream(): Uint8Array {
    this.endMark();
    return this.canvas.finish();
  }

  private writeStream(): void {
    const data = this.endStream();
    if (data.length > 0) this.streams.push(this.file.writeContent(data));
  }

  protected drawRules(rules: readonly RuleFrame[] | undefined): void {
    for (const rule of rules ?? []) {
      this.ornament(rule.paint);
      drawRule(this.canvas, rule);
    }
  }

  protected drawInk({ behind, runs, pictures, inFront }: LineFrame): void {
    if (behind) this.drawRules(behind);
    if (pictures) for (const picture of pictures) this.drawPicture(picture, undefined);
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (run) this.text.draw(run);
    }
    if (inFront) this.drawRules(inFront);
  }

  protected drawLine(line: LineFrame): void {
    this.drawInk(line);
    if (line.links) for (const link of line.links) this.addLink(link, line);
  }

  /** A line that cannot be drawn yet gets a stream of its own between two others, so the reading order holds. */
  private drawLate(frame: PendingLineFrame): void {
    const line = frame.resolve();
    if (line) {
      this.drawLine(line);
      return;
    }
    const { canvas, transform, pageHeight } = this;
    const isInForm = transform.opacity < 1;
    if (isInForm) this.endMark();
    else this.writeStream();
    const id = this.file.reserveId();
    let draw: Waiting["draw"];
    const defer = () => {
      draw = this.defer(frame);
    };
    let form: Entries | undefined;
    if (isInForm) {
      form = { ...this.formEntries(), ...this.inForm(id, defer) };
      this.drawForm(new Ref(id), OPAQUE);
    } else {
      defer();
      this.streams.push(id);
      this.startStream(pageHeight, false);
    }
    const links = frame.links?.map((link) => this.annotate(link, frame));
    for (const { ref } of links ?? []) this.links.push(ref.id);
    this.waiting.push({
      settle: frame.resolve,
      id,
      links,
      pageHeight,
      transform,
      dx: canvas.dx,
      dy: canvas.dy,
      form,
      draw,
    });
  }

  /** The dictionary of a form XObject (ISO 32000, 8.10) that is drawn here, and may paint anywhere on the page. */
  private formEntries(): Entries {
    const { canvas, pageWidth, pageHeight } = this;
    const page = transformRect({ x: 0, y: 0, width: pageWidth, height: pageHeight }, invert(this.transform.matrix));
    const corners = [
      canvas.across(page.x),
      canvas.up(page.y + page.height),
      canvas.across(page.x + page.width),
      canvas.up(page.y),
    ];
    // Content that is scaled to nothing has no finite bounds, and shows nothing.
    const BBox = corners.map((value) => thousandths((clampCoordinate(value) * POINT) / GRID));
    return { Type: "XObject", Subtype: "Form", BBox, Resources: this.resources.ref };
  }

  private drawForm(form: Ref, alpha: number): void {
    const { canvas } = this;
    canvas.saved(() => {
      canvas.setAlpha(alpha);
      canvas.out.ascii(`/${this.resources.name("XObject", `form ${form.id}`, () => form)} Do\n`);
    });
  }

  /** Draws frames as a transparency group (ISO 32000, 11.6.6), so that they fade as one. */
  private drawFaded(frames: readonly Frame[], opacity: number, corners: RoundedCorners | undefined): void {
    const ref = this.file.reserve();
    let entries: Entries = {};
    this.text.reset();
    const content = this.canvas.capture(() => {
      entries = this.inForm(ref.id, () => this.draw(frames, corners));
      this.endMark();
    });
    this.file.writeStream({ ...this.formEntries(), Group: { S: "Transparency", I: true }, ...entries }, content, ref);
    this.drawForm(ref, Math.round(opacity * OPAQUE));
  }

  private drawGroup(frame: GroupFrame, outerCorners: RoundedCorners | undefined): void {
    const { canvas, transform } = this;
    const { matrix, origin, clip, opacity, children } = frame;
    const onlyMoves = isTranslation(matrix);
    const [dx, dy] = onlyMoves ? [matrix[4], matrix[5]] : [0, 0];
    const corners = onlyMoves ? outerCorners && movedCorners(outerCorners, -dx, -dy) : undefined;
    this.transform = enterGroup(transform, frame);
    canvas.dx += dx;
    canvas.dy += dy;
    if (onlyMoves && !clip && opacity === 1) this.draw(children, corners);
    else {
      this.endMark();
      canvas.saved(() => {
        if (!onlyMoves) canvas.transformAbout(origin, matrix);
        if (clip) rectPath(canvas, clip).ascii("W n\n");
        if (opacity < 1) this.drawFaded(children, opacity, corners);
        else this.draw(children, corners);
        this.endMark();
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
    const { background, border, radius } = decoration;
    if (navigation?.link) this.addLink({ ...frame, target: navigation.link }, frame);
    if (background) {
      this.ornament(background);
      withinCorners(canvas, frame, corners, () => drawBackground(canvas, frame, decoration));
    }
    this.draw(children, radius ? { rect: frame, radius } : corners);
    if (!border) return;
    for (const side of [border.top, border.right, border.bottom, border.left])
      if (side.width > 0) this.ornament(side.paint);
    withinCorners(canvas, frame, corners, () => drawBorder(canvas, frame, decoration));
  }

  protected drawBox(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    if (frame.decoration || frame.navigation) this.drawDecorated(frame, corners);
    else this.draw(frame.children, corners);
  }

  protected drawPicture(frame: PictureFrame, corners: RoundedCorners | undefined): void {
    withinCorners(this.canvas, frame, corners, () => drawPicture(this.canvas, frame));
  }

  private drawCut(rule: RuleFrame, corners: RoundedCorners): void {
    withinCorners(this.canvas, rule, corners, () => fillRect(this.canvas, rule, rule.paint));
  }

  private draw(frames: readonly Frame[], corners: RoundedCorners | undefined): void {
    for (let index = 0; index < frames.length; index++) {
      const frame = frames[index];
      if (!frame) break;
      if (frame.kind === "line") this.drawLine(frame);
      else if (frame.kind === "box") this.drawBox(frame, corners);
      else if (frame.kind === "group") this.drawGroup(frame, corners);
      else if (frame.kind === "pending") this.drawLate(frame);
      else if (frame.kind === "picture") this.drawPicture(frame, corners);
      else {
        this.ornament(frame.paint);
        if (corners) this.drawCut(frame, corners);
        else fillRect(this.canvas, frame, frame.paint);
      }
    }
  }

  paint({ width, height, background, regions }: PageFrame): PaintedPage {
    this.streams = [];
    this.links = [];
    this.pageHeight = height;
    this.pageWidth = width;
    this.startStream(height, true);
    if (background) {
      this.ornament(background);
      fillRect(this.canvas, { x: 0, y: 0, width, height }, background);
    }
    this.draw(regions, undefined);
    this.writeStream();
    return { id: undefined, streams: this.streams, links: this.links, source: "" };
  }

  /** Writes some of the waiting lines, up to the first that is not ready, and says how many. */
  settle(): number {
    let count = 0;
    for (let next = this.waiting[this.settled]; next && count < LINES_AT_ONCE; next = this.waiting[++this.settled]) {
      const { id, links, pageHeight, transform, form, draw } = next;
      const line = next.settle();
      if (!line) break;
      count++;
      this.startStream(pageHeight, false);
      this.canvas.dx = next.dx;
      this.canvas.dy = next.dy;
      if (draw) draw(line);
      else this.drawInk(line);
      this.canvas.dx = this.canvas.dy = 0;
      if (form) this.file.writeStream(form, this.endStream(), new Ref(id));
      else this.file.writeContent(this.endStream(), id);
      for (const [index, { ref, entries }] of links?.entries() ?? []) {
        const link = line.links?.[index];
        if (link) this.navigator.writeLink(linkOnPage(link, transform), pageHeight, ref, entries);
      }
    }
    if (2 * this.settled >= this.waiting.length) {
      this.waiting = this.waiting.slice(this.settled);
      this.settled = 0;
    }
    return count;
  }

  /** Writes what the painter has kept until the end, and gives its entries for the catalogue. */
  finish(): Entries {
    if (this.waiting.length > 0) throw new Error("A page number was still unknown after the last page.");
    return {};
  }
}
