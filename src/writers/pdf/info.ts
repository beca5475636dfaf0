// The document information dictionary (ISO 32000, 14.3.3).
import { type PDFObject, type PdfDictionary, textString } from "./objects.js";

export interface DocumentInfo {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: readonly string[];
  readonly lang?: string;
  /** An instant in UTC, such as "2026-03-31T12:00:00Z". */
  readonly created?: string;
}

export const PRODUCER = "Octavo";

export function dateString(instant: string | undefined): PDFObject | undefined {
  return instant === undefined ? undefined : textString(`D:${instant.replace(/[-:T]/g, "")}`);
}

export function infoDictionary({ title, author, subject, keywords, created }: DocumentInfo): PdfDictionary {
  const optional = (text: string | undefined) => (text ? textString(text) : undefined);
  return {
    Title: optional(title),
    Author: optional(author),
    Subject: optional(subject),
    Keywords: optional(keywords?.join(", ")),
    // With no version number, so that an upgrade alone never changes the bytes.
    Producer: textString(PRODUCER),
    CreationDate: dateString(created),
  };
}
