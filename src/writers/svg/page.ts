// One page's frames as an SVG. They are drawn in the PDF's order, which is the reading order.

import { about } from "../../base/matrix.js";
import { toPoints } from "../../base/units.js";
import type {
  BoxFrame,
  Frame,
  GroupFrame,
  LineFrame,
  LinkArea,
  PageFrame,
  PictureFrame,
  Rect,
  RuleFrame,
} from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import { isTranslation } from "../../frame/group.js";
import { colored } from "./color.js";
import { Definitions } from "./definitions.js";
import { defineDrawing, textAmong } from "./drawing.js";
import { Glyphs } from "./glyphs.js";
import { defineRaster } from "./raster.js";
import { background, border, filled, rule, withinCorners } from "./shapes.js";
import { unseenText } from "./text.js";
import { element, escaped, matrix, placeOf } from "./xml.js";

export class PageWriter {
  private readonly definitions = new Definitions();
  private readonly glyphs = new Glyphs(this.definitions);
  /** They come last, so that nothing lies over them. */
  private readonly links: string[] = [];
  /** The sum of the translations round what is being drawn. They are added to each place, and need no element. */
  private dx = 0;
  private dy = 0;

  constructor(private readonly idOfAnchor: (name: string) => string) {}

  private link(link: LinkArea, label: string): void {
    const href = link.target.startsWith("#") ? `#${this.idOfAnchor(link.target.slice(1))}` : escaped(link.target);
    const area = element("rect", { ...placeOf(link), "fill-opacity": 0 });
    this.links.push(element("a", { href, "aria-label": escaped(label) || undefined }, area));
  }

  private moved<T extends Rect>(rect: T): T {
    const { dx, dy } = this;
    return dx === 0 && dy === 0 ? rect : { ...rect, x: rect.x + dx, y: rect.y + dy };
  }

  /** The group's links get the same matrix and clip as its ink, in their own place at the end of the page. */
  private group(frame: GroupFrame, corners: RoundedCorners | undefined): string {
    const { dx, dy } = this;
    const [a, b, c, d, e, f] = frame.matrix;
    const [originX, originY] = frame.origin;
    const onlyMoves = isTranslation(frame.matrix);
    if (onlyMoves) [this.dx, this.dy] = [dx + e, dy + f];
    const inPoints = about(toPoints(originX + dx), toPoints(originY + dy), [a, b, c, d, toPoints(e), toPoints(f)]);
    const transform = onlyMoves ? undefined : matrix(inPoints);
    const clip = frame.clip && this.definitions.clip(element("rect", { ...placeOf(this.moved(frame.clip)) }));
    const opacity = frame.opacity < 1 ? frame.opacity : undefined;
    const linksBefore = this.links.length;
    const ink = this.all(frame.children, onlyMoves ? corners : undefined);
    [this.dx, this.dy] = [dx, dy];
    if (onlyMoves && !clip && opacity === undefined) return ink;
    const links = this.links.splice(linksBefore);
    if (links.length > 0) this.links.push(element("g", { transform, "clip-path": clip }, links.join("")));
    return element("g", { transform, "clip-path": clip, opacity }, ink);
  }

  private line(line: LineFrame): string {
    const { behind = [], inFront = [], links = [], pictures = [], words } = line;
    for (const link of links) this.link(this.moved(link), words.map(({ word }) => word.text).join(""));
    const runs = line.runs.map((run) => ({ ...run, x: run.x + this.dx, baseline: run.baseline + this.dy }));
    const ink = runs.map((run) => this.glyphs.draw(run, colored("fill", run.paint)));
    const art = pictures.map((picture) => this.picture(picture));
    const rules = (frames: readonly RuleFrame[]) => frames.map((frame) => rule(this.moved(frame)));
    return `${[...rules(behind), ...art, ...ink, ...rules(inFront), unseenText(runs, words)].join("")}\n`;
  }

  private picture(frame: PictureFrame): string {
    const { definitions } = this;
    const { artwork, clip, alt } = frame;
    const { x, y, width, height } = placeOf(this.moved(frame));
    const isRaster = artwork.kind === "raster";
    const own = isRaster ? { width: 1, height: 1 } : artwork;
    const transform = matrix([width / own.width, 0, 0, height / own.height, x, y]);
    const href = isRaster ? defineRaster(definitions, artwork) : defineDrawing(definitions, this.glyphs, artwork);
    const ink = element("use", { href, ...(alt && { role: "img", "aria-label": escaped(alt) }) });
    const placed = element("g", { transform }, isRaster ? ink : ink + textAmong(artwork.graphics));
    return clip
      ? element("g", { "clip-path": definitions.clip(element("rect", { ...placeOf(this.moved(clip)) })) }, placed)
      : placed;
  }

  private box(frame: BoxFrame, corners: RoundedCorners | undefined): string {
    const { definitions } = this;
    const { decoration, navigation, children } = frame;
    if (navigation?.link) this.link({ ...frame, target: navigation.link }, "");
    if (!decoration) return this.all(children, corners);
    const { radius } = decoration;
    return (
      withinCorners(definitions, corners, background(frame, decoration)) +
      this.all(children, radius ? { rect: frame, radius } : corners) +
      withinCorners(definitions, corners, border(definitions, frame, decoration))
    );
  }

  private frame(frame: Frame, corners: RoundedCorners | undefined): string {
    if (frame.kind === "box") return this.box(this.moved(frame), corners);
    if (frame.kind === "group") return this.group(frame, corners);
    if (frame.kind === "rule") return withinCorners(this.definitions, corners, rule(this.moved(frame)));
    if (frame.kind === "picture") return withinCorners(this.definitions, corners, this.picture(frame));
    const line = frame.kind === "pending" ? frame.resolve() : frame;
    if (!line) throw new Error("A page number was still unknown after the last page.");
    return this.line(line);
  }

  private all(frames: readonly Frame[], corners?: RoundedCorners): string {
    return frames.map((frame) => this.frame(frame, corners)).join("");
  }

  write(page: PageFrame, lang: string | undefined): string {
    const sheet = { x: 0, y: 0, width: page.width, height: page.height };
    const { width, height } = placeOf(sheet);
    const paper = element("rect", { width, height, fill: "#ffffff" });
    const ink = (page.background ? filled(sheet, page.background) : "") + this.all(page.regions);
    const anchors = page.anchors.map(({ name, x, y }) =>
      element("rect", { id: this.idOfAnchor(name), ...placeOf({ x, y, width: 1000, height: 1000 }), fill: "none" }),
    );
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      width: `${width}pt`,
      height: `${height}pt`,
      viewBox: `0 0 ${width} ${height}`,
      lang: lang && escaped(lang),
      // Inline, a page would inherit these from the HTML round it.
      direction: "ltr",
      "font-family": "sans-serif",
    };
    return element(
      "svg",
      root,
      ["", this.definitions.toElement(), paper, ink, ...anchors, ...this.links, ""].join("\n"),
    );
  }
}
