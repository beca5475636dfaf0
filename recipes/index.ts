import { Certificate } from "./certificate/index.js";
import { BrandedInvoice, Invoice } from "./invoice/index.js";
import { Payslip } from "./payslip/index.js";
import { Receipt } from "./receipt/index.js";
import { Statement } from "./statement/index.js";
import { Ticket } from "./ticket/index.js";

export type { CertificateData } from "./certificate/types.js";
export type {
  DeliveryNoteData,
  EInvoiceProfile,
  EInvoiceSyntax,
  InvoiceAdjustment,
  InvoiceColumn,
  InvoiceColumnName,
  InvoiceContext,
  InvoiceData,
  InvoiceItem,
  InvoiceKind,
  InvoiceOptions,
  InvoicePartName,
  InvoiceRecipe,
  InvoiceTotals,
} from "./invoice/types.js";
export type {
  Employee,
  PayslipContext,
  PayslipData,
  PayslipDeduction,
  PayslipLine,
  PayslipOptions,
  PayslipPartName,
  PayslipPayment,
  PayslipRecipe,
  PayslipSums,
  PayslipTotals,
} from "./payslip/types.js";
export type { ReceiptData, ReceiptLine, ReceiptOptions } from "./receipt/types.js";
export type { Labels } from "./shared/labels/names.js";
export type { RecipeTheme, ThemeName, ThemeTokens } from "./shared/theme/types.js";
export type {
  Address,
  Amount,
  Brand,
  Day,
  LabelledValue,
  NamedTax,
  PartContext,
  PartOption,
  Party,
  Recipe,
  RecipeDocumentOptions,
  RecipeOptions,
  RecipeSize,
  Tax,
  TaxCategory,
} from "./shared/types.js";
export type { StatementData, StatementLine, StatementOptions } from "./statement/types.js";
export type {
  TicketContext,
  TicketData,
  TicketDetails,
  TicketOptions,
  TicketPartName,
  TicketStop,
} from "./ticket/types.js";
export { BrandedInvoice, Certificate, Invoice, Payslip, Receipt, Statement, Ticket };

/** Each recipe's `document` function, by a short name. */
export const Recipes = Object.freeze({
  invoice: Invoice.document,
  brandedInvoice: BrandedInvoice.document,
  statement: Statement.document,
  receipt: Receipt.document,
  certificate: Certificate.document,
  payslip: Payslip.document,
  ticket: Ticket.document,
});
