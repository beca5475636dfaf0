import type {
  Address,
  Amount,
  Day,
  Extra,
  LabelledValue,
  Optional,
  PagePartName,
  PartContext,
  PartOptions,
  Party,
  Recipe,
  RecipeOptions,
} from "../shared/types.js";

/** A line needs an `amount`, or a `rate` with its `qty` or `base`. One with only a `ytd` is from an earlier period. */
export interface PayslipLine
  extends Optional<{
    /** Such as the hours worked. */
    qty: Amount;
    unit: string;
    /** The amount that a `rate` in percent is taken of. */
    base: Amount;
    /** The pay for each of `qty`, or a percentage of `base`, such as "9.3%". */
    rate: Amount;
    /** By default it is calculated from `rate`. */
    amount: Amount;
    /** The line's total for the year to date, including this period. */
    ytd: Amount;
  }> {
  readonly description: string;
  readonly extra?: Extra;
}

/** A deduction is positive, and is subtracted from the pay. */
export interface PayslipDeduction extends PayslipLine {
  /** Confirms that a negative amount is meant: it is paid back, and raises the net pay. */
  readonly refund?: boolean | null;
}

export interface Employee
  extends Optional<{
    address: Address;
    /** The employer's own number for them. */
    id: string | number;
    jobTitle: string;
    taxId: string | number;
    socialSecurityId: string | number;
  }> {
  readonly name: string;
}

/** Of several payments, one may have no `amount`. It gets the rest of the net pay. */
export type PayslipPayment = Optional<{ method: string; account: string | number; amount: Amount }>;

export interface PayslipData
  extends Optional<{
    title: string;
    id: string | number;
    currency: string;
    deductions: readonly PayslipDeduction[];
    /** What is paid on top of the gross pay, such as expenses. */
    reimbursements: readonly PayslipLine[];
    /** What the employer pays to others. It does not change the net pay. */
    employerContributions: readonly PayslipLine[];
    /** Figures for the year that are not the sum of a column, such as taxable pay. */
    yearToDate: readonly { readonly description: string; readonly amount: Amount }[];
    /** The net pay that your payroll calculated. If the lines give another, the data is refused. */
    netPay: Amount;
    payments: readonly PayslipPayment[];
    /** Facts of your own, such as a tax code or the days of leave that are left. */
    fields: readonly LabelledValue[];
    notes: string;
  }> {
  readonly employer: Party;
  readonly employee: Employee;
  readonly period: { readonly from: Day; readonly to: Day };
  readonly payDate: Day;
  readonly earnings: readonly PayslipLine[];
  readonly extra?: Extra;
}

/** Decimal strings. `net` is `gross` less `deductions` plus `reimbursements`. */
export type PayslipSums = Readonly<
  Record<"gross" | "deductions" | "reimbursements" | "net" | "employerContributions", string>
>;

export interface PayslipTotals extends PayslipSums {
  /** A sum for the year is absent unless every line that goes into it has a `ytd`. */
  readonly ytd: Partial<PayslipSums>;
}

export type PayslipPartName =
  | PagePartName
  | "earnings"
  | "deductions"
  | "reimbursements"
  | "totals"
  | "payments"
  | "employerContributions"
  | "yearToDate"
  | "notes";

export type PayslipContext = PartContext<PayslipData, PayslipTotals>;

export interface PayslipOptions extends RecipeOptions {
  /** The number of decimals of amounts, such as 0 for whole units. By default it is the currency's in ISO 4217. */
  readonly decimals?: number | null;
  /** Replaces, wraps or drops any of the named parts. */
  readonly parts?: PartOptions<PayslipPartName, PayslipContext> | null;
}

export interface PayslipRecipe extends Recipe<PayslipData, PayslipOptions> {
  /** The sums that the page shows. */
  totals(data: PayslipData, options?: PayslipOptions): PayslipTotals;
}
