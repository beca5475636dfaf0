// Labels for the regions that have their own names for tax or tax ids, such as GST in Australia. They are model-written.
import type { Labels } from "./names.js";

type LabelOverrides = Partial<Labels>;

const english = (tax: string, taxId: string): LabelOverrides => ({
  tax,
  taxId,
  taxIncluded: `Includes ${tax}`,
  taxRate: `${tax} rate`,
  outOfScope: `Not subject to ${tax}`,
});

const french = (tax: string, taxId: string): LabelOverrides => ({
  tax,
  taxId,
  taxIncluded: `Dont ${tax}`,
  taxRate: `Taux de ${tax}`,
  outOfScope: `Hors champ de la ${tax}`,
});

const spanish = (tax: string, taxId: string): LabelOverrides => ({
  tax,
  taxId,
  taxIncluded: `${tax} incluido`,
  taxRate: `Tasa de ${tax}`,
});

const dutch = (tax: string): LabelOverrides => ({
  tax,
  taxId: "Fiscaal nr.",
  taxIncluded: `Waarvan ${tax}`,
  taxRate: `${tax}-tarief`,
});

const portuguese = (taxId: string): LabelOverrides => ({
  tax: "IVA",
  taxId,
  taxIncluded: "IVA incluído",
  taxRate: "Taxa de IVA",
});

const VAT = english("VAT", "VAT no.");
const SWISS_GERMAN: LabelOverrides = {
  tax: "MWST",
  taxId: "MWST-Nr.",
  taxIncluded: "Enthaltene MWST",
  taxRate: "MWST-Satz",
  reverseCharge: "Bezugsteuer",
};
const SPANISH_WITHOUT_VAT: LabelOverrides = { ...spanish("Impuesto", "ID fiscal"), taxRate: "Tasa de impuesto" };

/** By language and region. */
export const BY_REGION: ReadonlyMap<string, LabelOverrides> = new Map(
  Object.entries({
    "en-AE": english("VAT", "TRN"),
    "en-AU": { ...english("GST", "ABN"), personalTaxId: "TFN" },
    // A Canadian rate may be GST, HST or a province's own tax, so it has no one name.
    "en-CA": { taxId: "GST/HST no.", socialSecurityId: "SIN" },
    "en-GB": { ...VAT, socialSecurityId: "NI number" },
    "en-IE": { ...VAT, socialSecurityId: "PPSN" },
    "en-IN": {
      ...english("GST", "GSTIN"),
      hsn: "HSN/SAC",
      rounding: "Round off",
      quote: "Quotation",
      personalTaxId: "PAN",
      socialSecurityId: "UAN",
    },
    "en-KE": english("VAT", "PIN"),
    "en-MT": VAT,
    "en-NG": english("VAT", "TIN"),
    "en-NZ": english("GST", "GST no."),
    "en-PH": english("VAT", "TIN"),
    "en-SG": english("GST", "GST reg. no."),
    "en-ZA": VAT,

    "de-AT": { taxId: "UID-Nr.", legalId: "Firmenbuchnummer" },
    "de-BE": { tax: "MwSt.", taxId: "MwSt.-Nr.", taxIncluded: "Enthaltene MwSt.", legalId: "Unternehmensnummer" },
    "de-CH": {
      ...SWISS_GERMAN,
      legalId: "UID",
      quote: "Offerte",
      payslip: "Lohnabrechnung",
      socialSecurityId: "AHV-Nr.",
    },
    "de-LI": SWISS_GERMAN,
    "de-LU": { tax: "MwSt.", taxId: "MwSt.-Nr.", taxIncluded: "Enthaltene MwSt." },

    "fr-BE": { legalId: "Nº d’entreprise" },
    "fr-CA": {
      ...french("taxe", "Nº de TPS/TVH"),
      tax: "Taxe",
      taxBase: "Montant taxable",
      zeroRated: "Détaxé",
      quote: "Soumission",
      socialSecurityId: "NAS",
      reverseCharge: "Autocotisation",
      outOfScope: "Non taxable",
      legalId: "Nº d’entreprise",
    },
    "fr-CH": {
      payslip: "Décompte de salaire",
      socialSecurityId: "Nº AVS",
      legalId: "IDE",
      reverseCharge: "Impôt sur les acquisitions",
    },
    "fr-HT": french("TCA", "NIF"),
    "fr-NC": french("TGC", "RIDET"),

    "it-CH": { taxId: "N. IVA", taxNumber: "N. fiscale", legalId: "IDI", reverseCharge: "Imposta sull’acquisto" },

    "nl-AW": dutch("BBO"),
    "nl-BE": {
      payslip: "Loonfiche",
      socialSecurityId: "INSZ",
      legalId: "Ondernemingsnr.",
      reverseCharge: "Verlegging van heffing",
    },
    "nl-BQ": dutch("ABB"),
    "nl-CW": dutch("OB"),

    "es-419": SPANISH_WITHOUT_VAT,
    "es-AR": spanish("IVA", "CUIT"),
    "es-BO": spanish("IVA", "NIT"),
    "es-CL": spanish("IVA", "RUT"),
    "es-CO": spanish("IVA", "NIT"),
    "es-CR": spanish("IVA", "Cédula"),
    "es-CU": SPANISH_WITHOUT_VAT,
    "es-DO": spanish("ITBIS", "RNC"),
    "es-EA": { ...spanish("IPSI", "NIF"), taxRate: "Tipo de IPSI" },
    "es-EC": spanish("IVA", "RUC"),
    "es-GT": spanish("IVA", "NIT"),
    "es-HN": spanish("ISV", "RTN"),
    "es-IC": { ...spanish("IGIC", "NIF"), taxRate: "Tipo de IGIC" },
    "es-MX": spanish("IVA", "RFC"),
    "es-NI": spanish("IVA", "RUC"),
    "es-PA": spanish("ITBMS", "RUC"),
    "es-PE": spanish("IGV", "RUC"),
    "es-PR": spanish("IVU", "ID fiscal"),
    "es-PY": spanish("IVA", "RUC"),
    "es-SV": spanish("IVA", "NIT"),
    "es-US": SPANISH_WITHOUT_VAT,
    "es-UY": spanish("IVA", "RUT"),
    "es-VE": spanish("IVA", "RIF"),

    "pt-AO": portuguese("NIF"),
    // Brazil has several taxes on sales, so the word stays the general one.
    "pt-BR": {
      taxId: "CNPJ/CPF",
      taxNumber: "Inscrição estadual",
      legalId: "Nº de registro",
      taxRate: "Alíquota",
      personalTaxId: "CPF",
      socialSecurityId: "PIS/PASEP",
      taxBase: "Base de cálculo",
    },
    "pt-CV": portuguese("NIF"),
    "pt-MZ": portuguese("NUIT"),
    "pt-PT": portuguese("NIF"),

    "sv-FI": { taxId: "Momsnummer", legalId: "FO-nummer" },
    "zh-TW": { taxId: "統一編號" },
  }),
);
