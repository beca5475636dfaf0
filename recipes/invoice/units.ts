/** The symbols of the UN/ECE unit codes that have the same one in every language. Codes for "one piece" print nothing. */
export const UNIT_SYMBOLS = new Map(
  Object.entries({
    C62: "",
    H87: "",
    EA: "",
    XPP: "",
    HUR: "h",
    MIN: "min",
    SEC: "s",
    DAY: "d",
    KGM: "kg",
    GRM: "g",
    TNE: "t",
    MTR: "m",
    KMT: "km",
    MTK: "m²",
    MTQ: "m³",
    LTR: "L",
    KWH: "kWh",
  }),
);

/** A unit as it is printed. */
export const unitOf = ({ unit }: { readonly unit?: string | null }): string =>
  UNIT_SYMBOLS.get(unit ?? "") ?? unit ?? "";
