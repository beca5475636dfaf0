// Themes, parts, columns, groups and the kinds of document.
import { Ajv } from "ajv";
import { block, layout, render, strong, text } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Receipt, Statement } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { certificate, invoice, receipt, statement } from "../../docs/examples/samples.mjs";
import { failure, find, linesOf, names, pagesOf, regionOf, textsOf } from "../support/pages.js";
import { THEMES } from "../support/recipe-sweep.js";

const printed = (doc) => pagesOf(doc).flat();
const withOptions = (options, data = invoice) => printed(Invoice.document(data, options));
const same = (a, b) => Buffer.compare(render(a), render(b)) === 0;
const small = {
  id: "A-1",
  date: "2026-03-31",
  items: [
    { sku: "R-1", name: "Rope", qty: 2, unit: "m", price: 5, discount: "10%", extra: { batch: "B7" } },
    { sku: 42, name: "Tar", qty: 1, price: 3, extra: { batch: 8 } },
  ],
};
const between = (first, last, lines) => lines.slice(lines.indexOf(first), lines.indexOf(last) + 1);

describe("themes", () => {
  test.each([
    ["Invoice", Invoice, invoice],
    ["Statement", Statement, statement],
    ["Receipt", Receipt, receipt],
    ["Certificate", Certificate, certificate],
  ])("each gives %s another look", (_, recipe, data) => {
    const files = THEMES.map((theme) => Buffer.from(render(recipe.document(data, { theme }))).toString("latin1"));
    expect(new Set(files).size).toBe(THEMES.length);
  });

  test.each(THEMES)("%s prints all that the standard theme does", (theme) => {
    const data = {
      ...invoice,
      status: "Reminder",
      purchaseOrder: "PO-9",
      fields: [{ label: "Project", value: "Harbour" }],
    };
    const words = (options) => new Set(withOptions(options, data).join(" ").split(/\s+/));
    const inTheme = words({ theme });
    expect([...words({})].filter((word) => !inTheme.has(word))).toEqual([]);
  });

  test("the two invoice recipes differ only in their default theme", () => {
    expect(same(BrandedInvoice.document(invoice), Invoice.document(invoice, { theme: "banner" }))).toBe(true);
    expect(same(BrandedInvoice.document(invoice, { theme: {} }), BrandedInvoice.document(invoice))).toBe(true);
  });

  test("a token wins over the brand, and the brand over the preset", () => {
    const titleOf = (options) => find(Invoice.document(small, options), "line")[0].runs[0];
    const brand = { color: "#003300", font: "Courier" };
    expect(titleOf({ theme: { preset: "ledger", font: "Noto Serif", size: 10, titleScale: 3 } })).toMatchObject({
      color: "#14532d",
      font: "NotoSerif-Bold",
      size: 30,
    });
    expect(titleOf({ theme: "classic", brand })).toMatchObject({
      color: "#003300",
      font: expect.stringMatching(/^Cousine/),
    });
    expect(titleOf({ theme: { colors: { accent: "#000033" } }, brand }).color).toBe("#000033");
  });

  test.each([
    ["modern", "options.theme"],
    [{ colour: "red" }, "options.theme.colour"],
    [{ colors: { text: "reddish" } }, "options.theme.colors.text"],
    [{ size: 40 }, "options.theme.size"],
    [{ density: "tight" }, "options.theme.density"],
    [{ font: "Nope" }, "options.theme.font"],
  ])("the theme %j is refused at %s", (theme, path) => {
    expect(failure(() => render(Invoice.document(small, { theme }))).path).toBe(path);
  });

  const mm = (points) => (points * 25.4) / 72;

  test.each(["de-DE", "ar"])("in %s, a DIN 5008 window shows the two addresses and nothing else", (locale) => {
    const buyer = { ...invoice.buyer, address: { ...invoice.buyer.address, lines: names("Line ", 7) } };
    const [page] = layout(Invoice.document({ ...invoice, buyer }, { theme: "din5008", locale })).pages;
    const inWindow = linesOf(page).filter(({ x, y, height }) => mm(x) < 105 && mm(y + height) > 45 && mm(y) < 98);
    const [returnAddress, address] = [true, false].map((isAbove) =>
      inWindow.filter(({ y }) => mm(y) < 62.6 === isAbove),
    );
    expect(returnAddress[0].text).toContain("Musterwerft GmbH");
    expect(address.map((line) => line.text).slice(0, 8)).toEqual(["Fictional Ferries Ltd", ...names("Line ", 7)]);
    expect(inWindow.filter(({ text }) => text.includes(buyer.taxId))).toEqual([]);
    expect(
      inWindow.filter(({ x, y, width, height }) => mm(x) < 24.9 || mm(x + width) > 105 || mm(y + height) > 90),
    ).toEqual([]);
  });
});

