// The XMP metadata stream (ISO 32000, 14.3.2). It repeats the information dictionary, and names the standards that the
// file meets.
import { PRODUCER } from "../info.js";
import type { Conformance } from "./conformance.js";

const NAMESPACES = {
  dc: "http://purl.org/dc/elements/1.1/",
  pdf: "http://ns.adobe.com/pdf/1.3/",
  xmp: "http://ns.adobe.com/xap/1.0/",
  pdfaid: "http://www.aiim.org/pdfa/ns/id/",
  pdfuaid: "http://www.aiim.org/pdfua/ns/id/",
  pdfaExtension: "http://www.aiim.org/pdfa/ns/extension/",
  pdfaSchema: "http://www.aiim.org/pdfa/ns/schema#",
  pdfaProperty: "http://www.aiim.org/pdfa/ns/property#",
  fx: "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#",
};

type XmpPrefix = keyof typeof NAMESPACES;
/** Each value is XML already. One that is undefined or empty is left out. */
type XmpProperties = Readonly<Record<string, string | undefined>>;

const escapeXml = (text: string | undefined) =>
  text?.replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
const languageAlternative = (text: string | undefined) =>
  text && `<rdf:Alt><rdf:li xml:lang="x-default">${escapeXml(text)}</rdf:li></rdf:Alt>`;
const structure = (fields: string) => `<rdf:li rdf:parseType="Resource">\n${fields}</rdf:li>\n`;

function elements(prefix: XmpPrefix, properties: XmpProperties): string {
  return Object.entries(properties)
    .map(([name, value]) => (value ? `<${prefix}:${name}>${value}</${prefix}:${name}>\n` : ""))
    .join("");
}

function description(prefix: XmpPrefix, properties: XmpProperties, ...inner: XmpPrefix[]): string {
  const declared = [prefix, ...inner].map((each) => ` xmlns:${each}="${NAMESPACES[each]}"`).join("");
  const body = elements(prefix, properties);
  return body && `<rdf:Description rdf:about=""${declared}>\n${body}</rdf:Description>\n`;
}

/** PDF/A asks a file to describe each schema that XMP itself does not define. */
function schema(
  prefix: XmpPrefix,
  name: string,
  valueType: string,
  category: string,
  properties: XmpProperties,
): string {
  const listed = Object.entries(properties).map(([name, description]) =>
    structure(elements("pdfaProperty", { name, valueType, category, description })),
  );
  const property = `<rdf:Seq>\n${listed.join("")}</rdf:Seq>`;
  return structure(elements("pdfaSchema", { schema: name, namespaceURI: NAMESPACES[prefix], prefix, property }));
}

const accessibilitySchema = () =>
  schema("pdfuaid", "PDF/UA identification", "Integer", "internal", {
    part: "The part of ISO 14289 that the file meets",
  });

const invoiceSchema = () =>
  schema("fx", "Factur-X PDFA Extension Schema", "Text", "external", {
    DocumentFileName: "The name of the embedded XML",
    DocumentType: "The kind of document",
    Version: "The version of the XML's schema",
    ConformanceLevel: "The profile that the XML follows",
  });

export function buildXmp({ standards, info, attachments }: Conformance): string {
  const { title, author, subject, keywords, lang, created } = info;
  const part = standards.has("PDF/A-3b") ? "3" : standards.has("PDF/A-2b") ? "2" : undefined;
  const isTagged = standards.has("PDF/UA-1");
  const invoice = attachments.find(({ facturX }) => facturX);
  const schemas = (isTagged ? accessibilitySchema() : "") + (invoice ? invoiceSchema() : "");
  return [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n<x:xmpmeta xmlns:x="adobe:ns:meta/">\n',
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n',
    description("dc", {
      format: "application/pdf",
      title: languageAlternative(title),
      creator: author && `<rdf:Seq><rdf:li>${escapeXml(author)}</rdf:li></rdf:Seq>`,
      description: languageAlternative(subject),
      language: lang && `<rdf:Bag><rdf:li>${lang}</rdf:li></rdf:Bag>`,
    }),
    description("pdf", { Producer: PRODUCER, Keywords: escapeXml(keywords?.join(", ")) }),
    description("xmp", { CreateDate: created }),
    description("pdfaid", { part, conformance: part && "B" }),
    description("pdfuaid", { part: isTagged ? "1" : undefined }),
    invoice &&
      description("fx", {
        DocumentType: "INVOICE",
        DocumentFileName: invoice.name,
        // Every release of Factur-X, 1.09 too, is "1.0" here. An XRechnung states the version of XRechnung.
        Version: invoice.facturX === "XRECHNUNG" ? "3.0" : "1.0",
        ConformanceLevel: invoice.facturX === "EN16931" ? "EN 16931" : invoice.facturX,
      }),
    part &&
      schemas &&
      description("pdfaExtension", { schemas: `<rdf:Bag>\n${schemas}</rdf:Bag>` }, "pdfaSchema", "pdfaProperty"),
    '</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end="r"?>',
  ].join("");
}
