import type { Amount, Day, Optional, Party } from "../shared/types.js";

export interface StatementLine {
  readonly date: Day;
  readonly description: string;
  /** The amount that is added to the balance. It is negative for money that leaves the account. */
  readonly amount: Amount;
}

export interface StatementData extends Optional<{ currency: string; issuer: Party; notes: string }> {
  readonly account: { readonly name: string } & Optional<{ number: string | number }>;
  readonly period: { readonly from: Day; readonly to: Day };
  readonly openingBalance: Amount;
  /**
   * The lines, or a function that returns them. A function's lines are read as the pages are made, so the summary is
   * printed last. Asynchronous lines need `renderStream`.
   */
  readonly lines:
    | readonly StatementLine[]
    | (() => Iterable<StatementLine> | AsyncIterable<StatementLine> | Promise<Iterable<StatementLine>>);
}
