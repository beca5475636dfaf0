// Loads the style sheets of a text: its <style> elements, and the files that it links to or imports.

import { BoundedCache } from "../../../base/cache.js";
import { invalid } from "../../../base/check.js";
import { isArrayBuffer } from "../../../base/cross-realm.js";
import { loadDecoder } from "../../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { childPath, type Path, type TextPosition } from "../../../base/path.js";
import type { SheetOrigin } from "../../../css/applied-sheet.js";
import type { MediaSize } from "../../../css/conditions.js";
import { resolveAddress } from "../../../css/places.js";
import { StyleSheetSet } from "../../../css/sheets.js";
import type { CssSource } from "../../../css/syntax.js";
import { LineIndex } from "../../../data/lines.js";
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

function sourceInFile(address: string, file: LineIndex): CssSource {
  return { address, id: `file ${address}`, pathAt: (offset) => ["files", address, file.positionAt(offset)] };
}

/** CSS that starts at this line and column of the document. If its `text` is not written there, all of it has that place. */
function sourceInDocument({ line, column }: Required<TextPosition>, text?: string): CssSource {
  const lines = new LineIndex(text ?? "");
  const pathAt = (offset: number) => {
    const inner = lines.positionAt(text === undefined ? 0 : offset);
    return [{ line: line + inner.line - 1, column: inner.line === 1 ? column + inner.column - 1 : inner.column }];
  };
  return { address: "", id: `${text === undefined ? "at" : "from"} ${line} ${column}`, pathAt };
}

/** The usual ways in which a script puts content on its page. */
const WRITES_TO_PAGE =
  /\.(?:(?:innerHTML|outerHTML|innerText|textContent)\s*\+?=(?!=)|(?:write|writeln|append|appendChild|insertAdjacentHTML|html|text)\(\s*[^\s)])/;

/** Adds the sheet that a <style> holds or a <link> links to, if it applies on paper. */
function addSheetOf(element: MarkupElement, sheets: StyleSheetSet, context: LoadingContext): void {
  const { files, values, source, diagnostics } = context;
  const { name, attributes } = element;
  const reportLoss = (message: string, hint: string) =>
    diagnostics.addLoss(element, "unsupported_style", message, hint);
  const reportUnreadable = (what: string, hint: string) =>
    reportLoss(`Content may be hidden or added by ${what}.`, hint);
  const tagStart = () => sourceOffsetOf(element, source);
  const atElement = () => sourceInDocument(source.positionAt(tagStart()));

  /** `chain` lists the files that led to this sheet through @import, and then this one. It serves to detect a cycle. */
  const originOf = (place: CssSource, chain: readonly string[]): SheetOrigin => ({
    source: place,
    reportLoss,
    open(href) {
      const address = resolveAddress(place.address, values.fill(href).trim());
      if (address === "" || chain.includes(address)) return undefined;
      const isData = /^data:/i.test(address);
      const data = isData ? decodeDataUrl(address) : files.find(address);
      if (typeof data === "string" && /^[^\n{};]+\.css$/i.test(data))
        throw invalid(
          childPath("files", address),
          "The style sheet is a file's name, and not its CSS.",
          "pass readFileSync(name).",
        );
      if (data !== undefined) {
        const file = readSheetFile(data, isData ? source.pathAt(element.offset) : childPath("files", address));
        return {
          text: file.text,
          origin: originOf(isData ? atElement() : sourceInFile(address, file), [...chain, address]),
        };
      }
      const what = `the style sheet ${JSON.stringify(address.slice(0, 200))}, which is not among the files`;
      if (FONT_SERVICES.test(address) || ICON_FONTS.test(address))
        diagnostics.add(element, "warning", "unsupported_style", `There is no support for ${what}.`);
      else reportUnreadable(what, "copy its rules into a <style>, or link to a copy that is among the files.");
      if (!/font-?awesome/i.test(address)) return undefined;
      return { text: FOR_SCREEN_READERS, origin: originOf(atElement(), chain) };
    },
  });

  if (name === "script") {
    if (TAILWIND_SCRIPT.test(attributes.src ?? ""))
      reportUnreadable(
        "Tailwind's script, which is not run",
        "compile the classes to a style sheet, and link to that.",
      );
    else if (/^(?:|module|.*script)$/i.test(attributes.type ?? "") && WRITES_TO_PAGE.test(textOf(element)))
      diagnostics.add(element, "warning", "left_out", "A script is not run, so what it would write is not printed.");
    return;
  }
  const media = values.fill(attributes.media ?? "");
  if (sheets.matchesMedia(media) === false || !/^(?:text\/css\b.*)?$/i.test(attributes.type ?? "")) return;
  if (name === "style") {
    const written = textOf(element);
    const [tag] = /^<(?:[^"'>]|"[^"]*"|'[^']*')*>/.exec(source.text.slice(tagStart(), tagStart() + 1000)) ?? [];
    const place = tag ? sourceInDocument(source.positionAt(tagStart() + tag.length), written) : atElement();
    // XHTML wraps a sheet in CDATA. Spaces in its place keep the offsets.
    const text = written.replace(/<!\[CDATA\[|\]\]>(?=\s*$)/g, (found) => " ".repeat(found.length));
    sheets.add(text, media, originOf(place, []));
    return;
  }
  const relations = (attributes.rel ?? "").toLowerCase().split(/\s+/);
  const isUsed = relations.includes("stylesheet") && !relations.includes("alternate") && !("disabled" in attributes);
  const linked = isUsed ? originOf(atElement(), []).open(attributes.href ?? "") : undefined;
  if (linked) sheets.add(linked.text, media, linked.origin);
}

/** Reads all the sheets in these trees. `page` is the size that media queries test. */
export function loadSheets(roots: readonly MarkupElement[], page: MediaSize, context: LoadingContext): StyleSheetSet {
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
