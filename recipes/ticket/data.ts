// The schemas of a ticket's data and options. They are built on first use, so that other recipes do not wait for them.
import * as v from "valibot";
import { CODE_TYPES } from "../shared/code-types.js";
import {
  address,
  amount,
  currency,
  DATA_FILE_FIELDS,
  day,
  extra,
  labelledValues,
  optionalString,
  requiredText,
  strictObject,
  textOrNumber,
} from "../shared/fields.js";
import { decimalsOption } from "../shared/money-options.js";
import { once } from "../shared/once.js";
import { COMMON_OPTIONS, SIZES, sizeOption } from "../shared/options.js";
import { partsOption } from "../shared/parts.js";
import { exactText } from "./code.js";
import type { TicketContext, TicketPartName } from "./types.js";

const ticketFields = once(() => {
  const optionalText = v.nullish(textOrNumber);
  const optionalDay = v.nullish(day);
  const stop = v.nullish(
    strictObject({ name: requiredText, code: optionalString, date: optionalDay, time: optionalString }),
  );
  return {
    title: optionalString,
    id: v.nullish(requiredText),
    date: optionalDay,
    endDate: optionalDay,
    time: optionalString,
    subtitle: optionalString,
    code: v.nullish(exactText()),
    venue: v.nullish(strictObject({ name: requiredText, address: v.nullish(address) })),
    from: stop,
    to: stop,
    holder: optionalString,
    category: optionalString,
    price: v.nullish(
      v.pipe(
        amount,
        v.check((price) => price.gte(0), "a price of 0 or more"),
      ),
    ),
    gate: optionalText,
    section: optionalText,
    row: optionalText,
    seat: optionalText,
    placement: labelledValues,
    fields: labelledValues,
    extra,
  };
});

export const ticketData = once(() =>
  strictObject({
    ...DATA_FILE_FIELDS,
    ...ticketFields(),
    tickets: v.nullish(v.array(strictObject(ticketFields()), "an array of tickets")),
    issuer: v.nullish(strictObject({ name: requiredText })),
    currency,
    terms: optionalString,
    notes: optionalString,
  }),
);

const PART_NAMES: readonly TicketPartName[] = [
  "ticket",
  "logo",
  "title",
  "facts",
  "placement",
  "code",
  "stub",
  "terms",
  "notes",
  "footer",
];

export const ticketOptions = once(() =>
  strictObject({
    ...COMMON_OPTIONS,
    size: sizeOption([...SIZES, "ticket"]),
    codeType: v.nullish(v.picklist(CODE_TYPES, `one of ${CODE_TYPES.join(", ")}`), "qr"),
    onePerPage: v.nullish(v.boolean("true or false")),
    decimals: decimalsOption,
    parts: partsOption<TicketContext>(PART_NAMES),
  }),
);

export type ParsedTicket = v.InferOutput<v.ObjectSchema<ReturnType<typeof ticketFields>, undefined>>;
export type ParsedTicketData = v.InferOutput<ReturnType<typeof ticketData>>;
export type CheckedTicketOptions = v.InferOutput<ReturnType<typeof ticketOptions>>;
