import { jsonSchemaOf } from "../shared/json-schema.js";
import { labelsFor } from "../shared/labels/index.js";
import { defineRecipe } from "../shared/recipe.js";
import type { Recipe } from "../shared/types.js";
import { type CheckedTicketOptions, type ParsedTicketData, ticketData, ticketOptions } from "./data.js";
import { plainTitle } from "./details.js";
import { ticketPage, ticketSections } from "./sections.js";
import { type CheckedTickets, completeTickets } from "./tickets.js";
import type { TicketData, TicketOptions } from "./types.js";

/** One or more tickets for an event or a journey, each with a stub and a code for scanners. */
export const Ticket: Recipe<TicketData, TicketOptions> = Object.freeze(
  defineRecipe<TicketData, TicketOptions, ParsedTicketData, CheckedTickets, CheckedTicketOptions>({
    name: "ticket",
    get data() {
      return ticketData();
    },
    get options() {
      return ticketOptions();
    },
    complete: completeTickets,
    // Each ticket may have dates of its own, so the sections check them.
    dates: [],
    page: ticketPage,
    sections: ticketSections,
    jsonSchema: () => ({
      ...jsonSchemaOf("ticket", ticketData()),
      anyOf: [{ required: ["id"] }, { required: ["tickets"] }],
    }),
    metadata(data, { locale, labels }) {
      const subject = plainTitle(data) || plainTitle(data.list()[0] ?? data);
      return {
        title: [labelsFor(locale, labels).ticket, subject].filter(Boolean).join(": "),
        author: data.issuer?.name,
      };
    },
  }),
);
