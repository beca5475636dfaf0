// Loads the style sheets of a text: its <style> elements, and the files that it links to or imports.

import { BoundedCache } from "../../../base/cache.js";
import { describe } from "../../../base/check.js";
import { isArrayBuffer } from "../../../base/cross-realm.js";
import { loadDecoder } from "../../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { childPath, type Path } from "../../../base/path.js";
import type { SheetOrigin } from "../../../css/applied-sheet.js";
import type { PixelSize } from "../../../css/calc.js";
import { resolveAddress } from "../../../css/places.js";
import { StyleSheetSet } from "../../../css/sheets.js";
import { parseDeclarations } from "../../../css/statements.js";
import type { CssSource, Declaration } from "../../../css/syntax.js";
import type { LineIndex } from "../../../data/lines.js";
import { Source, type SourceText } from "../../../data/source.js";
import { internBytes } from "../../../document/intern-bytes.js";
import type { MarkupContext } from "../context.js";
import { decodeDataUrl } from "../files.js";
import { forEachElement, type MarkupElement, sourceOffsetOf, textOf } from "../tree.js";

type LoadingContext = Pick<MarkupContext, "files" | "values" | "source" | "diagnostics">;

/** These hosts serve only @font-face rules, which can neither hide nor add content. */
const FONT_SERVICES =
  /^(?:https?:)?\/\/(?:fonts\.(?:googleapis\.com|bunny\.net|cdnfonts\.com)|use\.typekit\.net|api\.fontshare\.com|rsms\.me)\//i;
/** The sheets of icon fonts add only icons, which are decoration. */
const ICON_FONTS =
  /(?:font|line)-?awesome|(?:bootstrap|material(?:-?design)?|tabler|phosphor|simple-line|themify)[-/]?icons|material-symbols|@mdi\/font|lucide-static|(?:ion|box|remix|dev|typ|un|dash)icons?\b|icomoon|iconfont/i;
/** The one rule of Font Awesome's sheets that hides text. */
const FOR_SCREEN_READERS = ".sr-only, .fa-sr-only { display: none }";
/** Tailwind's script writes the page's style sheet in the browser. */
const TAILWIND_SCRIPT = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

/** Reads bytes in the encoding that `@charset` names, or else as UTF-8. A comment may be in any encoding. */
function decodeSheet(bytes: Uint8Array, path: Path): Source {
  const { getEncoding, TextDecoder } = loadDecoder();
  const label = /^@charset "([^"]*)";/.exec(String.fromCharCode(...bytes.subarray(0, 64)))?.[1];
  // A file whose first line can be read as ASCII is not UTF-16, whatever it says.
  const transportLayerEncodingLabel = label === undefined || /utf-?16|ucs|unicode/i.test(label) ? "utf-8" : label;
  const encoding = getEncoding(bytes, { defaultEncoding: "utf-8", transportLayerEncodingLabel });
  const text = new TextDecoder(encoding).decode(bytes);
  const isDamaged = (part: string) => part.includes("\ufffd") || part.includes("\0");
  // Given the bytes themselves, `Source` says where they are wrong.
  return new Source(isDamaged(text) && isDamaged(text.replace(/\/\*.*?(?:\*\/|$)/gs, "")) ? bytes : text, path);
}

const sheetFiles = new BoundedCache<string | Uint8Array, LineIndex>(5_000_000);

/** A server passes the same files for each document, often in new buffers. Each is decoded only once. */
function readSheetFile(data: SourceText, path: Path): LineIndex {
  const key = typeof data === "string" ? data : internBytes(isArrayBuffer(data) ? new Uint8Array(data) : data, path);
  const cached = sheetFiles.get(key);
  if (cached) return cached;
  const file = typeof key === "string" ? new Source(key, path) : decodeSheet(key, path);
  return sheetFiles.set(key, file, key.length + 1000);
}

/** `findStart` gives the offset of the CSS in the document's text, or -1 if it is not there as the parser gave it. */
function sourceInDocument(element: MarkupElement, source: Source, findStart: (tagStart: number) => number): CssSource {
  return {
    address: "",
    pathAt(offset) {
      const tagStart = sourceOffsetOf(element, source);
      const start = findStart(tagStart);
      return [source.positionAt(start < 0 ? tagStart : start + offset)];
    },
  };
}

