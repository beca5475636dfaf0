// Puts boxes of a finished layout into group frames, and writes those frames. Lengths here are in points.
import { Document } from "../../src/document/document.js";
import { group } from "../../src/frame/group.js";
import { paginate } from "../../src/render/driver.js";
import { PdfWriter } from "../../src/writers/pdf/writer.js";

/** Rotates clockwise and scales about `origin`, and then moves. */
export interface Effect {
  readonly rotate?: number;
  readonly scale?: number;
  readonly origin?: readonly [number, number];
  readonly move?: readonly [number, number];
  readonly clip?: readonly [x: number, y: number, width: number, height: number];
  readonly opacity?: number;
}

const units = (points) => Math.round(points * 1000);

function linearPart({ rotate = 0, scale = 1 }: Effect) {
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => scale * ratio((rotate * Math.PI) / 180));
  return [cos, sin, -sin, cos] as const;
}

function inGroup(frame, effect: Effect) {
  const { origin = [0, 0], move = [0, 0], clip, opacity = 1 } = effect;
  const [x, y, width, height] = clip?.map(units) ?? [];
  return group([frame], {
    matrix: [...linearPart(effect), units(move[0]), units(move[1])],
    origin: [units(origin[0]), units(origin[1])],
    clip: clip && { x, y, width, height },
    opacity,
  });
}

/** Where a point ends up, worked out without the code under test. The outermost effect comes first. */
export function pointAfter(effects: readonly Effect[], point: readonly number[]) {
  return effects.reduceRight(([x, y], effect) => {
    const { origin: [left, top] = [0, 0], move: [dx, dy] = [0, 0] } = effect;
    const [a, b, c, d] = linearPart(effect);
    return [left + a * (x - left) + c * (y - top) + dx, top + b * (x - left) + d * (y - top) + dy];
  }, point);
}

export function mapFrames(pages, change) {
  const visit = (frame) => change(frame.children ? { ...frame, children: frame.children.map(visit) } : frame);
  return pages.map((page) => ({ ...page, regions: page.regions.map(visit) }));
}

/** The document's pages, with each block whose id is a key inside those effects, the outermost first. */
export function groupedPages(doc, effectsById: Record<string, readonly Effect[]>) {
  const pages = paginate(Document.specOf(doc), () => {});
  return mapFrames(pages, (frame) => (effectsById[frame.name] ?? []).reduceRight(inGroup, frame));
}

/** As in a real render, a line with the page count is still pending when its page is written. */
export function writePdf(pages, standards = []) {
  let isLaidOut = false;
  const delayed = mapFrames(pages, (frame) =>
    frame.kind === "pending" ? { ...frame, resolve: () => (isLaidOut ? frame.resolve() : undefined) } : frame,
  );
  const writer = new PdfWriter({ title: "Groups", lang: "en" }, [], standards);
  const chunks = delayed.map((page) => writer.writePage(page));
  isLaidOut = true;
  for (const rest = writer.finish(); ; ) {
    const { done, value } = rest.next();
    chunks.push(value);
    if (done) return new Uint8Array(Buffer.concat(chunks));
  }
}