describe("parts", () => {
  const data = { ...invoice, status: "draft" };
  const SHOWS = {
    title: "Invoice",
    status: "Draft",
    parties: "400 Imaginary Quay",
    facts: "April 30, 2026",
    items: "Hull survey",
    totals: "Subtotal",
    taxes: "Net amount",
    payment: "XXXXDEXX",
    notes: "guaranteed",
    footer: "Page 1 of",
  };
  /** The parts that the first page's header and all bodies and footers show. */
  const shown = (options) => {
    const { pages } = layout(Invoice.document(data, options));
    const later = pages.slice(1).flatMap((page) => textsOf(regionOf(page, "body")));
    const all = [...textsOf(pages[0]), ...later].join("\n");
    return { all, parts: Object.keys(SHOWS).filter((name) => all.includes(SHOWS[name])) };
  };

  test.each(["standard", "banner", "ledger", "din5008"])("in %s each can be dropped, replaced or wrapped", (theme) => {
    for (const name of Object.keys(SHOWS)) {
      const others = Object.keys(SHOWS).filter((each) => each !== name && !(name === "title" && each === "status"));
      expect(shown({ theme, parts: { [name]: false } }).parts, name).toEqual(others);
      const replaced = shown({ theme, parts: { [name]: "Mine" } });
      expect([replaced.parts, replaced.all.includes("Mine")], name).toEqual([others, true]);
      const wrapped = shown({ theme, parts: { [name]: (standard) => [standard, "Mine"] } });
      expect([wrapped.parts, wrapped.all.includes("Mine")], name).toEqual([Object.keys(SHOWS), true]);
    }
  });

  test("a function has the caller's data, the sums and the formatters", () => {
    const notes = (_, { data, totals, items, money, number, percent, date, labels }) =>
      [
        data.extra.note,
        money(totals.due),
        money(items[0].amount),
        number(1234.5),
        percent(7),
        date("2026-05-01"),
        labels.total,
      ].join("|");
    const lines = withOptions({ locale: "de", parts: { notes } }, { ...small, currency: "EUR", extra: { note: "Hi" } });
    expect(lines.join("\n").replaceAll("\u00a0", " ")).toContain(
      "Hi|12,00 €|9,00 €|1.234,5|7 %|1. Mai 2026|Gesamtbetrag",
    );
  });

  test("a part that the data leaves empty can still be added to", () => {
    expect(
      withOptions({ parts: { payment: (standard) => [standard, "Cash only"], signature: "Signed" } }, small),
    ).toEqual(expect.arrayContaining(["Cash only", "Signed"]));
  });

  test("the totals keep an item above them when the items are wrapped, and long notes split", () => {
    const parts = { items: (standard) => ["Before", standard], notes: () => names("Note ", 90) };
    for (const count of [19, 20, 21, 22, 23, 24]) {
      const items = names("Item ", count).map((name) => ({ name, qty: 1, price: 1, taxRate: 5 }));
      const pages = pagesOf(Invoice.document({ ...small, items }, { parts }));
      expect(pages.find((page) => page.includes("Total"))).toContain(`Item ${count}`);
      expect(pages.flat()).toContain("Note 90");
    }
  });

  test("a title of the caller's passes PDF/UA without a heading", () => {
    expect(
      render(Invoice.document(invoice, { standards: "PDF/UA-1", parts: { title: "Mine" } })).length,
    ).toBeGreaterThan(0);
  });

  test("statements and receipts have parts too", () => {
    const parts = {
      notes: (_, { totals, money }) => `Left: ${money(totals.closingBalance ?? totals.paid)}`,
      facts: false,
    };
    expect(printed(Statement.document({ ...statement, lines: [] }, { parts }))).toContain("Left: £12,480.55");
    for (const size of ["A4", "80mm"])
      expect(printed(Receipt.document(receipt, { parts, size }))).toContain("Left: €31.12");
  });

  test.each([
    [{ total: false }, "options.parts.total", /did you mean "totals"/],
    [{ title: true }, "options.parts.title", /content, a function, or false/],
    [{ notes: () => ({ text: "x" }) }, "options.parts.notes.content", /content/],
    [{ notes: (_, context) => context.nope.x }, "options.parts.notes", /The function threw/],
    [{ notes: (_, { money }) => money("abc") }, "options.parts.notes.value", /decimal string/],
    [{ notes: () => text("ᚠ") }, "options.parts.notes", /U\+16A0/],
    [{ notes: () => block("x", { width: 5000 }) }, "options.parts.notes", /5000 pt/],
  ])("a fault in %o has the path %s", (parts, path, message) => {
    const error = failure(() => render(Invoice.document(small, { parts })));
    expect(error.path).toBe(path);
    expect(error.message).toMatch(message);
  });
});

