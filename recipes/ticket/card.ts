// One ticket: its main part and, beyond a perforation, its stub.
//
// A ticket has no table, so a theme's tokens apply to its nearest counterparts. `header` sets the title, `band` and
// `rules` the places, `tableHeader` the top of the stub, and `total` the price.
import { type BlockOptions, block, type Content, divider, flex, measure, row, span, text } from "octavo";
import { isSquare, type TicketCodeType } from "../shared/code-types.js";
import { type Fact, withCaption } from "../shared/components.js";
import { NUMBER_STYLE, type RecipeContext } from "../shared/context.js";
import { linkedParagraph } from "../shared/links.js";
import type { DocumentParts } from "../shared/parts.js";
import { codeOf } from "./code.js";
import { daysOf, factsOf, headingOf, placesOf, plainTitle } from "./details.js";
import { codeField, type WholeTicket } from "./tickets.js";
import type { TicketPartName } from "./types.js";

/** What all the tickets of a document have in common. */
export interface CardDesign {
  readonly context: RecipeContext;
  readonly codeType: TicketCodeType;
  /** The least height, in points. */
  readonly height: number;
  /** The brand's logo, or else the issuer's name. */
  readonly logo: Content;
  readonly terms: string | null | undefined;
  price(ticket: WholeTicket): string | undefined;
}

type Parts = DocumentParts<TicketPartName>;

/** In points. */
const STUB_WIDTH = 140;
const STUB_PADDING = 9;
/** The width of the stub's text beside a code that is turned on its side, and the most that such a code may take. */
const NARROW_STUB_WIDTH = 108;
const MAX_STRIP_WIDTH = 66;
/** A wide code may shrink to this share of its usual size, which leaves its bars a quarter of a millimetre. */
const MIN_CODE_SCALE = 0.75;

const insetOf = ({ theme }: RecipeContext) => 1.5 * theme.size;

function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

function priceOf(price: string, context: RecipeContext): Content {
  const { theme, accent, fill, onFill } = context;
  const style = { features: NUMBER_STYLE.features, weight: "bold", size: 1.1 * theme.size, lineHeight: 1.3 } as const;
  const sides = 0.6 * theme.size;
  const boxes: Record<typeof theme.total, BlockOptions> = {
    line: {},
    double: { border: { bottom: { width: 2.25, color: accent, style: "double" } } },
    fill: {
      background: fill,
      radius: 0.625 * theme.radius,
      padding: { top: 2, bottom: 2, left: sides, right: sides },
      text: { color: onFill },
    },
  };
  return block(text(price, style), boxes[theme.total]);
}

function headerOf(ticket: WholeTicket, design: CardDesign, parts: Parts): Content {
  const { context } = design;
  const { header, radius, size } = context.theme;
  const logo = parts.apply("logo", design.logo);
  const heading = parts.apply("title", headingOf(ticket, context, header === "banner"));
  const line = { style: "double", thickness: 2.25, color: context.accent, spaceBefore: context.space(0.35) } as const;
  const space = { spaceAfter: context.space(0.6) };
  if (header === "centered")
    return block([logo && block([logo, divider(line)], space), heading], { text: { align: "center" } });
  if (header !== "banner") return [logo && block(logo, space), heading];
  const padding = { top: context.space(0.8), bottom: context.space(0.8), left: size, right: size };
  return [
    logo && block(logo, space),
    heading &&
      block(heading, { background: context.fill, radius: 0.75 * radius, padding, text: { color: context.onFill } }),
  ];
}

function factRows(facts: readonly Fact[], context: RecipeContext): Content {
  const captioned = facts.map(([label, value]) =>
    block(withCaption(label, value, context), { flexGrow: 1, maxWidth: "46%" }),
  );
  const gaps = { columnGap: 1.6 * context.theme.size, rowGap: context.space(0.55) };
  return facts.length > 0 && flex(captioned, { wrap: true, ...gaps });
}

function bandBox(context: RecipeContext): BlockOptions {
  const { theme, hairline } = context;
  const radius = 0.75 * theme.radius;
  if (theme.band === "tint" || theme.rules === "stripes") return { background: context.tint, radius };
  if (theme.band === "outline") return { border: hairline, radius };
  return theme.band === "lines" ? { border: { top: hairline, bottom: hairline } } : {};
}

