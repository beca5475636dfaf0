// Chooses the format of an e-invoice. A profile is a set of rules, and a syntax is one of the two kinds of XML.
import { createFault, invalidInput } from "../../shared/faults.js";
import type { CheckedInvoiceOptions } from "../data.js";
import type { EInvoiceProfile, EInvoiceSyntax } from "../types.js";

export interface EInvoiceFormat {
  readonly profile: EInvoiceProfile;
  readonly syntax: EInvoiceSyntax;
}

const EN_16931 = "urn:cen.eu:en16931:2017";

/** The id by which a receiver recognizes each profile. France has none of its own. */
export const SPECIFICATIONS: Readonly<Record<EInvoiceProfile, string>> = {
  en16931: EN_16931,
  xrechnung: `${EN_16931}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`,
  peppol: `${EN_16931}#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0`,
  fr: EN_16931,
};

/** XRechnung has taken over some of Peppol's rules, and its business process. */
export const hasPeppolCore = ({ profile }: EInvoiceFormat): boolean => profile === "peppol" || profile === "xrechnung";

const optionError = (name: string, message: string, hint: string) =>
  invalidInput([createFault({ path: ["options", name], message, hint })]);

export function formatOf(options: CheckedInvoiceOptions): EInvoiceFormat {
  const profile = options.profile ?? "en16931";
  const syntax = options.syntax ?? (profile === "peppol" ? "ubl" : "cii");
  if (profile === "peppol" && syntax === "cii")
    throw optionError("syntax", "Peppol BIS Billing is written in UBL", 'leave it out, or make it "ubl".');
  return { profile, syntax };
}

/** The format of the XML inside a PDF. */
export function attachedFormatOf(options: CheckedInvoiceOptions): EInvoiceFormat {
  const format = formatOf(options);
  if (format.syntax === "cii") return format;
  throw optionError(
    format.profile === "peppol" ? "profile" : "syntax",
    "a PDF can hold an e-invoice only in CII, and not in UBL",
    "leave it out for the PDF, and write the XML alone with Invoice.xml, or with --format xml.",
  );
}
