import type {
  Address,
  Amount,
  Day,
  Extra,
  Optional,
  PagePartName,
  PartContext,
  PartOptions,
  Party,
  RecipeOptions,
} from "../shared/types.js";

export interface StatementLine {
  readonly date: Day;
  readonly description: string;
  /** The amount that is added to the balance. It is negative for money that leaves the account. */
  readonly amount: Amount;
}

export interface StatementData extends Optional<{ currency: string; issuer: Party; notes: string }> {
  readonly account: { readonly name: string } & Optional<{ number: string | number; address: Address }>;
  readonly period: { readonly from: Day; readonly to: Day };
  readonly openingBalance: Amount;
  readonly extra?: Extra;
  /**
   * The lines, or a function that returns them. A function's lines are read as the pages are made, so the summary is
   * printed last. Asynchronous lines need `renderStream`.
   */
  readonly lines:
    | readonly StatementLine[]
    | (() => Iterable<StatementLine> | AsyncIterable<StatementLine> | Promise<Iterable<StatementLine>>);
}

export type StatementPartName = PagePartName | "items" | "notes";

/** The sums are undefined if the lines come from a function, since they have not been read yet. */
export type StatementContext = PartContext<
  StatementData,
  Readonly<Record<"openingBalance" | "moneyIn" | "moneyOut" | "closingBalance", string>> | undefined
>;

export interface StatementOptions extends RecipeOptions {
  /** The number of decimals of amounts, such as 0 for whole units. By default it is the currency's in ISO 4217. */
  readonly decimals?: number | null;
  /** Replaces, wraps or drops any of the named parts. */
  readonly parts?: PartOptions<StatementPartName, StatementContext> | null;
}
