// A tagged file's structure tree, as pdf-lib parses its objects and pdf.js reads its marked text.
import { PDFArray, PDFDict, PDFDocument, PDFName, PDFNumber, PDFRef } from "pdf-lib";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

/** The text of each piece of marked content, by page object and number, and all text that is in none. */
async function readMarks(bytes) {
  const pdf = await getDocument({ data: bytes, verbosity: 0, stopAtErrors: true }).promise;
  const marks = new Map();
  const loose = { Artifact: "", unmarked: "" };
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const open = [];
    for (const item of (await page.getTextContent({ includeMarkedContent: true, disableNormalization: true })).items) {
      const key = open[0]?.id && `${page.ref.num} ${/_mc(\d+)/.exec(open[0].id)[1]}`;
      if (item.type === "endMarkedContent") open.pop();
      else if (item.type) open.push(item);
      else if (key) marks.set(key, (marks.get(key) ?? "") + item.str + (item.hasEOL ? " " : ""));
      else loose[open[0]?.tag ?? "unmarked"] += item.str;
    }
  }
  await pdf.destroy();
  return { marks, artifacts: loose.Artifact, unmarked: loose.unmarked.trim() };
}

/** Each element is { type, kids }, and its other entries. It throws if a parent and its child disagree. */
export async function readStructure(bytes) {
  const file = await PDFDocument.load(bytes, { updateMetadata: false });
  // pdf.js skips text that is off the page, where `allow: ["off_page"]` lets a document put it.
  for (const page of file.getPages()) page.setMediaBox(-5000, -5000, 14_000, 14_000);
  const { marks, ...loose } = await readMarks(await file.save({ useObjectStreams: false, objectsPerTick: Infinity }));
  const { catalog, context } = file;
  const get = (dictionary, key) => dictionary.get(PDFName.of(key));
  const root = catalog.lookup(PDFName.of("StructTreeRoot"));
  const listed = (tree) =>
    get(tree, "Kids")
      ?.asArray()
      .flatMap((kid) => listed(context.lookup(kid))) ?? get(tree, "Nums").asArray();
  const parents = listed(context.lookup(get(root, "ParentTree"))).filter((each) => each instanceof PDFRef);
  const content = (page, number, owner) => {
    const owners = context.lookup(parents[get(context.lookup(page), "StructParents").asNumber()]);
    if (owners.get(number.asNumber()) !== owner) throw new Error(`${owner} is not its content's parent`);
    return marks.get(`${page.objectNumber} ${number}`) ?? "";
  };
  const read = (ref, parent) => {
    const element = context.lookup(ref, PDFDict);
    if (get(element, "P") !== parent) throw new Error(`${ref} names another parent`);
    const kids = element
      .lookup(PDFName.of("K"), PDFArray)
      .asArray()
      .map((kid) => {
        if (kid instanceof PDFRef) return read(kid, ref);
        if (kid instanceof PDFNumber) return content(get(element, "Pg"), kid, ref);
        if (get(kid, "MCID")) return content(get(kid, "Pg"), get(kid, "MCID"), ref);
        const annotation = context.lookup(get(kid, "Obj"), PDFDict);
        if (parents[get(annotation, "StructParent").asNumber()] !== ref)
          throw new Error(`${ref} is not its link's parent`);
        return { type: "@", kids: [] };
      });
    const [alt, lang] = ["Alt", "Lang"].map((key) => get(element, key)?.decodeText());
    return {
      type: get(element, "S").decodeText(),
      kids,
      alt,
      lang,
      attributes: get(element, "A")?.toString().replace(/\s+/g, " "),
    };
  };
  return { tree: read(get(root, "K"), get(catalog, "StructTreeRoot")), ...loose };
}

export const elementsOf = (element, type?) =>
  (element.kids ?? []).flatMap((kid) => [
    ...(kid.type && (!type || kid.type === type) ? [kid] : []),
    ...elementsOf(kid, type),
  ]);

export const textIn = (element, without = []) =>
  typeof element === "string"
    ? element
    : element.kids.map((kid) => (without.includes(kid.type) ? "" : textIn(kid, without))).join("");

/** As "P(a Link(b @))", where @ is a link's annotation. */
export function outlineOf(element) {
  if (typeof element === "string" || element.type === "@") return element.type ?? element.trim();
  return `${element.type}(${element.kids.map(outlineOf).filter(Boolean).join(" ")})`;
}
