// A PDF's bytes to what it shows, with nothing left of how that was encoded.
import { invalidPdf } from "../../node/pdf-input.js";
import { ContentReader, type Reading } from "./content.js";
import { Digests, hash } from "./digest.js";
import { type Fact, readFacts } from "./facts.js";
import { PdfFile } from "./file.js";
import { boxOf, corners, type Mark, type Matrix } from "./marks.js";
import { Sheet } from "./sheet.js";
import { Damage, Dict, textOf, type Value } from "./syntax.js";

export interface Page {
  /** In words. */
  readonly size: string;
  readonly marks: readonly Mark[];
  /** Equal for pages that look and act alike, given equal `codes`. */
  readonly details: string;
  readonly codes: string;
}

export interface Pdf {
  readonly pages: readonly Page[];
  readonly fonts: ReadonlySet<string>;
  readonly facts: ReadonlyMap<string, Fact>;
}

const INHERITED = ["Resources", "MediaBox", "CropBox", "Rotate"];
const READ_APART = [...INHERITED, "Type", "Parent", "Contents", "Annots", "Tabs"];

/** In order, each with what it inherits. */
function pagesOf(file: PdfFile, root: Value): Dict[] {
  const kidsOf = (node: Dict) =>
    file.list(node.get("Kids")).map((kid) => {
      if (!(kid instanceof Dict)) throw new Damage("a page is missing");
      for (const key of INHERITED) if (!kid.has(key)) kid.set(key, node.get(key) ?? null);
      return kid;
    });
  const pages = [...file.walk(root, kidsOf)].filter((node) => !node.has("Kids"));
  if (pages.length === 0) throw new Damage("it has no pages");
  return pages;
}

function readAnnotation({ file, digests }: Reading, annotation: Dict, matrix: Matrix, sheet: Sheet): void {
  const box = boxOf(corners(matrix, file.numbers(annotation.get("Rect"))));
  const digest = digests.without(annotation, ["Rect", "P"]);
  sheet.note(`${digest} ${Object.values(box)}\n`);
  if (file.get(annotation, "Subtype") !== "Link") {
    sheet.add({ subject: "annotation", content: digest, style: [], ...box });
    return;
  }
  const [place] = file.list(file.get(annotation, "Dest") ?? file.get(annotation, "A", "D"));
  const inside = place instanceof Dict || typeof place === "string" ? digests.of(place) : `#${textOf(place)}`;
  sheet.add({ subject: "link", content: textOf(file.get(annotation, "A", "URI")) || inside, style: [], ...box });
}

function readPage(reading: Reading, page: Dict, number: number): Page {
  const { file, digests } = reading;
  const media = file.numbers(page.get("MediaBox"));
  const { x, y, width, height } = boxOf(corners([], media));
  const matrix = [1, 0, 0, -1, -x, y + height];
  const turn = file.number(page.get("Rotate"), 0);
  const sheet = new Sheet(number);
  sheet.note(hash(digests.without(page, READ_APART), `${file.numbers(file.get(page, "CropBox") ?? media)}`));
  const streams = file.list(page.get("Contents"));
  if ((page.has("Contents") && !file.get(page, "Contents")) || streams.some((stream) => !file.dict(stream).data))
    throw new Damage(`the content of page ${number} is missing`);
  new ContentReader(reading, sheet, matrix).read(streams, file.get(page, "Resources"));
  for (const annotation of file.list(page.get("Annots"))) readAnnotation(reading, file.dict(annotation), matrix, sheet);
  return { size: `${width} × ${height} pt${turn ? `, turned ${turn}°` : ""}`, ...sheet.finish() };
}

/** `path` names the file in an error. */
export function readPdf(bytes: Buffer, path: string): Pdf {
  try {
    const file = new PdfFile(bytes);
    const catalog = file.get(file.trailer, "Root");
    const dicts = pagesOf(file, file.get(catalog, "Pages"));
    const allowance = 8_000_000 + 200 * bytes.length;
    const reading: Reading = { file, digests: new Digests(file, dicts), fonts: new Map(), allowance };
    const pages = dicts.map((page, index) => readPage(reading, page, index + 1));
    const fonts = new Set(Array.from(reading.fonts.values(), (font) => font.name));
    return { pages, fonts, facts: readFacts(reading, catalog) };
  } catch (cause) {
    if (cause instanceof Damage) throw invalidPdf(path, cause.message, cause.cause);
    if (cause instanceof RangeError) throw invalidPdf(path, "it is too large, or nested too deeply", cause);
    throw cause;
  }
}