/** Matches a start tag as far as the value of its `style` attribute. */
const UNTIL_STYLE_ATTRIBUTE = /<(?:[^"'>]|"[^"]*"|'[^']*'){0,2000}?\sstyle\s*=\s*["']?/iy;

/** The declarations of an element's `style` attribute. */
export function inlineDeclarationsOf(element: MarkupElement, source: Source): Declaration[] {
  const { style } = element.attributes;
  if (!style) return [];
  const findStart = (tagStart: number) => {
    UNTIL_STYLE_ATTRIBUTE.lastIndex = tagStart;
    return UNTIL_STYLE_ATTRIBUTE.test(source.text) ? UNTIL_STYLE_ATTRIBUTE.lastIndex : -1;
  };
  return parseDeclarations(style, sourceInDocument(element, source, findStart));
}

/** Adds the sheet that a <style> holds or a <link> links to, if it applies on paper. */
function addSheetOf(element: MarkupElement, sheets: StyleSheetSet, context: LoadingContext): void {
  const { files, values, source, diagnostics } = context;
  const { name, attributes } = element;
  const reportLoss = (message: string, hint: string) =>
    diagnostics.addLoss(element, "unsupported_style", message, hint);
  const reportUnreadable = (what: string, hint: string) =>
    reportLoss(`Content may be hidden or added by ${what}.`, hint);
  const atElement = sourceInDocument(element, source, () => -1);

  /** `chain` lists the files that led to this sheet through @import, and then this one. It serves to detect a cycle. */
  const originOf = (place: CssSource, chain: readonly string[]): SheetOrigin => ({
    ...place,
    reportLoss,
    open(href) {
      const address = resolveAddress(place.address, values.fill(href).trim());
      if (address === "" || chain.includes(address)) return undefined;
      const isData = /^data:/i.test(address);
      const data = isData ? decodeDataUrl(address) : files.find(address);
      if (data !== undefined) {
        const file = readSheetFile(data, isData ? source.pathAt(element.offset) : childPath("files", address));
        const inFile = { address, pathAt: (offset: number) => ["files", address, file.positionAt(offset)] };
        return { text: file.text, origin: originOf(isData ? atElement : inFile, [...chain, address]) };
      }
      const what = `the style sheet ${describe(address)}, which is not among the files`;
      if (FONT_SERVICES.test(address) || ICON_FONTS.test(address))
        diagnostics.add(element, "warning", "unsupported_style", `There is no support for ${what}.`);
      else reportUnreadable(what, "copy its rules into a <style>, or link to a copy that is among the files.");
      if (!/font-?awesome/i.test(address)) return undefined;
      return { text: FOR_SCREEN_READERS, origin: originOf(atElement, chain) };
    },
  });

  if (name === "script") {
    if (TAILWIND_SCRIPT.test(attributes.src ?? ""))
      reportUnreadable(
        "Tailwind's script, which is not run",
        "compile the classes to a style sheet, and link to that.",
      );
    return;
  }
  const media = values.fill(attributes.media ?? "");
  if (sheets.matchesMedia(media) === false || !/^(?:text\/css\b.*)?$/i.test(attributes.type ?? "")) return;
  if (name === "style") {
    const written = textOf(element);
    const place = sourceInDocument(element, source, (tagStart) => source.text.indexOf(written.slice(0, 200), tagStart));
    // XHTML wraps a sheet in CDATA. Spaces in its place keep the offsets.
    const text = written.replace(/<!\[CDATA\[|\]\]>(?=\s*$)/g, (found) => " ".repeat(found.length));
    sheets.add(text, media, originOf(place, []));
    return;
  }
  const relations = (attributes.rel ?? "").toLowerCase().split(/\s+/);
  const isUsed = relations.includes("stylesheet") && !relations.includes("alternate") && !("disabled" in attributes);
  const linked = isUsed ? originOf(atElement, []).open(attributes.href ?? "") : undefined;
  if (linked) sheets.add(linked.text, media, linked.origin);
}

/** Reads all the sheets in these trees. `page` is the size that media queries test. */
export function loadSheets(roots: readonly MarkupElement[], page: PixelSize, context: LoadingContext): StyleSheetSet {
  let work = 0;
  const sheets = new StyleSheetSet(page, (more) => {
    if ((work += more) <= LIMITS.selectorSteps) return;
    throw limitExceeded(
      "selectorSteps",
      "The work of matching the style sheets",
      context.source.path,
      "simplify them.",
    );
  });
  for (const root of roots) {
    forEachElement(root, (element) => {
      const { name } = element;
      if (name === "style" || name === "link" || name === "script") addSheetOf(element, sheets, context);
    });
  }
  return sheets;
}
