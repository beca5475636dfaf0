import { layout, render } from "octavo";
import "octavo/barcodes";
import { Ticket } from "octavo/recipes";
import { expect, test } from "vitest";
import { journey, LOGO, ticket } from "../../docs/examples/samples.mjs";
import { failure, textsOf } from "../support/pages.js";
import { sweepTickets } from "../support/payslip-ticket-sweep.js";

const least = { id: "T-1", title: "Open day" };
const pagesOf = (data, options?) => layout(Ticket.document(data, options)).pages;
const printed = (data, options?) =>
  pagesOf(data, options).map((page) => textsOf(page).map((text) => text.replaceAll("\u00a0", " ")));

test("each ticket takes what it does not state from the shared fields", () => {
  const [adult, child] = printed(ticket, { locale: "en-GB", onePerPage: true });
  expect(adult).toEqual(
    expect.arrayContaining(["Harbour Lights", "19 June 2026", "Stalls", "14", "£48.00", ticket.terms]),
  );
  expect(child).toEqual(expect.arrayContaining(["Harbour Lights", "Stalls", "15", "£24.00", ticket.terms]));
  expect(child).not.toContain("£48.00");
});

test("a ticket's own facts add to the shared ones", () => {
  const fields = [
    { label: "Order", value: "O-7" },
    { label: "Meal", value: "None" },
  ];
  const [texts] = printed({
    title: "Gala",
    fields,
    tickets: [{ id: "G-1", fields: [{ label: "Meal", value: "Fish" }] }],
  });
  expect(texts.slice(1, 5)).toEqual(["Order", "O-7", "Meal", "Fish"]);
});

test("the stub repeats the journey, the time, the holder, the places and the number", () => {
  const [texts] = printed(journey, { locale: "en-GB", size: "ticket" });
  expect(texts.slice(texts.lastIndexOf("Foot passenger") + 1)).toEqual([
    "PPL – EXI",
    "4 Jul 2026 · 08:15",
    "Alexandra Sample",
    "Pier 3  Deck Upper  Seat 22A",
    "FF-7Q2K9X",
  ]);
});

test("a seat numbered 0 and a free ticket are printed, and a ticket with no price needs no currency", () => {
  expect(printed({ ...least, seat: 0, price: 0 })[0]).toEqual(expect.arrayContaining(["Seat 0", "$0.00"]));
  expect(printed(least, { locale: "de" })[0]).toContain("Open day");
});

test.each(["standard", "banner", "classic", "minimal", "ledger", "din5008"])(
  "in the theme %s, a full ticket is 8 by 3.25 inches",
  (theme) => {
    const options = { theme, size: "ticket", brand: { logo: LOGO } };
    const pages = [...pagesOf(ticket, options), ...pagesOf(journey, { ...options, codeType: "code128" })];
    expect(pages.map(({ width, height }) => `${width} × ${height}`)).toEqual(Array(3).fill("576 × 234"));
  },
);

test.each(["A4", "A5"])("on %s, a long word in a title or a station's name is not cut", (size) => {
  const options = { size, theme: "minimal" };
  expect(printed({ id: 1, title: "Weihnachtsoratorium" }, options)[0][0]).toBe("Weihnachtsoratorium");
  const route = { id: 1, from: { name: "Mönchengladbach" }, to: { name: "Recklinghausen" } };
  expect(printed(route, options)[0].slice(1, 3)).toEqual(["Mönchengladbach", "Recklinghausen"]);
});

test("long terms are printed once, after the tickets", () => {
  const pages = printed({ ...ticket, terms: "No pets. ".repeat(40) }, { size: "ticket" });
  expect(pages.map((texts) => texts.join().includes("No pets"))).toEqual([false, false, true]);
});

test("a part's function gets its own ticket", () => {
  const data = { ...ticket, tickets: ticket.tickets.map((each, index) => ({ ...each, extra: `Meal ${index}` })) };
  const parts = {
    stub: false,
    terms: (_, { ticket: own }) => `${own.extra}, row ${own.row}`,
    footer: (_, { totals, money }) => `${totals.count} for ${money(totals.total)}`,
  };
  const [texts] = printed(data, { parts });
  expect(texts).toEqual(expect.arrayContaining(["Meal 0, row H", "Meal 1, row H", "2 for £72.00"]));
  expect(texts).not.toContain("Adult");
});

test.each([
  [{ title: "Open day" }, {}, "id", "required"],
  [{ id: 1 }, {}, "title", "required"],
  [{ id: 1, from: { name: "A" } }, {}, "to", "journey"],
  [{ ...least, tickets: [{ id: 2 }] }, {}, "id", "cannot share"],
  [{ title: "A", tickets: [{ id: 1 }, {}] }, {}, "tickets[1].id", "required"],
  [{ ...least, date: "2026-06-19T19:30" }, {}, "date", "time of day"],
  [{ ...journey, to: { name: "B", date: "2026-07-05 09:00" } }, {}, "to.date", "time of day"],
  [{ ...least, date: "2026-06-19", endDate: "2026-06-18" }, {}, "endDate", "before"],
  [{ ...least, price: 5 }, { locale: "de" }, "currency", "required"],
  [{ ...least, code: 12345678901234567000 }, {}, "code", "string"],
  [{ ...least, code: "a".repeat(801) }, {}, "code", "holds 800"],
  [least, { codeType: "ean13" }, "id", "EAN-13"],
  [{ title: "A", tickets: [{ id: 1 }, { id: 2, code: "é" }] }, { codeType: "code128" }, "tickets[1].code", "Code 128"],
  [{ ...least, code: "aB".repeat(40) }, { codeType: "code128" }, "code", "too small to scan"],
  [least, { codeType: "maxicode" }, "options.codeType", "aztec"],
  [{ title: "A", tickets: [{ id: 1 }, { id: 2, holder: "\u{13000}" }] }, {}, "tickets[1].holder", "U+13000"],
  [{ title: "\u{13000}", tickets: [{ id: 1 }] }, {}, "title", "U+13000"],
])("bad data is refused at its field (%#)", (data, options, path, words) => {
  const error = failure(() => render(Ticket.document(data, options)));
  expect(error.path).toBe(path);
  expect(error.message).toContain(words);
});

test("two tickets with one code are doubted", () => {
  const { diagnostics } = layout(Ticket.document({ title: "A", tickets: [{ id: 1 }, { id: 2, code: "1" }] }));
  expect(diagnostics).toMatchObject([{ type: "doubtful_data", path: "tickets[1].code" }]);
});

test("three tickets go on a sheet, and none is split", () => {
  sweepTickets({ size: "Letter" }, 0, 4);
  sweepTickets({ size: "ticket", locale: "ar" }, 0, 2);
});
