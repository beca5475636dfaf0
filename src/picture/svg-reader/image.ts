// Draws <image> elements. Only a bitmap in a `data:` URL can be drawn.

import { fromBase64 } from "../../base/bytes.js";
import { OctavoError } from "../../base/error.js";
import { transformBounds } from "../../base/geometry.js";
import { compose, scaling } from "../../base/matrix.js";
import type { Graphic } from "../../frame/drawing.js";
import { type OpenRaster, openRaster } from "../raster/open.js";
import type { SvgDiagnostics } from "./diagnostics.js";
import { SOURCE_PATH } from "./diagnostics.js";
import { type DrawnElement, NOTHING_DRAWN, readLengthAttribute, type SvgScope, withTransform } from "./scope.js";
import { px } from "./values.js";
import { areaOf, boundsOfRect, clipGraphics, fitMatrix, hasArea } from "./viewport.js";
import type { SvgElement } from "./xml.js";

function decodeBase64Url(text: string): Uint8Array | undefined {
  try {
    return fromBase64(decodeURIComponent(text));
  } catch {
    return undefined;
  }
}

function openImage(element: SvgElement, href: string, diagnostics: SvgDiagnostics): OpenRaster | undefined {
  const header = /^data:[^,]{0,100};base64,/i.exec(href)?.[0];
  const bytes = header && decodeBase64Url(href.slice(header.length));
  let feature = /^data:/i.test(href) ? "an <image> that is not in base64" : "an <image> from outside it";
  try {
    if (/^data:image\/svg/i.test(href)) feature = "an <image> that is an SVG";
    else if (bytes) return openRaster(bytes, SOURCE_PATH);
  } catch (cause) {
    if (!(cause instanceof OctavoError) || cause.code !== "invalid_image") throw cause;
    feature = `an unusable <image> (${cause.summary.replace(/\.$/, "")})`;
  }
  diagnostics.throwOrSkip(element, feature, 'embed it as a PNG, JPEG, WebP or GIF in a "data:" address');
  return undefined;
}

export function drawImage(element: SvgElement, scope: SvgScope): DrawnElement {
  const { images, diagnostics } = scope.context;
  if (!element.href || scope.style.visibility !== "visible" || scope.purpose === "clip") return NOTHING_DRAWN;
  if (!images.has(element)) images.set(element, openImage(element, element.href, diagnostics));
  const image = images.get(element);
  if (!image) return NOTHING_DRAWN;
  if (image.losesProfile) diagnostics.reportIgnored(element, "an <image> with an unusable ICC profile");
  const read = (name: string, fallback: number) => readLengthAttribute(scope, element, name, px(fallback));
  const width = read("width", (read("height", image.height) * image.width) / image.height);
  const box = { x: read("x", 0), y: read("y", 0), width, height: read("height", (width * image.height) / image.width) };
  if (!hasArea(box)) return NOTHING_DRAWN;
  const fitted = fitMatrix({ x: 0, y: 0, width: image.width, height: image.height }, box, element, scope.context);
  const { transform } = withTransform(scope, compose(fitted, scaling(image.width, image.height)), element);
  const graphics: Graphic[] = [{ kind: "image", raster: image.raster, transform }];
  scope.context.contentBounds.push(transformBounds(boundsOfRect(box), scope.transform));
  const isCropped = element.attributes.preserveAspectRatio?.includes("slice");
  return { graphics: isCropped ? clipGraphics(graphics, areaOf(box, scope)) : graphics, bounds: boundsOfRect(box) };
}
