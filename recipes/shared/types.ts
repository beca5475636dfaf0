// The types that callers write against. They import no library, so that callers need no library's types.
import type {
  Color,
  DiagnosticInit,
  Document,
  FontOptions,
  Node,
  PageSize,
  PageTemplate,
  Section,
  Standard,
} from "octavo";
import type { Labels } from "./labels/names.js";

/** In major units: a number, a bigint, or a decimal string such as "1234.50". */
export type Amount = number | bigint | string;

/** "YYYY-MM-DD" or another form with one meaning, such as "31 Mar 2026"; or a `Date` at midnight (local or UTC) or at 23:59:59 local time. */
export type Day = string | Date;

/** `null` means absent, as databases give it. */
export type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null };

export type Address = Optional<{
  lines: readonly (string | null | undefined)[];
  postalCode: string | number;
  city: string;
  region: string;
  /** In an e-invoice, an ISO 3166 code such as "DE". */
  country: string;
}>;

export interface Party
  extends Optional<{
    address: Address;
    /** In an e-invoice, the VAT identifier, which starts with its country's code. */
    taxId: string;
    /** A tax office's own number, such as a German Steuernummer. */
    taxNumber: string;
    /** The number in a register of companies. */
    legalId: string;
    /** For an e-invoice: that register's ISO 6523 code, such as "0002" for a French SIREN. */
    legalIdScheme: string;
    email: string;
    phone: string;
  }> {
  readonly name: string;
}

/** EN 16931's codes: standard, zero-rated, exempt, reverse charge, intra-Community, export, and outside the scope. */
export type TaxCategory = "S" | "Z" | "E" | "AE" | "K" | "G" | "O";

/** `taxRate` is in percent. The category is "S" by default, or "Z" at 0%. With neither, there is no tax. */
export type Tax = Optional<{ taxRate: Amount; taxCategory: TaxCategory; exemptionReason: string }>;

export type TaxOptions = Optional<{
  /** Tax is rounded once for each "rate" (the default), or for each "line". */
  rounding: "rate" | "line";
  pricesIncludeTax: boolean;
}>;

type FontFile = Uint8Array | ArrayBuffer | (Omit<FontOptions, "family"> & { readonly family?: string });

export type Brand = Optional<{
  color: Color;
  /** A PNG, JPEG or SVG file, SVG text, or a node. */
  logo: Uint8Array | ArrayBuffer | string | Node;
  /** The files of a family, or the name of one that you add to the document. */
  font: FontFile | readonly FontFile[] | string;
}>;

export type RecipeSize = Exclude<PageSize, "A6">;

/** What a recipe hands on to its document. */
export type RecipeDocumentOptions = Optional<{
  /** Each as `addFont` takes it. They supply the characters that the main font lacks. */
  fonts: readonly FontOptions[];
  /** What a character that no font has does: fail the render ("error", the default), or leave a visible mark. */
  missingGlyph: "error" | "replace";
  /** Types of diagnostic that may lose content. Each is then a warning, and does not fail the render. */
  allow: readonly DiagnosticInit["type"][];
  /** What the file must conform to, as `putOptions` takes it. */
  standards: Standard | readonly Standard[];
}>;

export type RecipeOptions<Size = RecipeSize> = RecipeDocumentOptions &
  Optional<{
    /** The page template's name: the recipe's own by default. */
    name: string;
    /** "A4" by default. */
    size: Size;
    /** A BCP 47 tag: "en-US" by default. */
    locale: string;
    labels: Optional<Labels>;
    brand: Brand;
  }>;

/** A kind of document, in three tiers: all of it, or its page template and its sections to use apart. */
export interface Recipe<Data, Options> {
  /** The whole document, ready for `render`. */
  document(data: Data, options?: Options): Document;
  /** The page alone, with the regions "header", "body" and "footer". */
  pageTemplate(options?: Options): PageTemplate;
  /** The content alone, for any template with those regions. */
  sections(data: Data, options?: Options): Section[];
  /** What belongs to the whole document, such as its metadata and the brand's font, as a step for `doc.pipe`. */
  setup(data: Data, options?: Options): (document: Document) => Document;
  /** The data, as JSON Schema. */
  readonly schema: Readonly<Record<string, unknown>>;
}
