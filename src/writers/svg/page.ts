// Writes the frames of one page as an SVG. They are drawn in the same order as in the PDF.

import { about } from "../../base/matrix.js";
import { toPoints } from "../../base/units.js";
import { isPlainBorder } from "../../frame/corners.js";
import type {
  BoxFrame,
  Frame,
  GroupFrame,
  LineFrame,
  LinkArea,
  PageFrame,
  PictureFrame,
  Rect,
} from "../../frame/frame.js";
import { countBackgrounds, FLAG, hasPaintOrder } from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import { isTranslation } from "../../frame/group.js";
import { inPaintOrder } from "../../frame/paint-order.js";
import { borderPictures, rulePictures } from "../../picture/box/border.js";
import { shadowPictures } from "../../picture/box/box-shadow.js";
import { textShadowPictures } from "../../picture/box/text-shadow.js";
import { paintAttributes } from "./color.js";
import { SvgDefinitions } from "./definitions.js";
import { defineDrawing, invisibleTextIn } from "./drawing.js";
import { defineRaster } from "./raster.js";
import { backgroundElement, borderElement, filledRect, roundedRectPath, ruleElement, withinCorners } from "./shapes.js";
import { GlyphWriter, invisibleText } from "./text.js";
import { element, escapeXml, matrix, rectInPoints } from "./xml.js";

export class SvgPageWriter {
  private readonly definitions = new SvgDefinitions();
  private readonly glyphs = new GlyphWriter(this.definitions);
  /** The links go at the end of the page, so that nothing covers them. */
  private readonly links: string[] = [];
  /** The sum of the translations round what is being drawn. They are added to each place, and need no element. */
  private dx = 0;
  private dy = 0;

  constructor(private readonly idOfAnchor: (name: string) => string) {}

  private addLink(link: LinkArea, label: string): void {
    const href = link.target.startsWith("#") ? `#${this.idOfAnchor(link.target.slice(1))}` : escapeXml(link.target);
    const area = element("rect", { ...rectInPoints(link), "fill-opacity": 0 });
    this.links.push(element("a", { href, "aria-label": escapeXml(label) || undefined }, area));
  }

  private withOffset<T extends Rect>(rect: T): T {
    const { dx, dy } = this;
    return dx === 0 && dy === 0 ? rect : { ...rect, x: rect.x + dx, y: rect.y + dy };
  }

  /** The group's links are at the end of the page, so they get the matrix and the clip from a `<g>` of their own. */
  private drawGroup(frame: GroupFrame, corners: RoundedCorners | undefined): string {
    const { dx, dy } = this;
    const [a, b, c, d, e, f] = frame.matrix;
    const [originX, originY] = frame.origin;
    const onlyMoves = isTranslation(frame.matrix);
    if (onlyMoves) [this.dx, this.dy] = [dx + e, dy + f];
    const inPoints = about(toPoints(originX + dx), toPoints(originY + dy), [a, b, c, d, toPoints(e), toPoints(f)]);
    const transform = onlyMoves ? undefined : matrix(inPoints);
    const clipRect = frame.clip && this.withOffset(frame.clip);
    const rounded = clipRect && frame.clipRadius && element("path", { d: roundedRectPath(clipRect, frame.clipRadius) });
    const points = frame.clipPolygon?.map(([x, y]) => `${toPoints(x + this.dx)},${toPoints(y + this.dy)}`).join(" ");
    const polygon = points && element("polygon", { points });
    const clip =
      clipRect && this.definitions.clip(polygon || rounded || element("rect", { ...rectInPoints(clipRect) }));
    const opacity = frame.opacity < 1 ? frame.opacity : undefined;
    const linksBefore = this.links.length;
    const markup = this.drawAll(frame.children, onlyMoves ? corners : undefined);
    [this.dx, this.dy] = [dx, dy];
    if (onlyMoves && !clip && opacity === undefined) return markup;
    const links = this.links.splice(linksBefore);
    if (links.length > 0) this.links.push(element("g", { transform, "clip-path": clip }, links.join("")));
    return element("g", { transform, "clip-path": clip, opacity }, markup);
  }

  private drawLine(line: LineFrame): string {
    const { behind = [], inFront = [], links = [], pictures = [], words } = line;
    for (const link of links) this.addLink(this.withOffset(link), words.map(({ word }) => word.text).join(""));
    const runs = line.runs.map((run) => ({ ...run, x: run.x + this.dx, baseline: run.baseline + this.dy }));
    const markup = runs.map((run) => this.glyphs.draw(run, paintAttributes("fill", run.paint)));
    const pictureElements = pictures.map((picture) => this.drawPicture(picture));
    const rules = (frames: readonly Frame[]) => frames.map((frame) => this.drawFrame(frame, undefined));
    const shadows = line.runs.flatMap((run) => (run.meaning.shadows ? textShadowPictures(run) : []));
    return `${[...rules([...behind, ...shadows]), ...pictureElements, ...markup, ...rules(inFront), invisibleText(runs, words)].join("")}\n`;
  }