describe("columns", () => {
  test("by default there is one for each field that an item has", () => {
    const items = [{ ...small.items[1], hsn: "0901" }];
    expect(between("SKU", "0901", withOptions({ locale: "en-IN" }, { ...small, currency: "INR", items }))).toEqual([
      "SKU",
      "Description",
      "HSN/SAC",
      "Qty",
      "Unit price",
      "Amount",
      "42",
      "Tar",
      "0901",
    ]);
  });

  test("without the name, a discount stands under the amount", () => {
    expect(withOptions({ columns: ["sku", "qty", "price", "amount"] }, small)).toContain("Discount (10%) -$1.00");
  });

  test("a crowded table is set smaller as a whole", () => {
    const item = { sku: "DL-R760-XS-2U-64GB", name: "Rack server", qty: 12, price: 185_000_000, taxRate: 11 };
    const items = [{ ...item, extra: { serial: "CN0H7K2P7016349A00BC" } }];
    const columns = ["sku", "name", { header: "Serial", field: "serial" }, "qty", "price", "tax", "amount"];
    const doc = Invoice.document(
      { ...small, currency: "IDR", items },
      { locale: "id", decimals: 0, theme: "banner", columns },
    );
    const sizeOf = (start) => find(doc, "line").find(({ text }) => text.includes(start)).runs[0].size;
    expect(sizeOf("2.220.000.000")).toBe(sizeOf("Rack"));
    expect(sizeOf("Rack")).toBeGreaterThan(6.5);
  });

  test("they can be chosen, ordered, renamed and added", () => {
    const columns = [
      "number",
      "amount",
      { column: "name", header: "What" },
      "discount",
      { header: "Batch", field: "batch" },
      { header: "Half", cell: (item, { money }) => strong(money(Number(item.amount) / 2)), align: "end" },
    ];
    expect(between("No.", "$1.50", withOptions({ columns }, small))).toEqual([
      ...["No.", "Amount", "What", "Discount", "Batch", "Half"],
      ...["1", "$9.00", "Rope", "10%", "B7", "$4.50"],
      ...["2", "$3.00", "Tar", "8", "$1.50"],
    ]);
  });

  test.each([[["amount", "name"]], [["name", "amount", "qty"]], [["amount"]]])(
    "with %j the sum is carried under its column",
    (columns) => {
      const items = names("Item ", 40).map((name) => ({ name, qty: 1, price: 1 }));
      const lines = linesOf(layout(Invoice.document({ ...small, items }, { columns })).pages[0]);
      const count = lines.filter((line) => line.text === "$1.00").length;
      const rightOf = (amount) =>
        lines.filter((line) => line.text === amount).map(({ x, width }) => Math.round(x + width))[0];
      expect(rightOf(`$${count}.00`)).toBe(rightOf("$1.00"));
    },
  );

  test.each([
    [["quantity"], "options.columns[0]", /did you mean "qty"/],
    [[], "options.columns", /at least one/],
    [[{ header: "B" }], "options.columns[0].cell", /required/],
    [[{ header: "B", field: "bach" }], "options.columns[0].field", /did you mean "batch"/],
    [
      [{ header: "B", cell: (item) => item.extra.batch.trim() }],
      "options.columns[0].cell",
      /For items\[1\]: The function threw/,
    ],
  ])("%j is refused at %s", (columns, path, message) => {
    const error = failure(() => Invoice.document(small, { columns }));
    expect(error.path).toBe(path);
    expect(error.message).toMatch(message);
  });
});

