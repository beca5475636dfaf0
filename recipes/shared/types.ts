// The types that callers write against. They import no library, so that callers need no library's types.
import type {
  Color,
  Content,
  DiagnosticInit,
  Document,
  FontOptions,
  Node,
  PageSize,
  PageTemplate,
  Section,
  Standard,
  TextStyle,
} from "octavo";
import type { Labels } from "./labels/names.js";
import type { RecipeTheme, ThemeColors, ThemeName, ThemeTokens } from "./theme/types.js";

/** An amount in major units, such as euros and not cents: a number, a bigint, or a decimal string such as "1234.50". */
export type Amount = number | bigint | string;

/**
 * A calendar day: "YYYY-MM-DD", or text in another form that has only one meaning, such as "31 Mar 2026". A `Date`
 * should be at midnight (local or UTC) or at 23:59:59 local time.
 */
export type Day = string | Date;

/** Makes every field optional. `null` also counts as absent, since that is what databases return. */
export type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null };

export type Address = Optional<{
  lines: readonly (string | null | undefined)[];
  postalCode: string | number;
  city: string;
  region: string;
  /** An ISO 3166 code such as "DE", which prints as the name, or a name. An e-invoice needs the code. */
  country: string;
}>;

/** A company or a person, such as a seller or a buyer. */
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
    /** The person or department to ask. */
    contact: Optional<{ name: string; email: string; phone: string }>;
    /** For an e-invoice: the electronic address that it is sent from or to. It is not printed. */
    endpoint: { readonly scheme: string; readonly id: string };
  }> {
  readonly name: string;
}

/** EN 16931's codes: standard, zero-rated, exempt, reverse charge, intra-Community, export, and outside the scope. */
export type TaxCategory = "S" | "Z" | "E" | "AE" | "K" | "G" | "O";

/** One of several taxes on a line. `rate` is in percent. A compound tax is also charged on the taxes before it. */
export interface NamedTax {
  readonly name: string;
  readonly rate: Amount;
  readonly compound?: boolean | null;
}

/**
 * The tax of a line: one `taxRate` in percent, where 19 means 19%, or several named `taxes`. `taxCategory` is "S" by
 * default, or "Z" if the rate is 0. A line with none of these has no tax.
 */
export type Tax = Optional<{
  taxRate: Amount;
  taxes: readonly NamedTax[];
  taxCategory: TaxCategory;
  exemptionReason: string;
}>;

export type TaxOptions = Optional<{
  /** Tax is rounded once for each "rate" (the default), or for each "line". */
  rounding: "rate" | "line";
  /** Whether prices and amounts already contain their tax. False by default. */
  pricesIncludeTax: boolean;
  /** The number of decimals of amounts, such as 0 for whole units. By default it is the currency's in ISO 4217. */
  decimals: number;
  /** The smallest coin, such as "0.05". The amount to pay is rounded to a multiple of it. */
  cashRounding: Amount;
}>;

/** Any data of your own, for your own columns and parts. */
// biome-ignore lint/suspicious/noExplicitAny: Only the caller knows its type, and `unknown` would need a cast in each of their functions.
export type Extra = any;

/** A fact of your own. One with no value is not printed. */
export interface LabelledValue {
  readonly label: string;
  readonly value?: string | number | null;
}

/** What the functions in the options `parts` and `columns` are given. */
export interface PartContext<Data, Totals> {
  /** The data, as you passed it. */
  readonly data: Data;
  /** The sums that the page shows, as decimal strings. */
  readonly totals: Totals;
  readonly labels: Labels;
  readonly theme: RecipeTheme;
  /** `accent` is readable on white and on `tint`, and `onFill` is readable on `fill`. */
  readonly colors: ThemeColors & { readonly tint: Color; readonly fill: Color; readonly onFill: Color };
  readonly styles: { readonly title: TextStyle; readonly caption: TextStyle; readonly small: TextStyle };
  /** An amount in the document's currency and locale. No decimal is cut off. */
  money(amount: Amount): string;
  number(value: Amount): string;
  /** 19 gives "19%". */
  percent(value: Amount): string;
  date(day: Day): string;
}

/** Content replaces a part, and `false` drops it. A function gets the standard content, and returns what to print. */
export type PartOption<Context> = Content | ((standard: Content, context: Context) => Content);

/** The parts that every business document has. */
export type PagePartName = "title" | "logo" | "parties" | "facts" | "runningHeader" | "footer";

export type PartOptions<Name extends string, Context> = { readonly [Key in Name]?: PartOption<Context> };

type FontFile = Uint8Array | ArrayBuffer | (Omit<FontOptions, "family"> & { readonly family?: string });

export type Brand = Optional<{
  /** The colour of titles, lines and tinted areas. */
  color: Color;
  /** A PNG, JPEG, WebP, GIF or SVG file, SVG text, or a node. */
  logo: Uint8Array | ArrayBuffer | string | Node;
  /** A font file, the files of one family, or the name of a family that you add to the document. */
  font: FontFile | readonly FontFile[] | string;
}>;

export type RecipeSize = Exclude<PageSize, "A6">;

/** The options that a recipe passes on to its document. */
export type RecipeDocumentOptions = Optional<{
  /** Fallback fonts, for the characters that the main font lacks. Each is what `addFont` takes. */
  fonts: readonly FontOptions[];
  /**
   * What happens if no font has a character: the render fails ("error", the default), or draws a visible mark
   * ("replace").
   */
  missingGlyph: "error" | "replace";
  /** Types of diagnostic that may lose content. Each is then a warning, and does not fail the render. */
  allow: readonly DiagnosticInit["type"][];
  /** The standards that the PDF must conform to, such as "PDF/UA-1". */
  standards: Standard | readonly Standard[];
  /** The pixels to the inch that a much finer image is resampled to: 300, or under PDF/A `false`, which keeps them all. */
  maxDpi: number | false;
}>;

export type RecipeOptions<Size = RecipeSize> = RecipeDocumentOptions &
  Optional<{
    /** The name of the page template. By default it is the recipe's name, such as "invoice". */
    name: string;
    /** The paper size: "A4" by default. */
    size: Size;
    /**
     * A BCP 47 tag that sets the labels, the formats of numbers and dates, and the text's direction: "en-US" by
     * default.
     */
    locale: string;
    /** Your own words in place of the locale's, such as `{ invoice: "Tax invoice" }`. */
    labels: Optional<Labels>;
    brand: Brand;
    /** The name of a preset, or changes to one. */
    theme: ThemeName | ThemeTokens;
  }>;

/**
 * Makes one kind of document from data. Use `document` for all of it, or combine `pageTemplate`, `sections` and `setup`
 * with templates and sections of your own.
 */
export interface Recipe<Data, Options> {
  /** The whole document, ready for `render`. */
  document(data: Data, options?: Options): Document;
  /** The page alone, with the regions "header", "body" and "footer". */
  pageTemplate(options?: Options): PageTemplate;
  /** The content alone, for any template with those regions. */
  sections(data: Data, options?: Options): Section[];
  /** A function for `doc.pipe` that adds the document-wide settings, such as the metadata and the brand's font. */
  setup(data: Data, options?: Options): (document: Document) => Document;
  /** The JSON Schema of the data. */
  readonly schema: Readonly<Record<string, unknown>>;
}
