// Turns the properties that paint a box into a node's settings.

import { OPAQUE, type Paint } from "../../../../base/paint.js";
import { PIXEL } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import { fromBytes } from "../../../../document/color.js";
import type { OutlineSpec, RadiusSpec } from "../../../../document/decoration.js";
import type { BackgroundLayerSpec, PictureNode } from "../../../../document/nodes.js";
import { mapCorners } from "../../../../frame/corners.js";
import type { BoxShadow } from "../../../../frame/frame.js";
import { openImageOnce } from "../../convert/images.js";
import { hidesBox } from "../hiding.js";
import { toEllipticalRadius } from "../properties/clip-shapes.js";
import { perStyle, type WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import { borderOf, paddingOf } from "./box.js";
import type { WebConversion } from "./conversion.js";

/** An inset shadow that fills its box is a tint. That is how Bootstrap 5 stripes a table. */
const isTint = ({ inset, spread }: BoxShadow) => inset && spread >= 1000 * PIXEL;

function paintedOver(under: Paint, over: Paint): Paint {
  const rest = (under.alpha * (OPAQUE - over.alpha)) / OPAQUE;
  const alpha = over.alpha + rest;
  const channels = over.channels.map(
    (channel, at) => (channel * over.alpha + (under.channels[at] ?? 0) * rest) / alpha,
  );
  return fromBytes([...channels, alpha].map((channel) => Math.round((255 * channel) / OPAQUE)));
}

/** Undefined if nothing of it shows. */
export const backgroundColorOf = perStyle((style): Paint | undefined => {
  if (hidesBox(style) || style.backgroundClip.includes("text")) return undefined;
  const stated = style.backgroundColor === "currentcolor" ? style.color : style.backgroundColor;
  const paint = style.boxShadow.filter(isTint).reduceRight((under, tint) => paintedOver(under, tint.paint), stated);
  return paint.alpha === 0 ? undefined : paint;
});

/** A span can only have a colour. An opaque gradient gives it one, so that light text on that stays readable. */
export function spanBackgroundOf(style: WebStyle): Paint | undefined {
  const [[image], [size]] = [style.backgroundImage, style.backgroundSize];
  const isShown = !hidesBox(style) && !style.backgroundClip.includes("text");
  const stops = isShown && typeof image === "object" && "stops" in image ? image.stops : [];
  const fillsBox = typeof size !== "object" || size.y === undefined;
  return (
    (fillsBox && stops.every(({ paint }) => paint.alpha === OPAQUE) && stops[0]?.paint) || backgroundColorOf(style)
  );
}

/** A picture's source at the size that a page gives it. A browser ignores the resolution that a bitmap states. */
export function atPixelSize({ source }: PictureNode, { zoom }: WebStyle): PictureNode["source"] {
  const { pixels } = source;
  if (!pixels && zoom === 1) return source;
  const [{ width, height }, unit] = pixels ? [pixels, PIXEL * zoom] : [source, zoom];
  return { ...source, width: Math.round(width * unit) || 1, height: Math.round(height * unit) || 1 };
}

/** A background is decoration, so one that is missing or damaged is only a warning. */
export function openBackground(
  url: string,
  { element, style }: StyledElement,
  conversion: WebConversion,
): PictureNode | undefined {
  const src = conversion.values.fill(url).trim();
  const lenient = { ...conversion, missingImage: "alt", allow: [...conversion.allow, "svg_unsupported"] } as const;
  const opened =
    src === "" ? undefined : openImageOnce(src, false, element, { ...lenient, pictures: backgroundsOf(conversion) });
  return opened && { ...opened, source: atPixelSize(opened, style) };
}

/** They are kept apart from the pictures of `<img>`, which are opened less leniently. */
const openedBackgrounds = new WeakMap<object, Map<string, PictureNode>>();

function backgroundsOf({ pictures }: WebConversion): Map<string, PictureNode> {
  const opened = openedBackgrounds.get(pictures) ?? new Map<string, PictureNode>();
  openedBackgrounds.set(pictures, opened);
  return opened;
}

/** Whether `background-clip` keeps the colour out of an area where it would show. */
function clipsColor(style: WebStyle, clip: string): boolean {
  if (clip === "content-box" && paddingOf(style)) return true;
  const sides = clip === "border-box" ? [] : Object.values(borderOf(style) ?? {});
  return sides.some(({ width, paint, style: pattern }) => width > 0 && (paint.alpha < OPAQUE || pattern));
}

/** All of an element's background: a colour, or layers of gradients and pictures on one. Undefined if it has none. */
export function backgroundOf(styled: StyledElement, conversion: WebConversion): BoxSettings["background"] {
  const { style, element } = styled;
  const { backgroundImage: images } = style;
  if (hidesBox(style)) return undefined;
  if (style.backgroundClip.includes("text")) {
    const declaration = images.some((each) => each !== "none") && style.declared.get("backgroundClip");
    if (declaration) conversion.cascade.reportUndrawn(declaration, element);
    return undefined;
  }
  /** A list that is shorter than that of the images repeats. */
  const layerOf = (image: BackgroundLayerSpec["image"], index: number): BackgroundLayerSpec => {
    const at = <Value>(list: readonly Value[]) => list[index % list.length];
    const clip = at(style.backgroundClip);
    return {
      image,
      size: at(style.backgroundSize) ?? {},
      position: { x: at(style.backgroundPositionX) ?? 0, y: at(style.backgroundPositionY) ?? 0 },
      repeat: at(style.backgroundRepeat) ?? { x: "repeat", y: "repeat" },
      origin: at(style.backgroundOrigin) ?? "padding-box",
      clip: clip === undefined || clip === "text" ? "border-box" : clip,
    };
  };
  const layers = images.flatMap((each, index) => {
    if (each === "none") return [];
    const image = "url" in each ? openBackground(each.url, styled, conversion) : each;
    const isClear = "stops" in each && each.stops.every(({ paint }) => paint.alpha === 0);
    return image && !isClear ? layerOf(image, index) : [];
  });
  const color = backgroundColorOf(style);
  const ofColor = color && layerOf(color, images.length - 1);
  if (ofColor && clipsColor(style, ofColor.clip))
    return { kind: "layers", layers: [...layers, ofColor], color: undefined };
  return layers.length > 0 ? { kind: "layers", layers, color } : color;
}

export function radiusOf(style: WebStyle): RadiusSpec {
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ] as const;
  const radii = mapCorners(corners, ({ x, y }) => (typeof x === "number" && x === y ? x : Number.NaN));
  if (radii.some(Number.isNaN)) return toEllipticalRadius(corners);
  return radii.every((each) => each === radii[0]) ? radii[0] : radii;
}

function outlineOf({
  outlineStyle,
  outlineWidth,
  outlineColor,
  outlineOffset,
  color,
}: WebStyle): OutlineSpec | undefined {
  const paint = typeof outlineColor === "string" ? color : outlineColor;
  if (outlineStyle === "none" || outlineWidth === 0 || paint.alpha === 0) return undefined;
  const isSolid =
    outlineStyle === "auto" || outlineStyle === "solid" || outlineStyle === "inset" || outlineStyle === "outset";
  return { width: outlineWidth, paint, style: isSolid ? undefined : outlineStyle, offset: outlineOffset };
}

/** Its result must depend only on the style, since it is kept for the other elements that have that style. */
export function paintSettingsOf(styled: StyledElement, conversion: WebConversion): BoxSettings {
  const { style } = styled;
  const shadows = style.boxShadow.filter((shadow) => !isTint(shadow));
  const isShown = !hidesBox(style);
  return {
    background: backgroundOf(styled, conversion),
    radius: radiusOf(style),
    shadow: isShown && shadows.length > 0 ? shadows : undefined,
    outline: isShown ? outlineOf(style) : undefined,
    opacity: style.opacity,
  };
}
