// Converts images: <img> from the caller's files or a `data:` URL, and inline <svg>.

import { block, image, inline, OctavoError, type PictureOptions, svg } from "octavo";
import { describe, fields } from "../../../base/check.js";
import { isArrayBuffer } from "../../../base/cross-realm.js";
import { escapeXml } from "../../../base/escape-xml.js";
import { didYouMean } from "../../../base/suggest.js";
import { POINT } from "../../../base/units.js";
import type { SourceText } from "../../../data/source.js";
import type { PictureNode } from "../../../document/nodes.js";
import { makePicture, PICTURE_OPTIONS } from "../../../document/picture.js";
import type { DrawContext } from "../../../document/picture-source.js";
import type { MarkupContext } from "../context.js";
import { decodeDataUrl } from "../files.js";
import { toXml } from "../html/serialize.js";
import type { ElementStyle } from "../style/element-style.js";
import { themeOptionsOf } from "../theme.js";
import { isElement, type MarkupElement, sourceOffsetOf, textOf } from "../tree.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { standInFor } from "./missing-images.js";
import type { ConvertedItem } from "./stack.js";

const pictureOptions = fields("an image", PICTURE_OPTIONS);

/** Whether the data starts with "<", after any byte order mark and spaces. */
function isXml(data: SourceText): boolean {
  if (typeof data === "string") return true;
  const bytes = isArrayBuffer(data) ? new Uint8Array(data) : data;
  return bytes.subarray(0, 1000).find((byte) => byte > 0x20 && byte < 0x80) === 0x3c;
}

/** Quotes a `src` for a message. A `data:` URL is cut short. */
const quoteSrc = (src: string) => (/^data:/i.test(src) ? describe(src) : JSON.stringify(src.slice(0, 300)));

/** A feature of an SVG that we cannot draw is reported as lost content of the markup, at the image's element. */
function openSvg(data: SourceText, element: MarkupElement, { diagnostics, allow }: MarkupContext): PictureNode {
  if (allow.includes("svg_unsupported")) {
    const { source } = svg(data, { unsupported: "skip" });
    const draw = (context: DrawContext) =>
      source.draw({ ...context, report: ({ losesContent: _, ...warning }) => context.report(warning) });
    return makePicture({ ...source, draw }, {});
  }
  try {
    return svg(data);
  } catch (error) {
    if (!(error instanceof OctavoError) || error.details.feature === undefined) throw error;
    diagnostics.addLoss(element, "svg_unsupported", error.summary, "export the picture without it, or as a PNG.");
    return svg(data, { unsupported: "skip" });
  }
}

const WEB_ADDRESS = /^(?:https?:)?\/\//i;

/** If the image cannot be printed and the option `missingImage` allows that, this warns and returns undefined. */
function openImage(
  src: string,
  hasAlt: boolean,
  element: MarkupElement,
  conversion: MarkupContext,
): PictureNode | undefined {
  const { files, source, missingImage, diagnostics } = conversion;
  const warn = (reason: string) =>
    diagnostics.add(element, "warning", "missing_image", `The image ${quoteSrc(src)} ${reason}`);
  const outcome = hasAlt ? "its alt text stands in" : "it is not drawn";
  const isData = /^data:/i.test(src);
  const data = isData ? decodeDataUrl(src) : files.find(src);
  if (data === undefined) {
    const isOnWeb = WEB_ADDRESS.test(src);
    if (missingImage === "alt" || (missingImage === "alt-if-web" && isOnWeb))
      return void warn(`${isOnWeb ? "is on the web and is not fetched" : "is not among the files"}, so ${outcome}.`);
    const correction = didYouMean(src, files.names.slice(0, 1000));
    const pass = { text: `nothing is read or fetched: pass { files: { ${quoteSrc(src)}: bytes } }`, option: "files" };
    const [summary, hint] = isData
      ? [`The image ${quoteSrc(src)} is damaged.`, "encode it again, in base64."]
      : [`The image ${quoteSrc(src)} is not among the files.`, correction ?? [pass]];
    const error = new OctavoError("invalid_image", summary, { path: "", hint, details: { src } });
    throw source.relocate(error, sourceOffsetOf(element, source));
  }
  try {
    return typeof data === "string" || isXml(data) ? openSvg(data, element, conversion) : image(data);
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    if (missingImage === "alt" && error.code === "invalid_image")
      return void warn(`cannot be read, so ${outcome}. ${error.summary}`);
    throw source.relocate(error, sourceOffsetOf(element, source), `The image ${quoteSrc(src)}: ${error.summary}`);
  }
}

