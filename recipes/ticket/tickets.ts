// Turns the data into a list of whole tickets, each with the fields that all of them share.
import type { PathSegment } from "octavo";
import { isDayBoundary } from "../shared/calendar-day.js";
import { isDate } from "../shared/cross-realm.js";
import { withCurrency } from "../shared/currency.js";
import { createFault, invalidInput, type RecipeFault } from "../shared/faults.js";
import { dateWarnings, doubtfulData, type RecipeDiagnostic } from "../shared/warnings.js";
import type { CheckedTicketOptions, ParsedTicket, ParsedTicketData } from "./data.js";
import type { TicketData, TicketDetails } from "./types.js";

export interface WholeTicket extends ParsedTicket {
  readonly id: string;
  /** Its place in the data. It is empty if the data is one ticket. */
  readonly path: readonly PathSegment[];
}

export interface CheckedTickets extends Omit<ParsedTicketData, "currency"> {
  readonly currency: string;
  /** A function, so that the search for the field behind an error finds each text only where the caller wrote it. */
  readonly list: () => readonly WholeTicket[];
}

interface Labelled {
  readonly label: string;
}

type LabelledLists = { readonly [Name in "placement" | "fields"]?: readonly Labelled[] | null };

function mergeByLabel(shared: readonly Labelled[], own: readonly Labelled[]): Labelled[] {
  const ownLabels = new Set(own.map(({ label }) => label));
  return [...shared.filter(({ label }) => !ownLabels.has(label)), ...own];
}

/** A field that is null or undefined does not replace the shared one, and a list adds to the shared list. */
export function withShared<Details extends LabelledLists>(shared: Details, own: Details): Details {
  const stated = Object.entries(own).filter(([, value]) => value !== undefined && value !== null);
  const lists = (["placement", "fields"] as const).flatMap((name) => {
    const [sharedList, ownList] = [shared[name], own[name]];
    return sharedList && ownList ? [[name, mergeByLabel(sharedList, ownList)]] : [];
  });
  return { ...shared, ...Object.fromEntries([...stated, ...lists]) };
}

function faultsOf({ id, title, from, to, date, endDate }: ParsedTicket, path: readonly PathSegment[]): RecipeFault[] {
  const missing = (field: string, message: string, hint: string) =>
    createFault({ path: [...path, field], message, hint }, { kind: "missing" });
  const faults: RecipeFault[] = [];
  if (!id) faults.push(missing("id", "it is required", "add the ticket's number as id."));
  if (Boolean(from) !== Boolean(to))
    faults.push(missing(from ? "to" : "from", "it is required for a journey", "give both from and to."));
  else if (!from && !title?.trim())
    faults.push(missing("title", "it is required", "add the event's title, or from and to for a journey."));
  if (endDate && !date) faults.push(missing("date", "it is required beside endDate", "add the first day as date."));
  if (endDate && date && endDate < date)
    faults.push(
      createFault({ path: [...path, "endDate"], message: "it is before date", hint: "correct one of them." }),
    );
  return faults;
}

export function completeTickets(data: ParsedTicketData, { locale }: CheckedTicketOptions): CheckedTickets {
  const { tickets, ...shared } = data;
  const merged = tickets
    ? tickets.map((own, index) => ({ ...withShared<ParsedTicket>(shared, own), path: ["tickets", index] }))
    : [{ ...shared, path: [] }];
  const sharedIds = (["id", "code"] as const).filter((field) => tickets && data[field]);
  const faults = [
    ...sharedIds.map((field) =>
      createFault({
        path: field,
        message: "several tickets cannot share it",
        hint: `give each of tickets its own ${field}. An order's number belongs in fields.`,
      }),
    ),
    ...merged.flatMap((ticket) => faultsOf(ticket, ticket.path)),
  ];
  if (faults.length > 0) throw invalidInput(faults);
  const list = merged.map((ticket) => ({ ...ticket, id: ticket.id ?? "" }));
  // "XXX" is ISO 4217's code for no currency.
  const priced = list.some(({ price }) => price)
    ? withCurrency(data, locale, () => false)
    : { ...data, currency: data.currency || "XXX" };
  return { ...priced, list: () => list };
}

export function codeField({ code, id, path }: WholeTicket) {
  return code ? { data: code, path: [...path, "code"] } : { data: id, path: [...path, "id"] };
}

/** A scanner at the door would turn away the second of two tickets with one code. Only the first such ticket is reported. */
export function repeatedCodeWarnings(tickets: readonly WholeTicket[]): RecipeDiagnostic[] {
  const firstIndexes = new Map<string, number>();
  for (const [index, { data, path }] of tickets.map(codeField).entries()) {
    const first = firstIndexes.get(data);
    if (first !== undefined)
      return [doubtfulData(path, `The ticket has the same code as tickets[${first}].`, "give each ticket its own.")];
    firstIndexes.set(data, index);
  }
  return [];
}

function hasTimeOfDay(date: unknown): boolean {
  if (isDate(date)) return date.getTime() % 86_400_000 !== 0 && !isDayBoundary(date);
  return typeof date === "string" && /[1-9]/.test(/\d\d?:\d\d/.exec(date)?.[0] ?? "");
}

/**
 * Refuses a date that has a time of day with no `time` beside it, since the ticket would lose that time. It cannot be
 * taken from the date, whose time zone need not be the venue's. Returns the warnings about the other dates.
 */
export function checkTimesOfDay(input: TicketData): RecipeDiagnostic[] {
  const faults: RecipeFault[] = [];
  const check = (own: TicketDetails, path: readonly PathSegment[]) => {
    const places = [
      { date: own.date, time: own.time ?? input.time ?? (own.from ?? input.from)?.time, path: [...path, "date"] },
      ...(["from", "to"] as const).map((stop) => ({ ...own[stop], path: [...path, stop, "date"] })),
    ];
    const hint = 'give the day alone, and the local time in the field time, such as "19:30".';
    for (const { date, time, path } of places)
      if (!time && hasTimeOfDay(date))
        faults.push(createFault({ path, message: "its time of day would not be printed", hint }));
    return [...places, { date: own.endDate, path: [...path, "endDate"] }].flatMap(({ date, path }) =>
      dateWarnings(date, path),
    );
  };
  const warnings = [
    check(input, []),
    ...(input.tickets ?? []).map((own, index) => check(own, ["tickets", index])),
  ].flat();
  if (faults.length > 0) throw invalidInput(faults);
  return warnings;
}
