// Parses a PDF into what it shows. The result does not depend on how the file is encoded, such as its compression or
// the numbers of its objects.
import { invalidPdf } from "../../node/pdf-input.js";
import { ContentReader, type PdfReadContext } from "./content.js";
import { boundsOf, type MatrixOperands, type PageMark, transformCorners } from "./marks.js";
import { hash, ObjectHasher } from "./object-hash.js";
import { PdfObjectReader } from "./objects.js";
import { PageRecorder } from "./page-recorder.js";
import { type DocumentProperty, readProperties } from "./properties.js";
import { MalformedPdfError, ParsedDict, type ParsedValue, textOf } from "./syntax.js";

export interface ParsedPage {
  /** The size as a message shows it, such as "612 × 792 pt". */
  readonly size: string;
  readonly marks: readonly PageMark[];
  /** Two pages look and behave the same if both this hash and `glyphCodeHash` are equal. */
  readonly detailHash: string;
  /** A hash of the glyphs of the fonts whose outlines we cannot read. See `PageRecorder.addGlyphCode`. */
  readonly glyphCodeHash: string;
}

export interface ParsedPdf {
  readonly pages: readonly ParsedPage[];
  readonly fonts: ReadonlySet<string>;
  readonly properties: ReadonlyMap<string, DocumentProperty>;
}

const INHERITED_KEYS = ["Resources", "MediaBox", "CropBox", "Rotate"];
const KEYS_READ_SEPARATELY = [...INHERITED_KEYS, "Type", "Parent", "Contents", "Annots", "Tabs"];

/** The pages in order. Each gets a copy of the entries that it inherits from the page tree. */
function pagesOf(file: PdfObjectReader, root: ParsedValue): ParsedDict[] {
  const kidsOf = (node: ParsedDict) =>
    file.list(node.get("Kids")).map((kid) => {
      if (!(kid instanceof ParsedDict)) throw new MalformedPdfError("a page is missing");
      for (const key of INHERITED_KEYS) if (!kid.has(key)) kid.set(key, node.get(key) ?? null);
      return kid;
    });
  const pages = [...file.walk(root, kidsOf)].filter((node) => !node.has("Kids"));
  if (pages.length === 0) throw new MalformedPdfError("it has no pages");
  return pages;
}

function readAnnotation(
  { file, hasher }: PdfReadContext,
  annotation: ParsedDict,
  matrix: MatrixOperands,
  recorder: PageRecorder,
): void {
  const box = boundsOf(transformCorners(matrix, file.numbers(annotation.get("Rect"))));
  const digest = hasher.hashWithout(annotation, ["Rect", "P"]);
  recorder.addDetail(`${digest} ${Object.values(box)}\n`);
  if (file.get(annotation, "Subtype") !== "Link") {
    recorder.addMark({ subject: "annotation", content: digest, style: [], ...box });
    return;
  }
  const [place] = file.list(file.get(annotation, "Dest") ?? file.get(annotation, "A", "D"));
  const inside = place instanceof ParsedDict || typeof place === "string" ? hasher.hash(place) : `#${textOf(place)}`;
  recorder.addMark({ subject: "link", content: textOf(file.get(annotation, "A", "URI")) || inside, style: [], ...box });
}

function readPage(context: PdfReadContext, page: ParsedDict, number: number): ParsedPage {
  const { file, hasher } = context;
  const media = file.numbers(page.get("MediaBox"));
  const { x, y, width, height } = boundsOf(transformCorners([], media));
  const matrix = [1, 0, 0, -1, -x, y + height];
  const rotation = file.number(page.get("Rotate"), 0);
  const recorder = new PageRecorder(number);
  recorder.addDetail(
    hash(hasher.hashWithout(page, KEYS_READ_SEPARATELY), `${file.numbers(file.get(page, "CropBox") ?? media)}`),
  );
  const streams = file.list(page.get("Contents"));
  if ((page.has("Contents") && !file.get(page, "Contents")) || streams.some((stream) => !file.dict(stream).data))
    throw new MalformedPdfError(`the content of page ${number} is missing`);
  new ContentReader(context, recorder, matrix).read(streams, file.get(page, "Resources"));
  for (const annotation of file.list(page.get("Annots")))
    readAnnotation(context, file.dict(annotation), matrix, recorder);
  return { size: `${width} × ${height} pt${rotation ? `, turned ${rotation}°` : ""}`, ...recorder.finish() };
}

/** `path` is the name that an error gives to the file. */
export function readPdf(bytes: Buffer, path: string): ParsedPdf {
  try {
    const file = new PdfObjectReader(bytes);
    const catalog = file.get(file.trailer, "Root");
    const dicts = pagesOf(file, file.get(catalog, "Pages"));
    const allowance = 8_000_000 + 200 * bytes.length;
    const context: PdfReadContext = {
      file,
      hasher: new ObjectHasher(file, dicts),
      fonts: new Map(),
      byteBudget: allowance,
    };
    const pages = dicts.map((page, index) => readPage(context, page, index + 1));
    const fonts = new Set(Array.from(context.fonts.values(), (font) => font.name));
    return { pages, fonts, properties: readProperties(context, catalog) };
  } catch (cause) {
    if (cause instanceof MalformedPdfError) throw invalidPdf(path, cause.message, cause.cause);
    if (cause instanceof RangeError) throw invalidPdf(path, "it is too large, or nested too deeply", cause);
    throw cause;
  }
}
