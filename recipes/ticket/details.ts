// What a ticket says, in the locale's words: its title or route, its facts and its places.
import { block, type Content, path, row } from "octavo";
import { addressLines } from "../shared/address.js";
import { asTitle, type Fact } from "../shared/components.js";
import type { RecipeContext } from "../shared/context.js";
import type { ParsedTicket } from "./data.js";

type Stop = NonNullable<ParsedTicket["from"]>;

/** The event's title, or else the journey's two ends. */
export function plainTitle({ title, from, to }: ParsedTicket): string {
  return title || [from?.name, to?.name].filter(Boolean).join(" – ");
}

export function daysOf({ date, endDate }: ParsedTicket, format: (day: string) => string, context: RecipeContext) {
  if (!date) return undefined;
  return endDate && endDate !== date ? `${context.shortDay(date)} – ${context.shortDay(endDate)}` : format(date);
}

/** A ticket is smaller than a page, so the themes' titles differ less in size. */
function titleStyleOf({ titleStyle, theme }: RecipeContext, isOnFill: boolean) {
  const size = (0.95 + 0.42 * theme.titleScale) * theme.size;
  return { ...titleStyle, size, color: isOnFill ? undefined : titleStyle.color };
}

/** The width of a title's average letter, in ems. */
const LETTER_WIDTH = 0.62;

/** The largest size up to `size` at which no word is cut, in one of `columns` columns. It is an estimate. */
function sizeForWords(texts: readonly string[], size: number, columns: 1 | 2, context: RecipeContext): number {
  // The room beside the widest stub, less the arrow between two columns.
  const width = ((context.isSmallPage ? 180 : 330) - 50 * (columns - 1)) / columns;
  // Scripts from U+0E00 on mostly wrap without spaces.
  const words = texts.flatMap((each) => each.split(/[\s\-\u0e00-\u1dff\u2000-\uffff]/));
  const longest = words.reduce((most, { length }) => Math.max(most, length), 1);
  return Math.min(size, Math.max(context.theme.size, width / (LETTER_WIDTH * longest)));
}

function arrow(context: RecipeContext, isOnFill: boolean): Content {
  const outline = context.rtl ? "M25 5 H1 M5 1 L1 5 L5 9" : "M1 5 H25 M21 1 L25 5 L21 9";
  const stroke = { width: 1, color: isOnFill ? context.onFill : context.accent };
  return path(outline, { width: 26, height: 10, stroke, alt: "" });
}

function routeOf(from: Stop, to: Stop, context: RecipeContext, isOnFill: boolean): Content {
  const style = titleStyleOf(context, isOnFill);
  const hasCodes = Boolean(from.code && to.code);
  const words = [from, to].map(({ name, code }) => (hasCodes && code) || name);
  const size = sizeForWords(words, (hasCodes ? 1.25 : 0.85) * style.size, 2, context);
  const end = ({ name, code }: Stop, align: "start" | "end") =>
    block(
      hasCodes
        ? [context.paragraph(code, { ...style, size }), context.paragraph(name)]
        : context.paragraph(code ? `${name} (${code})` : name, { ...style, size }),
      { text: { align } },
    );
  const middle = block(arrow(context, isOnFill), { padding: { top: Math.max(0, 0.575 * size - 5) } });
  return row([end(from, "start"), middle, end(to, "end")], { columns: [{ share: 1 }, { fixed: 26 }, { share: 1 }] });
}

/** With `isOnFill`, the text takes the colour of the panel that it is on. */
export function headingOf(ticket: ParsedTicket, context: RecipeContext, isOnFill: boolean): Content {
  const { title, from, to } = ticket;
  const { size } = context.theme;
  const subtitle = context.paragraph(ticket.subtitle, {
    size: 1.05 * size,
    color: isOnFill ? undefined : context.muted,
  });
  if (from && to) {
    const route = routeOf(from, to, context, isOnFill);
    const name = asTitle(context.paragraph(title || context.labels.ticket, { weight: "bold" }));
    return [block([name, subtitle], { spaceAfter: context.space(0.4) }), route];
  }
  const style = titleStyleOf(context, isOnFill);
  // A long title is set smaller, and then wraps.
  const scale = (title ?? "").length > 80 ? 0.55 : (title ?? "").length * style.size > 620 ? 0.72 : 1;
  const scaled = { ...style, size: sizeForWords([title ?? ""], Math.max(1.2 * size, scale * style.size), 1, context) };
  return [
    asTitle(context.paragraph(title || context.labels.ticket, scaled)),
    subtitle && block(subtitle, { spaceBefore: 2 }),
  ];
}

const VALUE_STYLE = { weight: "bold", lineHeight: 1.25 } as const;

function labelled(values: ParsedTicket["fields"]): (readonly [label: string, value: string | null | undefined])[] {
  return (values ?? []).map(({ label, value }) => [label, value]);
}

export function factsOf(ticket: ParsedTicket, context: RecipeContext): Fact[] {
  const { labels } = context;
  const { from, to, venue } = ticket;
  const value = (words: string | null | undefined) => context.paragraph(words, VALUE_STYLE);
  const when = (stop: ParsedTicket["from"]) =>
    [value(stop?.time), value(stop?.date && context.shortDay(stop.date))].filter(Boolean);
  const address = venue?.address && addressLines(venue, context).join(", ");
  const facts: Fact[] = [
    [labels.date, value(daysOf(ticket, context.day, context))],
    [labels.time, value(ticket.time)],
    [labels.departure, when(from)],
    [labels.arrival, when(to)],
    [
      labels.venue,
      venue && [value(venue.name), context.idParagraph(address, { ...context.smallStyle, lineHeight: 1.3 })],
    ],
    [from ? labels.passenger : labels.holder, value(ticket.holder)],
    ...labelled(ticket.fields).map(([label, words]): Fact => [label, context.idParagraph(words, VALUE_STYLE)]),
  ];
  return facts.filter(([, content]) => (Array.isArray(content) ? content.length > 0 : content));
}

/** Where the holder goes, from the largest place to the smallest. */
export function placesOf(ticket: ParsedTicket, { labels }: RecipeContext): (readonly [label: string, value: string])[] {
  const standard = (["gate", "section", "row", "seat"] as const).map((name) => [labels[name], ticket[name]] as const);
  return [...labelled(ticket.placement), ...standard].flatMap(([label, value]) =>
    value ? [[label, value] as const] : [],
  );
}
