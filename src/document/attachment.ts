import { type Check, fields, invalid, mismatch, name, oneOf, required, string } from "../base/check.js";
import {
  type Attachment,
  FACTUR_X_PROFILES,
  type FacturXProfile,
  RELATIONSHIPS,
  type Relationship,
} from "../frame/standards.js";
import { internBytes } from "./intern-bytes.js";

export interface AttachmentOptions {
  /** The file's name, as a reader lists it. */
  readonly name: string;
  /** A string is stored as UTF-8. */
  readonly data: Uint8Array | ArrayBuffer | string;
  /** "application/octet-stream" by default. */
  readonly mimeType?: string;
  readonly description?: string;
  /** How the file relates to the document, which PDF/A-3b records: "Unspecified" by default. */
  readonly relationship?: Relationship;
  /**
   * Marks the file as the invoice's Factur-X XML, of this profile. The PDF is then PDF/A-3b. The XML is not checked.
   */
  readonly facturX?: FacturXProfile;
}

const attachmentOptions = fields("attach()", {
  name: (value, path) => {
    const fileName = name(value, path);
    // A PDF reader may save the file under this name, so the name must not lead to another folder.
    if (!/[/\\]/.test(fileName) && Array.from(fileName).every((character) => character >= " ")) return fileName;
    throw mismatch(path, "a file name", value, "leave out the folder, and any control character.");
  },
  data: (value, path) => (typeof value === "string" ? new TextEncoder().encode(value) : internBytes(value, path)),
  mimeType: (value, path) => {
    const type = /^([\w!#$&^.+-]{1,60}\/[\w!#$&^.+-]{1,80})\s*(;|$)/.exec(string(value, path))?.[1];
    if (type === undefined) throw mismatch(path, "a media type", value, 'pass one such as "text/csv".');
    return type;
  },
  description: string,
  relationship: oneOf(...RELATIONSHIPS),
  facturX: oneOf(...FACTUR_X_PROFILES),
} satisfies Record<keyof AttachmentOptions, Check<unknown>>);

export function checkAttachment(options: AttachmentOptions): Attachment {
  const { description, facturX, ...checked } = attachmentOptions(options, "");
  const file = { name: required(checked.name, "name"), data: required(checked.data, "data"), description, facturX };
  if (!facturX)
    return { ...file, mimeType: checked.mimeType ?? "application/octet-stream", relationship: checked.relationship };
  const fixedName = facturX === "XRECHNUNG" ? "xrechnung.xml" : "factur-x.xml";
  if (file.name !== fixedName) throw invalid("name", "Factur-X fixes the name of its XML.", `name it "${fixedName}".`);
  // The two smallest profiles hold too little data to be an alternative to the printed invoice.
  const defaultRelationship = facturX === "MINIMUM" || facturX === "BASIC WL" ? "Data" : "Alternative";
  return {
    ...file,
    mimeType: checked.mimeType ?? "text/xml",
    relationship: checked.relationship ?? defaultRelationship,
  };
}