/** The places in large type, or else the ticket's number, and the price at the end of their band. */
function placementBand(ticket: WholeTicket, design: CardDesign): Content {
  const { context } = design;
  const { theme, labels } = context;
  const box = bandBox(context);
  const side = box.background || theme.band === "outline" || theme.rules === "grid" ? theme.size : 0;
  const padding = context.insets({
    top: context.space(0.55),
    bottom: context.space(0.55),
    start: side,
    end: side || theme.size,
  });
  const places = placesOf(ticket, context);
  const cells = (places.length > 0 ? places : [[labels.ticket, ticket.id] as const]).map(([label, value]) => {
    const size = (value.length <= 6 ? 1.6 : 1.1) * theme.size;
    return withCaption(
      label,
      context.idParagraph(value, { size, weight: "bold", color: context.accent, lineHeight: 1.15 }),
      context,
    );
  });
  const price = design.price(ticket);
  if (price)
    cells.push(
      withCaption(
        labels.price,
        flex([priceOf(price, context)], { minHeight: 1.8 * theme.size, alignItems: "end" }),
        context,
      ),
    );
  const divide = theme.rules === "grid" && { border: { [context.rtl ? "right" : "left"]: context.hairline } };
  const rows = inGroups(cells, cells.length > (context.isSmallPage ? 4 : 5) ? 3 : 5).map((group) =>
    flex(
      group.map((each, index) => block(each, { padding, flexGrow: 1, minWidth: "15%", ...(index > 0 && divide) })),
      { wrap: true },
    ),
  );
  return block(rows, box);
}

function numberOf(ticket: WholeTicket, context: RecipeContext): Content {
  return context.idParagraph(ticket.id, {
    size: "85%",
    features: NUMBER_STYLE.features,
    lineHeight: 1.25,
    align: "center",
  });
}

/** The stub repeats enough to tell which ticket it was torn from, and where its holder belongs. */
function stubDetails(ticket: WholeTicket, context: RecipeContext): Content {
  const { from, to, holder } = ticket;
  const small = { size: "85%", lineHeight: 1.25 } as const;
  const isRoute = from?.code && to?.code;
  const title = from && to ? (isRoute ? `${from.code} – ${to.code}` : `${from.name} – ${to.name}`) : plainTitle(ticket);
  const day = daysOf(ticket, context.shortDay, context) ?? (from?.date && context.shortDay(from.date));
  const time = ticket.time ?? from?.time;
  const places = placesOf(ticket, context).map(([label, value], index) => [
    index > 0 && "  ",
    span(context.inlineText(label.replaceAll(" ", "\u00a0")), { color: context.muted }),
    "\u00a0",
    span(context.inlineId(value), { weight: "bold" }),
  ]);
  const details = [
    context.paragraph(title, { ...small, size: "90%", weight: "bold" }),
    (day || time) &&
      text([day && context.inlineText(day), day && time && " · ", time && context.inlineText(time)], small),
    context.paragraph(holder, small),
    places.length > 0 && text(places, small),
  ];
  return block(details, { gap: 1.5, padding: { top: STUB_PADDING, left: STUB_PADDING, right: STUB_PADDING } });
}

function stubHeader({ category }: WholeTicket, context: RecipeContext): Content {
  const { theme, captionStyle } = context;
  const boxes: Record<typeof theme.tableHeader, BlockOptions> = {
    line: {
      border: { bottom: { width: 0.75, color: context.accent } },
      marginLeft: STUB_PADDING,
      marginRight: STUB_PADDING,
    },
    tint: { background: context.tint, radius: theme.radius && { topLeft: theme.radius, topRight: theme.radius } },
    fill: { background: context.fill, radius: theme.radius && { topLeft: theme.radius, topRight: theme.radius } },
  };
  const color = theme.tableHeader === "fill" ? context.onFill : context.accent;
  const words = context.paragraph(category || context.labels.ticket, {
    ...captionStyle,
    size: "95%",
    weight: "bold",
    color,
    lineHeight: 1.25,
  });
  const sides = theme.tableHeader === "line" ? 0 : STUB_PADDING;
  const top = theme.tableHeader === "line" ? 1.2 * theme.size : 0.7 * theme.size;
  return block(words, {
    padding: { top, bottom: 0.6 * theme.size, left: sides, right: sides },
    ...boxes[theme.tableHeader],
  });
}

