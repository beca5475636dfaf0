// The pages of tickets: several on a sheet of paper, or one on each page of a ticket's size.
import {
  block,
  type Content,
  type PageTemplateOptions,
  pageCount,
  pageNumber,
  row,
  type SectionOptions,
  text,
  withOrigin,
} from "octavo";
import { withMinorHeading } from "../shared/components.js";
import { createContext, fillLabel, type RecipeContext } from "../shared/context.js";
import { roundAmount, sumOf, toDigits } from "../shared/decimal.js";
import { linkedParagraph } from "../shared/links.js";
import { placesOf } from "../shared/money-options.js";
import { createPartContext, createParts } from "../shared/parts.js";
import { resolveTheme } from "../shared/theme/option.js";
import { estimateTextLength } from "../shared/totals-table.js";
import { reportDiagnostics } from "../shared/warnings.js";
import { type CardDesign, ticketCard } from "./card.js";
import type { CheckedTicketOptions } from "./data.js";
import { headingOf } from "./details.js";
import { type CheckedTickets, checkTimesOfDay, repeatedCodeWarnings, withShared } from "./tickets.js";
import type { TicketContext, TicketData, TicketDetails, TicketPartName } from "./types.js";

/** The size of a boarding pass, in points. Three fit on A4 or Letter. */
const TICKET = { width: 576, height: 234, margin: 8 };
const CARD_HEIGHT = TICKET.height - 2 * TICKET.margin;

/** In characters. Longer terms do not fit on a ticket. */
const MAX_TERMS_ON_TICKET = 200;

export function ticketPage({ size }: CheckedTicketOptions): PageTemplateOptions {
  if (size === "ticket") return { width: TICKET.width, height: "auto", margin: TICKET.margin };
  const side = size === "A5" ? 20 : 30;
  return { size: size ?? "A4", margin: { top: side, right: side, bottom: 22, left: side } };
}

function logoOf({ issuer }: CheckedTickets, context: RecipeContext): Content {
  const { header, size, headingFont: font } = context.theme;
  const align = header === "centered" ? "center" : header === "window" ? "end" : "start";
  const name = context.paragraph(issuer?.name, {
    font,
    weight: "bold",
    smallCaps: header === "centered",
    lineHeight: 1.2,
    align,
  });
  return context.logo({ width: 13 * size, height: 2.1 * size, align }, issuer?.name) || withOrigin(name, "issuer");
}

function footerOf({ issuer }: CheckedTickets, context: RecipeContext): Content {
  const pages = text(fillLabel(context.labels.page, { page: pageNumber(), pages: pageCount() }), { align: "end" });
  const name = context.paragraph(issuer?.name, { shrinkTo: { height: 4.4 * context.theme.size } });
  return row([name || "", pages], {
    columns: [{ share: 1 }, { auto: true }],
    text: context.smallStyle,
    valign: "bottom",
  });
}

export function ticketSections(
  data: CheckedTickets,
  options: CheckedTicketOptions,
  input: TicketData,
): SectionOptions[] {
  const tickets = data.list();
  const context = createContext(options, data.currency, resolveTheme(options));
  const { labels, bodyStyle } = context;
  const warnings = reportDiagnostics([...checkTimesOfDay(input), ...repeatedCodeWarnings(tickets)]);
  const places = placesOf(data.currency, options);
  const prices = tickets.flatMap(({ price }) => (price ? roundAmount(price, places) : []));
  const totals = {
    count: tickets.length,
    ...(prices.length === tickets.length && { total: toDigits(sumOf(prices), places) }),
  };
  const partsFor = (own?: TicketDetails) =>
    createParts<TicketPartName, TicketContext>(options.parts, context, () => ({
      ...createPartContext(input, totals, context),
      ticket: withShared<TicketDetails>(input, own ?? {}),
    }));
  const areTermsShort = tickets.length > 0 && estimateTextLength([data.terms]) <= MAX_TERMS_ON_TICKET;
  const design: CardDesign = {
    context,
    codeType: options.codeType,
    height: CARD_HEIGHT,
    logo: logoOf(data, context),
    terms: areTermsShort ? data.terms : undefined,
    price: ({ price }) => (price ? context.money(roundAmount(price, places)) : undefined),
  };
  const isTicketSize = options.size === "ticket";
  const cards = tickets.map((ticket, index) => {
    const parts = partsFor(input.tickets?.[index]);
    const card = parts.apply("ticket", ticketCard(ticket, design, parts));
    const breakBefore = index > 0 && (isTicketSize || options.onePerPage === true);
    return (
      card && block(ticket.path.length > 0 ? withOrigin(card, ticket.path) : card, { breakBefore, spaceBefore: 14 })
    );
  });

  const parts = partsFor();
  const passage = (name: "terms" | "notes", style?: { size: string }) =>
    data[name] &&
    withMinorHeading(labels[name], withOrigin(linkedParagraph(data[name], context, style), name), context);
  const ending = [
    tickets.length === 0 && [
      parts.apply("title", headingOf(data, context, false)),
      block(labels.noTickets, { spaceBefore: 6 }),
    ],
    parts.apply("notes", passage("notes")),
    !areTermsShort && parts.apply("terms", passage("terms", { size: "85%" })),
  ].flatMap((content) => (content ? block(content) : []));
  const endingBox = isTicketSize
    ? { breakBefore: tickets.length > 0, minHeight: CARD_HEIGHT, padding: 1.5 * context.theme.size }
    : { spaceBefore: context.space(2) };
  const footer = parts.apply("footer", !isTicketSize && footerOf(data, context));
  const body = [cards, ending.length > 0 && block(ending, { ...endingBox, gap: context.space(1.2) }), warnings];
  return [
    { name: "body", region: "body", content: block(body, { text: bodyStyle }) },
    { name: "footer", region: "footer", content: footer && block(footer, { text: bodyStyle }) },
  ];
}
