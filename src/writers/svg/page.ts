// One page's frames as an SVG. They are drawn in the PDF's order, which is the reading order.

import type { BoxFrame, Frame, LineFrame, Link, PageFrame, PictureFrame } from "../../frame/frame.js";
import { rotationOf } from "../../frame/rotation.js";
import { colored } from "./color.js";
import { Definitions } from "./definitions.js";
import { defineDrawing, textAmong } from "./drawing.js";
import { Glyphs } from "./glyphs.js";
import { defineRaster } from "./raster.js";
import { background, border, type Corners, filled, rule, withinCorners } from "./shapes.js";
import { unseenText } from "./text.js";
import { element, escaped, matrix, placeOf } from "./xml.js";

export class PageWriter {
  private readonly definitions = new Definitions();
  private readonly glyphs = new Glyphs(this.definitions);
  /** They come last, so that nothing lies over them. */
  private readonly links: string[] = [];

  constructor(private readonly idOfAnchor: (name: string) => string) {}

  private link(link: Link, label: string): void {
    const href = link.target.startsWith("#") ? `#${this.idOfAnchor(link.target.slice(1))}` : escaped(link.target);
    const area = element("rect", { ...placeOf(link), "fill-opacity": 0 });
    this.links.push(element("a", { href, "aria-label": escaped(label) || undefined }, area));
  }

  private rotated(children: readonly Frame[], transform: string): string {
    const before = this.links.length;
    const ink = this.all(children);
    const links = this.links.splice(before);
    if (links.length > 0) this.links.push(element("g", { transform }, links.join("")));
    return element("g", { transform }, ink);
  }

  private line({ behind = [], inFront = [], links = [], pictures = [], runs, words }: LineFrame): string {
    for (const link of links) this.link(link, words.map(({ word }) => word.text).join(""));
    const ink = runs.map((run) => this.glyphs.draw(run, colored("fill", run.paint)));
    const art = pictures.map((picture) => this.picture(picture));
    return `${[...behind.map(rule), ...art, ...ink, ...inFront.map(rule), unseenText(runs, words)].join("")}\n`;
  }

  private picture(frame: PictureFrame): string {
    const { definitions } = this;
    const { artwork, clip, alt } = frame;
    const { x, y, width, height } = placeOf(frame);
    const isRaster = artwork.kind === "raster";
    const own = isRaster ? { width: 1, height: 1 } : artwork;
    const transform = matrix([width / own.width, 0, 0, height / own.height, x, y]);
    const href = isRaster ? defineRaster(definitions, artwork) : defineDrawing(definitions, this.glyphs, artwork);
    const ink = element("use", { href, ...(alt && { role: "img", "aria-label": escaped(alt) }) });
    const placed = element("g", { transform }, isRaster ? ink : ink + textAmong(artwork.marks));
    return clip
      ? element("g", { "clip-path": definitions.clip(element("rect", { ...placeOf(clip) })) }, placed)
      : placed;
  }

  private box(frame: BoxFrame, corners: Corners | undefined): string {
    const { definitions } = this;
    const { decoration, navigation, children } = frame;
    if (navigation?.link) this.link({ ...frame, target: navigation.link }, "");
    if (!decoration) return this.all(children, corners);
    const { turn, radius } = decoration;
    if (turn) return this.rotated(children, matrix(rotationOf(placeOf(frame), turn)));
    return (
      withinCorners(definitions, corners, background(frame, decoration)) +
      this.all(children, radius ? { ...frame, radius } : corners) +
      withinCorners(definitions, corners, border(definitions, frame, decoration))
    );
  }

  private frame(frame: Frame, corners: Corners | undefined): string {
    if (frame.kind === "box") return this.box(frame, corners);
    if (frame.kind === "rule") return withinCorners(this.definitions, corners, rule(frame));
    if (frame.kind === "picture") return withinCorners(this.definitions, corners, this.picture(frame));
    const line = frame.kind === "late" ? frame.settle() : frame;
    if (!line) throw new Error("A page number was still unknown after the last page.");
    return this.line(line);
  }

  private all(frames: readonly Frame[], corners?: Corners): string {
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