describe("groups", () => {
  const items = [
    { name: "Oak", group: "Wood", qty: 1, price: 1 },
    { name: "Iron", group: "Metal", qty: 1, price: 2 },
    { name: "Ash", group: "Wood", qty: 1, price: 4 },
    { name: "Loose", qty: 1, price: 8 },
  ];
  const columns = ["number", "name", "amount"];

  test("items stand under their group's name and over its subtotal", () => {
    expect(between("Amount", "Total", withOptions({ columns }, { ...small, items })).join(" ")).toBe(
      "Amount 1 Loose $8.00 Wood 2 Oak $1.00 3 Ash $4.00 Subtotal: Wood $5.00 Metal 4 Iron $2.00 Subtotal: Metal $2.00 Total",
    );
  });

  test.each([
    [2, "name", "items[2].name"],
    [1, "group", "items[1].group"],
  ])("an error names the item, and not its row", (index, field, path) => {
    const changed = items.with(index, { ...items[index], [field]: "ᚠ" });
    expect(failure(() => render(Invoice.document({ ...small, items: changed }))).path).toBe(path);
  });
});

describe("kinds", () => {
  const hasCode = (kind) => find(Invoice.document({ ...invoice, kind }), "picture").length > 0;

  test.each([
    ["invoice", "Invoice", true],
    ["proforma", "Pro forma invoice", true],
    ["credit-note", "Credit note", false],
    ["quote", "Quote", false],
    ["order", "Order", false],
    ["delivery-note", "Delivery note", false],
  ])("%s has the title %s, and a payment code: %s", (kind, title, code) => {
    expect([withOptions({}, { ...invoice, kind })[0], hasCode(kind)]).toEqual([title, code]);
  });

  test("a pro forma invoice says what it is, whatever its notes are", () => {
    expect(withOptions({ parts: { notes: false } }, { ...small, kind: "proforma" })).toContain(
      "This is not a tax invoice.",
    );
  });

  test("a void invoice shows no amount due, and a quote's due date is its last day", () => {
    expect(withOptions({}, { ...small, status: "void" })).not.toContain("Amount due");
    const quote = withOptions({}, { ...small, kind: "quote", dueDate: "2026-04-30" });
    expect(between("Valid until", "April 30, 2026", quote)).toEqual(["Valid until", "April 30, 2026"]);
  });

  test("a quote asks for nothing", () => {
    const lines = withOptions({}, { ...invoice, kind: "quote", paid: null, dueDate: null, validUntil: "2026-05-31" });
    expect(lines).toEqual(expect.arrayContaining(["Valid until", "May 31, 2026", "Customer", "Total"]));
    expect(lines.join(" ")).not.toMatch(/due|Bill to/i);
  });

  test.each(THEMES)("in %s a delivery note has no price, even if the columns ask for one", (theme) => {
    const lines = withOptions(
      { theme, columns: ["name", "qty", "price", "tax", "amount"] },
      { ...invoice, kind: "delivery-note" },
    );
    expect(lines.join(" ")).not.toMatch(/[€%]|IBAN|Total|Discount|due/);
    expect(lines).toEqual(expect.arrayContaining(["Hull survey", "14.5", "Received by"]));
  });

  test("only a delivery note needs neither prices nor a currency, and the schema agrees", () => {
    const data = { id: 1, date: "2026-03-31", kind: "delivery-note", items: [{ name: "Rope", qty: 2 }] };
    expect(withOptions({ locale: "de" }, data)).toContain("Rope");
    expect(failure(() => Invoice.document({ ...data, kind: "order" })).path).toBe("items[0].price");
    expect(failure(() => Invoice.totals(data)).path).toBe("items[0].price");
    const validate = new Ajv().compile(Invoice.schema);
    expect({ note: validate(data), order: validate({ ...data, kind: "order" }) }).toEqual({ note: true, order: false });
  });
});