  private drawPicture(frame: PictureFrame): string {
    const { definitions } = this;
    const { artwork, clip, alt } = frame;
    const { x, y, width, height } = rectInPoints(this.withOffset(frame));
    const isRaster = artwork.kind === "raster";
    const artworkSize = isRaster ? { width: 1, height: 1 } : artwork;
    const transform = matrix([width / artworkSize.width, 0, 0, height / artworkSize.height, x, y]);
    const href = isRaster ? defineRaster(definitions, artwork) : defineDrawing(definitions, this.glyphs, artwork);
    const markup = element("use", { href, ...(alt && { role: "img", "aria-label": escapeXml(alt) }) });
    const placed = element("g", { transform }, isRaster ? markup : markup + invisibleTextIn(artwork.graphics));
    return clip
      ? element(
          "g",
          { "clip-path": definitions.clip(element("rect", { ...rectInPoints(this.withOffset(clip)) })) },
          placed,
        )
      : placed;
  }

  private drawBox(box: BoxFrame, corners: RoundedCorners | undefined): string {
    const { definitions } = this;
    const frame = this.withOffset(box);
    const { decoration, navigation, children } = frame;
    if (navigation?.link) this.addLink({ ...frame, target: navigation.link }, "");
    if (!decoration) return this.drawAll(children, corners);
    const { radius, border, shadows } = decoration;
    const own = radius ? { rect: frame, radius } : corners;
    const followsCss = (box.flags & FLAG.isCssBox) !== 0;
    const count = countBackgrounds(children);
    const drawBorder = () =>
      border && !isPlainBorder(border, radius, followsCss)
        ? this.drawAll(borderPictures(box, border, radius), corners)
        : withinCorners(definitions, corners, borderElement(definitions, frame, decoration));
    return (
      (shadows ? this.drawAll(shadowPictures(box, decoration)) : "") +
      withinCorners(definitions, corners, backgroundElement(frame, decoration)) +
      this.drawAll(children.slice(0, count), own) +
      (shadows ? this.drawAll(shadowPictures(box, decoration, true)) : "") +
      // In CSS, the content lies on the border, and the corners do not clip it.
      (followsCss
        ? drawBorder() + this.drawAll(children.slice(count), corners)
        : this.drawAll(children.slice(count), own) + drawBorder())
    );
  }

  private drawFrame(frame: Frame, corners: RoundedCorners | undefined): string {
    if (frame.kind === "box") return this.drawBox(frame, corners);
    if (frame.kind === "group") return this.drawGroup(frame, corners);
    if (frame.kind === "rule" && frame.style) return this.drawAll(rulePictures(frame), corners);
    if (frame.kind === "rule") return withinCorners(this.definitions, corners, ruleElement(this.withOffset(frame)));
    if (frame.kind === "picture") return withinCorners(this.definitions, corners, this.drawPicture(frame));
    const line = frame.kind === "pending" ? frame.resolve() : frame;
    if (!line) throw new Error("A page number was still unknown after the last page.");
    return this.drawLine(line);
  }

  private drawAll(frames: readonly Frame[], corners?: RoundedCorners): string {
    return frames.map((frame) => this.drawFrame(frame, corners)).join("");
  }

  write(page: PageFrame, lang: string | undefined): string {
    const pageRect = { x: 0, y: 0, width: page.width, height: page.height };
    const { width, height } = rectInPoints(pageRect);
    const regions = hasPaintOrder(page.regions) ? inPaintOrder(page.regions) : page.regions;
    const paper = element("rect", { width, height, fill: "#ffffff" });
    const markup = (page.background ? filledRect(pageRect, page.background) : "") + this.drawAll(regions);
    const anchors = page.anchors.map(({ name, x, y }) =>
      element("rect", {
        id: this.idOfAnchor(name),
        ...rectInPoints({ x, y, width: 1000, height: 1000 }),
        fill: "none",
      }),
    );
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      width: `${width}pt`,
      height: `${height}pt`,
      viewBox: `0 0 ${width} ${height}`,
      lang: lang && escapeXml(lang),
      // An SVG that is inline in HTML would otherwise inherit these.
      direction: "ltr",
      "font-family": "sans-serif",
    };
    return element(
      "svg",
      root,
      ["", this.definitions.toElement(), paper, markup, ...anchors, ...this.links, ""].join("\n"),
    );
  }
}
