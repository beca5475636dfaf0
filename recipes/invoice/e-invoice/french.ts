// What French law asks every invoice between businesses to say. The page and the XML both take it from here.
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import { unitCodeOf } from "./codes.js";
import type { ENote, ETotals } from "./model.js";
import { nonBlank } from "./xml.js";

/** Each default is what applies if nothing else was agreed: see articles L441-10 and D441-5 of the Code de commerce. */
const LEGAL_NOTES = [
  {
    field: "latePayment",
    subject: "PMD",
    topic: /p[ée]nalit[ée]s? (de|pour|en cas de) retard|int[ée]r[êe]ts? (de retard|l[ée]gal)/i,
    byLaw: "Pénalités de retard\u00a0: taux de refinancement de la BCE majoré de 10\u00a0points.",
  },
  {
    field: "recoveryCosts",
    subject: "PMT",
    topic: /frais de recouvrement/i,
    byLaw: "Indemnité forfaitaire pour frais de recouvrement en cas de retard de paiement\u00a0: 40\u00a0€.",
  },
  {
    field: "earlyPayment",
    subject: "AAB",
    topic: /escompte|skonto|(early|prompt)[- ]payment|(cash|settlement) discount/i,
    byLaw: "Pas d’escompte pour paiement anticipé.",
  },
] as const;

const SUPPLIES = {
  goods: { letter: "B", words: "livraisons de biens" },
  services: { letter: "S", words: "prestations de services" },
  mixed: { letter: "M", words: "livraisons de biens et prestations de services" },
};

const TIME_UNITS = ["SEC", "MIN", "HUR", "DAY", "E49", "WEE", "MON", "QAN", "ANN"];

/** What the invoice is for, if the data tells. What is billed by time is a service. */
export function knownSupplyOf({ france, items }: CheckedInvoice): keyof typeof SUPPLIES | undefined {
  const isByTime = () => items.every(({ unit }) => TIME_UNITS.includes(unitCodeOf(unit) ?? ""));
  return france?.supply ?? (isByTime() ? "services" : undefined);
}

/** The billing mode (BT-23), such as "S1": a letter for the kind of supply, and 2 if the invoice is already paid. */
export function billingModeOf(invoice: CheckedInvoice, { paid, gross, due }: ETotals): string {
  const isPaid = invoice.dueDate && paid?.eq(gross) && due.eq(0);
  return `${SUPPLIES[knownSupplyOf(invoice) ?? "mixed"].letter}${isPaid ? 2 : 1}`;
}

export interface FrenchNote extends ENote {
  /** Whether it is quoted from the terms or the notes, and the page surely has those. */
  readonly isPrinted?: boolean;
}

/** The legal notes, for the French profile or data with `france`. A default never contradicts the caller's own words. */
export function frenchNotes(invoice: CheckedInvoice, { profile, parts }: CheckedInvoiceOptions): FrenchNote[] {
  if (profile !== "fr" && !invoice.france) return [];
  const sentences = [invoice.payment?.terms, invoice.notes].flatMap(
    (text) => text?.split(/\n|(?<=\.) (?=[A-ZÀ-Ý])/) ?? [],
  );
  const hasStandardParts = parts?.notes === undefined && parts?.payment === undefined;
  const notes = LEGAL_NOTES.map(({ field, subject, topic, byLaw }) => {
    const given = nonBlank(invoice.france?.[field]);
    const quoted = given ? undefined : nonBlank(sentences.filter((sentence) => topic.test(sentence)).join(" "));
    return { subject, text: given ?? quoted ?? byLaw, isPrinted: quoted !== undefined && hasStandardParts };
  });
  const supply = knownSupplyOf(invoice) ?? (profile === "fr" ? "mixed" : undefined);
  return supply ? [{ text: `Nature des opérations\u00a0: ${SUPPLIES[supply].words}.` }, ...notes] : notes;
}
