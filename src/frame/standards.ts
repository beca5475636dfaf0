// The standards that a PDF can meet, and the files attached to it. Both the builders and the PDF writer use these.
export const STANDARDS = ["PDF/A-2b", "PDF/A-3b", "PDF/UA-1"] as const;
export type Standard = (typeof STANDARDS)[number];

/** How an attachment relates to its document (ISO 19005-3, annex E). */
export const RELATIONSHIPS = ["Source", "Data", "Alternative", "Supplement", "Unspecified"] as const;
export type Relationship = (typeof RELATIONSHIPS)[number];

export const FACTUR_X_PROFILES = ["MINIMUM", "BASIC WL", "BASIC", "EN16931", "EXTENDED", "XRECHNUNG"] as const;
export type FacturXProfile = (typeof FACTUR_X_PROFILES)[number];

export interface Attachment {
  readonly name: string;
  readonly data: Uint8Array;
  readonly mimeType: string;
  readonly description: string | undefined;
  readonly relationship: Relationship | undefined;
  readonly facturX: FacturXProfile | undefined;
}
