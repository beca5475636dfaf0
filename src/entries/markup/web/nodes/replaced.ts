// Makes the nodes for elements that show something other than their children: pictures, checkboxes and embedded media.

import { svg } from "octavo";
import { PIXEL } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import type { FlowNode, PictureNode } from "../../../../document/nodes.js";
import { makePicture } from "../../../../document/picture.js";
import type { DrawContext } from "../../../../document/picture-source.js";
import { reportEmbedded } from "../../convert/controls.js";
import { addressOfImage, altOfImage, altOfSvg, openImageOnce, openInlineSvg } from "../../convert/images.js";
import type { MarkupElement } from "../../tree.js";
import { hidesBox } from "../hiding.js";
import { anonymousStyle, type WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import type { WebConversion } from "./conversion.js";
import { atPixelSize } from "./paint.js";

/** Makes a block with these children and settings. */
type MakeContainer = (styled: StyledElement, settings: BoxSettings) => FlowNode;

const CONTROL_SHAPES = {
  checkbox: '<rect x=".5" y=".5" width="12" height="12" rx="2" fill="#fff" stroke="#767676"/>',
  radio: '<circle cx="6.5" cy="6.5" r="6" fill="#fff" stroke="#767676"/>',
  "checked checkbox":
    '<rect width="13" height="13" rx="2" fill="#0075ff"/><path d="M2.6 6.6l2.7 2.7 5-6" fill="none" stroke="#fff" stroke-width="2"/>',
  "checked radio":
    '<circle cx="6.5" cy="6.5" r="6" fill="#fff" stroke="#0075ff"/><circle cx="6.5" cy="6.5" r="3.9" fill="#0075ff"/>',
};

function controlPicture({ element: { attributes } }: StyledElement): PictureNode {
  const type = attributes.type?.toLowerCase() === "radio" ? "radio" : "checkbox";
  const isChecked = attributes.checked !== undefined;
  const shape = CONTROL_SHAPES[isChecked ? (`checked ${type}` as const) : type];
  return svg(`<svg width="13" height="13" viewBox="0 0 13 13">${shape}</svg>`, { alt: isChecked ? "☑" : "☐" });
}

const hasViewBox = ({ attributes }: MarkupElement) => (attributes.viewBox ?? attributes.viewbox) !== undefined;

/** With no `viewBox`, an inline SVG is never scaled. The size that layout gives it is that of its viewport. */
function makeInlineSvg(styled: StyledElement, settings: BoxSettings, conversion: WebConversion): PictureNode {
  const { element, style } = styled;
  const [opened, alt] = [openInlineSvg(element, conversion), altOfSvg(element, conversion)];
  if (hasViewBox(element)) return pictureOf(opened, alt, styled, settings);
  const { width, height } = opened.source;
  const draw = (context: DrawContext) => {
    const [across, down] = [context.width / style.zoom, context.height / style.zoom];
    if (across === width && down === height) return opened.source.draw(context);
    const attributes = { ...element.attributes, width: `${across / PIXEL}`, height: `${down / PIXEL}` };
    return openInlineSvg({ ...element, attributes }, conversion).source.draw(context);
  };
  const hasRatio = [element.attributes.width, element.attributes.height].every((side) => side && !side.includes("%"));
  const sized = hasRatio ? settings : { width, height, ...settings };
  return { ...pictureOf({ ...opened, source: { width, height, draw } }, alt, styled, sized), fit: "fill" };
}

function pictureOf(opened: PictureNode, alt: string | undefined, styled: StyledElement, settings: BoxSettings) {
  const { style, element } = styled;
  const source = atPixelSize(opened, style);
  const isScalable = element.name === "svg" && hasViewBox(element);
  const isUnsized = settings.width === undefined && settings.height === undefined;
  const isHidden = hidesBox(style);
  return makePicture(source, {
    ...settings,
    ...(isUnsized && isScalable && settings.maxHeight === undefined && { width: { percent: 100 } }),
    ...(isHidden && { opacity: 0 }),
    fit: element.name === "svg" || (!source.pixels && style.objectFit === "fill") ? "contain" : style.objectFit,
    objectPosition: style.objectPosition,
    ...(settings.radius !== 0 && { clip: true }),
    text: { ...settings.text, color: style.color },
    alt: isHidden ? "" : alt,
  });
}

const hasNoSize = ({ width, height, maxWidth, maxHeight }: WebStyle) =>
  [width, height, maxWidth, maxHeight].includes(0);

/** The size that a browser gives to embedded media. */
const MEDIA_SIZE = { width: 300 * PIXEL, height: 150 * PIXEL };

export function makeReplaced(
  styled: StyledElement,
  settings: BoxSettings,
  makeContainer: MakeContainer,
  conversion: WebConversion,
): FlowNode {
  const { element, style } = styled;
  const { name, attributes } = element;
  const withText = (text: string | undefined, more?: BoxSettings) => {
    const label = {
      element: { ...element, name: "span" },
      style: anonymousStyle(style, "inline"),
      children: [text ?? ""],
    };
    return makeContainer({ ...styled, children: [label] }, { ...settings, ...more });
  };
  if (hasNoSize(style)) return withText("");
  if (name === "input") {
    const picture = controlPicture(styled);
    // With `appearance: none` the page draws the control itself. Its tick is a background image, or else a ::before, which
    // an input does not get here. Whether it is ticked must still show.
    const showsState = attributes.checked === undefined || style.backgroundImage.some((image) => image !== "none");
    if (style.appearance !== "none" || !showsState) return pictureOf(picture, picture.alt, styled, settings);
    return withText("");
  }
  if (name === "svg") return makeInlineSvg(styled, settings, conversion);
  if (name !== "img") {
    const link = hidesBox(style) ? undefined : reportEmbedded(element, conversion);
    const { width = MEDIA_SIZE.width, height = name === "audio" ? undefined : MEDIA_SIZE.height } = settings;
    return withText(link, { width, height, link });
  }
  const src = addressOfImage(element, conversion);
  const alt = altOfImage(element, conversion);
  // Nobody misses a picture that is hidden.
  const lenient = hidesBox(style)
    ? ({ missingImage: "alt", diagnostics: conversion.diagnostics.muted() } as const)
    : {};
  const opened =
    src === "" ? undefined : openImageOnce(src, Boolean(alt?.trim()), element, { ...conversion, ...lenient });
  return opened ? pictureOf(opened, alt, styled, settings) : withText(alt);
}
