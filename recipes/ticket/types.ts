import type { BarcodeType } from "octavo/barcodes";
import type {
  Address,
  Amount,
  Day,
  Extra,
  LabelledValue,
  Optional,
  PartContext,
  PartOptions,
  RecipeOptions,
  RecipeSize,
} from "../shared/types.js";

/** Where a journey starts or ends. */
export interface TicketStop
  extends Optional<{
    /** Such as an airport's code. It is printed large, above the name. */
    code: string;
    date: Day;
    /** The local time, which is printed as it is written, such as "19:30". */
    time: string;
  }> {
  readonly name: string;
}

/** What one ticket says. It needs an `id`, and a `title` or both `from` and `to`. */
export interface TicketDetails
  extends Optional<{
    /** The ticket's number, which is printed under its code. */
    id: string | number;
    /** What a scanner reads. By default it is the `id`. */
    code: string | number;
    title: string;
    subtitle: string;
    date: Day;
    /** The last day of a ticket for several days. */
    endDate: Day;
    /** The local time, which is printed as it is written, such as "19:30" or "Doors 7 pm". */
    time: string;
    venue: { readonly name: string; readonly address?: Address | null };
    from: TicketStop;
    to: TicketStop;
    /** The name of the guest or the passenger. */
    holder: string;
    /** Such as "Adult" or "First class". */
    category: string;
    price: Amount;
    gate: string | number;
    section: string | number;
    row: string | number;
    seat: string | number;
    /** Places of your own, such as a platform or a coach. They come before the gate, section, row and seat. */
    placement: readonly LabelledValue[];
    /** Facts of your own, such as an order's number. */
    fields: readonly LabelledValue[];
  }> {
  readonly extra?: Extra;
}

export interface TicketData
  extends TicketDetails,
    Optional<{
      /** Several tickets. Each takes what it does not state from the fields above, but has its own `id` and `code`. */
      tickets: readonly TicketDetails[];
      /** The organiser or the carrier. */
      issuer: { readonly name: string };
      currency: string;
      /** Short terms are printed on each ticket, and longer ones once, after the last. */
      terms: string;
      /** Printed once, after the last ticket. */
      notes: string;
    }> {}

export type TicketPartName =
  "ticket" | "logo" | "title" | "facts" | "placement" | "code" | "stub" | "terms" | "notes" | "footer";

/** `total` is the sum of the prices. It is absent unless every ticket has one. */
export interface TicketContext extends PartContext<TicketData, { readonly count: number; readonly total?: string }> {
  /** The ticket that the part is on, with the fields that all share. A part that is on no ticket has only those. */
  readonly ticket: TicketDetails;
}

/** The size "ticket" is 8 by 3.25 inches, with one ticket on each page. It grows taller if a ticket's text needs that. */
export interface TicketOptions
  extends RecipeOptions<RecipeSize | "ticket">,
    Optional<{
      /** "qr" by default. For any other, a bundled program must import "octavo/barcodes". */
      codeType: "qr" | BarcodeType;
      /** Starts a new page for each ticket. By default a page has as many as fit. */
      onePerPage: boolean;
      /** The number of decimals of prices, such as 0 for whole units. By default it is the currency's in ISO 4217. */
      decimals: number;
      /** Replaces, wraps or drops any of the named parts. */
      parts: PartOptions<TicketPartName, TicketContext>;
    }> {}
