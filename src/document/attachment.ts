import { type Check, fields, invalid, mismatch, name, oneOf, required, string } from "../base/check.js";
import {
  type Attachment,
  FACTUR_X_PROFILES,
  type FacturXProfile,
  RELATIONSHIPS,
  type Relationship,
} from "../frame/standards.js";
import { snapshot } from "./intern-bytes.js";

export interface AttachmentOptions {
  /** The file's name, as a reader lists it. */
  readonly name: string;
  /** A string is stored as UTF-8. */
  readonly data: Uint8Array | ArrayBuffer | string;
  /** "application/octet-stream" by default. */
  readonly mimeType?: string;
  readonly description?: string;
  /** What it is to the document, which PDF/A-3b records: "Unspecified" by default. */
  readonly relationship?: Relationship;
  /** Declares it the invoice's Factur-X XML, of this profile, and so makes the file PDF/A-3b. The XML is not checked. */
  readonly facturX?: FacturXProfile;
}

const FACTUR_X_NAME = "factur-x.xml";

const attachmentOptions = fields("attach()", {
  name: (value, path) => {
    const fileName = name(value, path);
    // A reader may save the file under this name, and must not be sent to another folder.
    if (!/[/\\]/.test(fileName) && Array.from(fileName).every((character) => character >= " ")) return fileName;
    throw mismatch(path, "a file name", value, "leave out the folder, and any control character.");
  },
  data: (value, path) => (typeof value === "string" ? new TextEncoder().encode(value) : snapshot(value, path)),
  mimeType: (value, path) => {
    const type = /^([\w!#$&^.+-]{1,60}\/[\w!#$&^.+-]{1,80})\s*(;|$)/.exec(string(value, path))?.[1];
    if (type === undefined) throw mismatch(path, "a media type", value, 'pass one such as "text/csv".');
    return type;
  },
  description: string,
  relationship: oneOf(...RELATIONSHIPS),
  facturX: oneOf(...FACTUR_X_PROFILES),
} satisfies Record<keyof AttachmentOptions, Check<unknown>>);

export function attachment(options: AttachmentOptions): Attachment {
  const { description, facturX, ...given } = attachmentOptions(options, "");
  const file = { name: required(given.name, "name"), data: required(given.data, "data"), description, facturX };
  if (!facturX)
    return { ...file, mimeType: given.mimeType ?? "application/octet-stream", relationship: given.relationship };
  if (file.name !== FACTUR_X_NAME)
    throw invalid("name", "Factur-X fixes the name of its XML.", `name it "${FACTUR_X_NAME}".`);
  // The two least profiles hold too little to stand in for the page.
  const usual = facturX === "MINIMUM" || facturX === "BASIC WL" ? "Data" : "Alternative";
  return { ...file, mimeType: given.mimeType ?? "text/xml", relationship: given.relationship ?? usual };
}
