// Bitmaps that an SVG holds as data addresses.

import { fromBase64 } from "../../base/base64.js";
import { OctavoError } from "../../base/error.js";
import { transformBounds } from "../../base/geometry.js";
import { compose, scaling } from "../../base/matrix.js";
import type { Mark } from "../../frame/drawing.js";
import { type OpenRaster, openRaster } from "../raster/open.js";
import { type Ledger, SOURCE_PATH } from "./diagnostics.js";
import { type Drawn, lengthIn, NOTHING, type Scope, transformed } from "./scope.js";
import { px } from "./values.js";
import { areaOf, clipped, edgesOf, fitting, hasArea } from "./viewport.js";
import type { Element } from "./xml.js";

function decoded(text: string): Uint8Array | undefined {
  try {
    return fromBase64(decodeURIComponent(text));
  } catch {
    return undefined;
  }
}

function open(element: Element, href: string, ledger: Ledger): OpenRaster | undefined {
  const header = /^data:[^,]{0,100};base64,/i.exec(href)?.[0];
  const bytes = header && decoded(href.slice(header.length));
  let feature = /^data:/i.test(href) ? "an <image> that is not in base64" : "an <image> from outside it";
  try {
    if (/^data:image\/svg/i.test(href)) feature = "an <image> that is an SVG";
    else if (bytes) return openRaster(bytes, SOURCE_PATH);
  } catch (cause) {
    if (!(cause instanceof OctavoError) || cause.code !== "invalid_image") throw cause;
    feature = `an unusable <image> (${cause.summary.replace(/\.$/, "")})`;
  }
  ledger.lose(element, feature, 'embed it as a PNG or JPEG in a "data:" address');
  return undefined;
}

export function drawImage(element: Element, scope: Scope): Drawn {
  const { images, ledger } = scope.reading;
  if (!element.href || scope.style.visibility !== "visible" || scope.purpose === "clip") return NOTHING;
  if (!images.has(element)) images.set(element, open(element, element.href, ledger));
  const image = images.get(element);
  if (!image) return NOTHING;
  if (image.losesProfile) ledger.ignore(element, "an <image> with an unusable ICC profile");
  const read = (name: string, usual: number) => lengthIn(scope, element, name, px(usual));
  const width = read("width", (read("height", image.height) * image.width) / image.height);
  const box = { x: read("x", 0), y: read("y", 0), width, height: read("height", (width * image.height) / image.width) };
  if (!hasArea(box)) return NOTHING;
  const fitted = fitting({ x: 0, y: 0, width: image.width, height: image.height }, box, element, ledger);
  const { transform } = transformed(scope, compose(fitted, scaling(image.width, image.height)), element);
  const marks: Mark[] = [{ kind: "image", raster: image.raster, transform }];
  scope.reading.contentBounds.push(transformBounds(edgesOf(box), scope.transform));
  const isCropped = element.attributes.preserveAspectRatio?.includes("slice");
  return { marks: isCropped ? clipped(marks, areaOf(box, scope)) : marks, bounds: edgesOf(box) };
}
