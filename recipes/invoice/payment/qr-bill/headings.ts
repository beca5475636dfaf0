// The headings of a QR-bill. The guidelines fix their words, so the option `labels` does not change them.

const ENGLISH = {
  receipt: "Receipt",
  paymentPart: "Payment part",
  account: "Account / Payable to",
  reference: "Reference",
  information: "Additional information",
  payableBy: "Payable by",
  payableByBlank: "Payable by (name/address)",
  currency: "Currency",
  amount: "Amount",
  acceptancePoint: "Acceptance point",
  separate: "Separate before paying in",
};

export type QrBillHeadings = typeof ENGLISH;

const TRANSLATIONS: Readonly<Record<string, QrBillHeadings>> = {
  de: {
    receipt: "Empfangsschein",
    paymentPart: "Zahlteil",
    account: "Konto / Zahlbar an",
    reference: "Referenz",
    information: "Zusätzliche Informationen",
    payableBy: "Zahlbar durch",
    payableByBlank: "Zahlbar durch (Name/Adresse)",
    currency: "Währung",
    amount: "Betrag",
    acceptancePoint: "Annahmestelle",
    separate: "Vor der Einzahlung abzutrennen",
  },
  fr: {
    receipt: "Récépissé",
    paymentPart: "Section paiement",
    account: "Compte / Payable à",
    reference: "Référence",
    information: "Informations supplémentaires",
    payableBy: "Payable par",
    payableByBlank: "Payable par (nom/adresse)",
    currency: "Monnaie",
    amount: "Montant",
    acceptancePoint: "Point de dépôt",
    separate: "A détacher avant le versement",
  },
  it: {
    receipt: "Ricevuta",
    paymentPart: "Sezione pagamento",
    account: "Conto / Pagabile a",
    reference: "Riferimento",
    information: "Informazioni supplementari",
    payableBy: "Pagabile da",
    payableByBlank: "Pagabile da (nome/indirizzo)",
    currency: "Valuta",
    amount: "Importo",
    acceptancePoint: "Punto di accettazione",
    separate: "Da staccare prima del versamento",
  },
};

/** A locale in any other language gets the English headings. */
export function headingsFor(locale: string): { lang: string; headings: QrBillHeadings } {
  const [lang = ""] = locale.toLowerCase().split("-");
  const headings = TRANSLATIONS[lang];
  return headings ? { lang, headings } : { lang: "en", headings: ENGLISH };
}