/** Like `openImage`, but an image that the text uses several times is opened once. */
export function openImageOnce(src: string, hasAlt: boolean, element: MarkupElement, context: MarkupContext) {
  const opened = context.pictures.get(src) ?? openImage(src, hasAlt, element, context);
  if (opened) context.pictures.set(src, opened);
  return opened;
}

/** The address of an <img>: its `src`, or else the first in its `srcset`. */
export function addressOfImage({ attributes: { src, srcset = "" } }: MarkupElement, { values }: MarkupContext): string {
  const [first = ""] = /[^\s,]\S*/.exec(srcset) ?? [];
  return values.fill(src || first.replace(/,$/, "")).trim();
}

export function altOfImage({ attributes }: MarkupElement, { values }: MarkupContext): string | undefined {
  const { alt = attributes["aria-label"] ?? attributes.title, role } = attributes;
  return role === "presentation" ? "" : alt && values.fill(alt);
}

export function openInlineSvg(element: MarkupElement, context: MarkupContext): PictureNode {
  const namespaces = { xmlns: "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink" };
  const xml = toXml({ ...element, attributes: { ...element.attributes, ...namespaces } });
  return openSvg(context.values.fill(xml, escapeXml), element, context);
}

export function altOfSvg({ attributes, content }: MarkupElement, { values }: MarkupContext): string | undefined {
  const title = content.find((item) => isElement(item) && item.name === "title");
  const alt = attributes["aria-hidden"] === "true" ? "" : (attributes["aria-label"] ?? (title && textOf(title)));
  return alt && values.fill(alt);
}

/** Without `object-fit`, a height beside a width does not count. Editors leave the old height after a resize. */
function sizeOf(css: ElementStyle, picture: PictureNode): PictureOptions {
  const { height, objectFit: fit } = css;
  const size = proportionalSize(css, picture);
  return fit && height !== undefined && size.width !== undefined ? { ...size, height, fit } : size;
}

function proportionalSize({ width, height, maxWidth }: ElementStyle, { source }: PictureNode): PictureOptions {
  const impliedWidth = width ?? (height === undefined ? source.width / POINT : (height * source.width) / source.height);
  if (typeof impliedWidth === "number" && typeof maxWidth === "number" && impliedWidth > maxWidth)
    return { width: maxWidth };
  if (width === undefined && typeof maxWidth === "string" && maxWidth !== "100%") return { width: maxWidth };
  return width === undefined ? (height === undefined ? {} : { height }) : { width };
}

function placePicture(
  opened: PictureNode,
  alt: string | undefined,
  { element, css }: StyledMarkup,
  conversion: Conversion,
): ConvertedItem[] {
  const { theme, values, inlineText } = conversion;
  const { src, title } = element.attributes;
  const isCentred = css?.margin.left === "auto" && css.margin.right === "auto";
  const align = css?.float ?? (isCentred ? "center" : undefined);
  const options = {
    shrink: true,
    ...themeOptionsOf(theme.image),
    ...(css && sizeOf(css, opened)),
    ...(align && { align }),
    alt,
  };
  const picture = makePicture(opened.source, pictureOptions(options, ""));
  const themeEntry = theme.image;
  const isBlock = align !== undefined || css?.display === "block";
  const items =
    typeof themeEntry === "function"
      ? callTheme("image", () =>
          themeEntry(picture, { src: src && values.fill(src), alt, title: title && values.fill(title) }),
        )
      : [
          isBlock
            ? block(picture, { spaceBefore: "0.5em", spaceAfter: "0.5em" })
            : css?.verticalAlign === "middle"
              ? inline(picture, { drop: "25%" })
              : picture,
        ];
  inlineText.lineEnd = isBlock ? "nothing" : "word";
  return items;
}

export const convertImage: ElementConverter = (styled, conversion) => {
  const { element } = styled;
  const { isMarkdown } = conversion;
  const { alt = element.attributes["aria-label"] ?? element.attributes.title, role } = element.attributes;
  const src = addressOfImage(element, conversion);
  // GitHub shows such an image only on a dark screen, in the place of its twin.
  if (isMarkdown && src.endsWith("#gh-dark-mode-only")) return [];
  const opened = openImageOnce(src, Boolean(alt?.trim()), element, conversion);
  if (opened) return placePicture(opened, altOfImage(element, conversion), styled, conversion);
  // In HTML an empty alt marks decoration. In Markdown it is what a writer in a hurry types.
  const isDecoration = role === "presentation" || (alt === "" && !isMarkdown);
  return isDecoration ? [] : standInFor(src, alt ?? "", styled, conversion);
};

export const convertSvg: ElementConverter = (styled, conversion) =>
  placePicture(openInlineSvg(styled.element, conversion), altOfSvg(styled.element, conversion), styled, conversion);