/** The width that a wide code takes along the stub's edge. It is 0 if the code is too large for that. */
function stripWidthOf(code: Content, length: number): number {
  const { width, height } = measure(code, { width: 10 * length });
  return width * MIN_CODE_SCALE <= length && height <= MAX_STRIP_WIDTH ? height : 0;
}

export function ticketCard(ticket: WholeTicket, design: CardDesign, parts: Parts): Content {
  const { context, codeType, height } = design;
  const { theme, rtl } = context;
  const { data, path } = codeField(ticket);
  const standardCode = codeOf(data, codeType, `${context.labels.ticket} ${ticket.id}`, path);
  const code = parts.apply("code", standardCode);
  const stripLength = height - 2 * STUB_PADDING;
  // A caller's own code is as likely to be a picture or a text as to be a barcode, so it is not turned.
  const stripWidth = isSquare(codeType) || parts.hasAny("code") ? 0 : stripWidthOf(standardCode, stripLength);
  // The code is no piece of the part "stub", so a ticket keeps its code whatever the caller does with that.
  const stub = parts.apply("stub", [stubHeader(ticket, context), stubDetails(ticket, context)]);
  const hasCodeOnStub = Boolean(stub) && (isSquare(codeType) || stripWidth > 0);
  const terms = parts.apply(
    "terms",
    linkedParagraph(design.terms, context, { ...context.smallStyle, size: "72%", lineHeight: 1.25 }),
  );
  // The main part keeps the number and the category when the stub is torn off.
  const identity = text(
    [ticket.category && [context.inlineText(ticket.category), " · "], context.inlineId(ticket.id)],
    {
      ...context.smallStyle,
      size: "72%",
      lineHeight: 1.25,
      align: "end",
    },
  );
  const ending = [
    parts.apply("placement", placementBand(ticket, design)),
    !hasCodeOnStub && code,
    row([terms || "", block(identity, { maxWidth: 130 })], {
      columns: [{ share: 1 }, { auto: true }],
      valign: "bottom",
    }),
  ];
  const top = [
    block(headerOf(ticket, design, parts)),
    block(parts.apply("facts", factRows(factsOf(ticket, context), context))),
  ];
  const edge = { width: 0.6, color: theme.colors.muted };
  const [start, end] = rtl ? (["right", "left"] as const) : (["left", "right"] as const);
  const outline = { top: edge, bottom: edge };
  const main = flex([...top, block(ending, { gap: context.space(0.6) })], {
    direction: "column",
    radius: theme.radius,
    minHeight: height,
    justifyContent: "space-between",
    gap: context.space(0.8),
    padding: { top: 1.2 * theme.size, bottom: theme.size, left: insetOf(context), right: insetOf(context) },
    border: { ...outline, [start]: edge, [end]: stub ? { ...edge, style: "dashed" } : edge },
    flexGrow: 1,
    flexBasis: 0,
    minWidth: 0,
  });
  const stubEnd = block([isSquare(codeType) && code, numberOf(ticket, context)], {
    padding: { top: 4, bottom: STUB_PADDING, left: STUB_PADDING, right: STUB_PADDING },
  });
  const stubColumn = flex([block(stub), stubEnd], {
    direction: "column",
    justifyContent: "space-between",
    width: stripWidth > 0 ? NARROW_STUB_WIDTH : STUB_WIDTH,
    text: { align: "center" },
  });
  const strip =
    stripWidth > 0 &&
    block(block(code, { rotate: 90, width: stripLength }), {
      width: stripWidth + 2 * STUB_PADDING,
      padding: { left: STUB_PADDING },
      alignSelf: "center",
    });
  const stubBox =
    stub && flex([stubColumn, strip], { radius: theme.radius, flexShrink: 0, border: { ...outline, [end]: edge } });
  return flex([main, stubBox], { keepTogether: "prefer" });
}
