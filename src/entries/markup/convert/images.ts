// Images, from the caller's files, from `data:` URLs, and SVG that is written in place.

import { block, image, inline, OctavoError, type PictureOptions, svg } from "octavo";
import { describe, fields } from "../../../base/check.js";
import { isArrayBuffer } from "../../../base/cross-realm.js";
import { didYouMean } from "../../../base/suggest.js";
import { POINT } from "../../../base/units.js";
import type { SourceText } from "../../../data/source.js";
import { makePicture, PICTURE_OPTIONS, type PictureNode, type Studio } from "../../../document/picture.js";
import { decodeDataUrl } from "../files.js";
import { escapeHtml, toXml } from "../html/serialize.js";
import type { ElementStyle } from "../style/element-style.js";
import { themeOptionsOf } from "../theme.js";
import { isElement, type MarkupElement, sourceOffsetOf, textOf } from "../tree.js";
import { type Conversion, type Maker, type Part, replaced, type Styled } from "./conversion.js";

const pictureOptions = fields("an image", PICTURE_OPTIONS);

/** Whether it starts with "<", after any byte order mark and spaces. */
function isXml(data: SourceText): boolean {
  if (typeof data === "string") return true;
  const bytes = isArrayBuffer(data) ? new Uint8Array(data) : data;
  return bytes.subarray(0, 1000).find((byte) => byte > 0x20 && byte < 0x80) === 0x3c;
}

/** A data URL is too long for a message. */
const nameOf = (src: string) => (/^data:/i.test(src) ? describe(src) : JSON.stringify(src.slice(0, 300)));

/** What an SVG cannot draw is a loss of the text that holds it, at that element. */
function vector(data: SourceText, element: MarkupElement, { diagnostics, allow }: Conversion): PictureNode {
  if (allow.includes("svg_unsupported")) {
    const { source } = svg(data, { unsupported: "skip" });
    const draw = (studio: Studio) =>
      source.draw({ ...studio, report: ({ losesContent: _, ...warning }) => studio.report(warning) });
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

function open(src: string, element: MarkupElement, conversion: Conversion): PictureNode | undefined {
  const { files, source, missingImage } = conversion;
  const isData = /^data:/i.test(src);
  const data = isData ? decodeDataUrl(src) : files.find(src);
  if (data === undefined) {
    if (missingImage === "alt") return undefined;
    const correction = didYouMean(src, files.names.slice(0, 1000));
    const pass = { text: `nothing is read or fetched: pass { files: { ${nameOf(src)}: bytes } }`, option: "files" };
    const [summary, hint] = isData
      ? [`The image ${nameOf(src)} is damaged.`, "encode it again, in base64."]
      : [`The image ${nameOf(src)} is not among the files.`, correction ?? [pass]];
    const error = new OctavoError("invalid_image", summary, { path: "", hint, details: { src } });
    throw source.relocate(error, sourceOffsetOf(element, source));
  }
  try {
    return typeof data === "string" || isXml(data) ? vector(data, element, conversion) : image(data);
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    throw source.relocate(error, sourceOffsetOf(element, source), `The image ${nameOf(src)}: ${error.summary}`);
  }
}

/** A width decides alone, since editors state the height that the file had before it was resized. */
function sizeOf({ width, height, maxWidth }: ElementStyle, { source }: PictureNode): PictureOptions {
  const own = width ?? (height === undefined ? source.width / POINT : (height * source.width) / source.height);
  if (typeof own === "number" && typeof maxWidth === "number" && own > maxWidth) return { width: maxWidth };
  if (width === undefined && typeof maxWidth === "string" && maxWidth !== "100%") return { width: maxWidth };
  return width === undefined ? (height === undefined ? {} : { height }) : { width };
}

function shown(base: PictureNode, alt: string | undefined, { element, look }: Styled, conversion: Conversion): Part[] {
  const { theme, values, words } = conversion;
  const { src, title } = element.attributes;
  const isCentred = look?.margin.left === "auto" && look.margin.right === "auto";
  const align = look?.float ?? (isCentred ? "center" : undefined);
  const options = {
    shrink: true,
    ...themeOptionsOf(theme.image),
    ...(look && sizeOf(look, base)),
    ...(align && { align }),
    alt,
  };
  const picture = makePicture(base.source, pictureOptions(options, ""));
  const given = theme.image;
  const standsApart = align !== undefined || look?.display === "block";
  const parts =
    typeof given === "function"
      ? replaced("image", () =>
          given(picture, { src: src && values.fill(src), alt, title: title && values.fill(title) }),
        )
      : [
          standsApart
            ? block(picture, { spaceBefore: "0.5em", spaceAfter: "0.5em" })
            : look?.verticalAlign === "middle"
              ? inline(picture, { drop: "25%" })
              : picture,
        ];
  words.last = standsApart ? "nothing" : "word";
  return parts;
}

export const picture: Maker = (styled, conversion) => {
  const { element, within } = styled;
  const { values, pictures, diagnostics, words } = conversion;
  const {
    src: typed = "",
    alt = element.attributes["aria-label"] ?? element.attributes.title,
    role,
  } = element.attributes;
  const src = values.fill(typed).trim();
  const base = pictures.get(src) ?? open(src, element, conversion);
  if (base) {
    pictures.set(src, base);
    return shown(base, role === "presentation" ? "" : alt && values.fill(alt), styled, conversion);
  }
  diagnostics.add(
    element,
    "warning",
    "missing_image",
    `The image ${nameOf(src)} is not among the files, so its alt text stands in.`,
  );
  const parts: Part[] = [];
  words.read(alt ?? "", within, parts);
  return parts;
};

export const drawing: Maker = (styled, conversion) => {
  const { element } = styled;
  const { values } = conversion;
  const { attributes, content } = element;
  const whole = {
    ...element,
    attributes: { ...attributes, xmlns: "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink" },
  };
  const title = content.find((item) => isElement(item) && item.name === "title");
  const alt = attributes["aria-hidden"] === "true" ? "" : (attributes["aria-label"] ?? (title && textOf(title)));
  const base = vector(values.fill(toXml(whole), escapeHtml), element, conversion);
  return shown(base, alt && values.fill(alt), styled, conversion);
};
