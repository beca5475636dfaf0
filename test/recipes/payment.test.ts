import { Document, layout, pageTemplate, render, renderWithDiagnostics } from "octavo";
import { Invoice } from "octavo/recipes";
import { calculateQRReferenceChecksum } from "swissqrbill/utils";
import { describe, expect, test } from "vitest";
import { splitStreet } from "../../recipes/invoice/payment/qr-bill/street.js";
import { failure, linesOf, pagesOf } from "../support/pages.js";
import { QR_IBAN, SWISS_IBAN, swiss } from "../support/payments.js";
import { readPdf } from "../support/read-pdf.js";

const url = "https://pay.example.com/42";
const GERMAN_IBAN = "DE36000000000000000000";
const linesIn = (data, options?) => pagesOf(Invoice.document(data, options)).flat();
const codeIn = (data, options?) =>
  linesIn(data, options)
    .filter((line) => /^(Scan to pay|Payment part)$/.test(line))
    .join();

describe("links and bank details", () => {
  test("both are printed, and the link can be clicked", async () => {
    const bank = [{ label: "Routing number", value: "000000000" }, { label: "Unused" }];
    const { text, pages } = await readPdf(render(Invoice.document(swiss({ iban: null, url, bank }))));
    expect(text).toContain(`Routing number 000000000\nPay online\n${url}`);
    expect(text).not.toContain("Unused");
    expect(pages[0].links.map((link) => link.url)).toEqual([url]);
  });

  test("the longest link and long details fit a small page", () => {
    const bank = Array(100).fill({ label: "A long label ".repeat(9), value: "1234 ".repeat(20) });
    const lines = linesIn(swiss({ iban: null, url, bank }), { size: "A5" });
    expect(lines.join().match(/1234/g)).toHaveLength(2000);
    const long = `https://example.com/${"x".repeat(1980)}`;
    expect(
      linesIn(swiss({ iban: null, url: long, code: "none" }), { size: "A5" })
        .filter((line) => /^(https:|x+$)/.test(line))
        .join(""),
    ).toBe(long);
  });

  test.each([
    "javascript:alert(1)",
    "example.com",
    "https://",
    "https://a b",
    "https://me@example.com",
    "mailto:a@example.com",
  ])("%s is no link to pay at", (bad) =>
    expect(failure(() => Invoice.document(swiss({ url: bad })))).toMatchObject({
      code: "invalid_input",
      path: "payment.url",
    }),
  );

  test.each([
    [{ kind: "quote" }, true],
    [{ kind: "order" }, true],
    [{ kind: "credit-note" }, false],
    [{ kind: "delivery-note" }, false],
    [{ status: "Void" }, false],
    [{ status: "paid" }, false],
    [{ paid: "1949.75" }, false],
  ])("%j gets no code. Its link is printed: %s", (more, hasLink) => {
    const data = swiss({ url, code: "qr-bill" }, more);
    expect(codeIn(data)).toBe("");
    expect(linesIn(data).includes(url)).toBe(hasLink);
  });
});

describe("the choice of a code", () => {
  test.each([
    [{ iban: SWISS_IBAN, url }, "CHF", "Payment part"],
    [{ iban: QR_IBAN }, "EUR", "Payment part"],
    [{ iban: SWISS_IBAN, bic: "XXXXCHXX" }, "EUR", "Scan to pay"],
    [{ iban: SWISS_IBAN, code: "qr-bill" }, "EUR", "Payment part"],
    [{ iban: GERMAN_IBAN }, "CHF", ""],
    [{ code: "link", url }, "CHF", "Scan to pay"],
    [{ code: "none", url }, "CHF", ""],
  ])("%j in %s", (payment, currency, code) => expect(codeIn(swiss(payment, { currency }))).toBe(code));

  test.each([
    [{ code: "epc" }, {}, "currency"],
    [{ code: "epc" }, { currency: "EUR" }, "payment.iban"],
    [{ code: "link" }, {}, "payment.url"],
    [{ code: "link", url: url + "x".repeat(330) }, {}, "payment.url"],
    [{ code: "qr-bill", iban: null }, {}, "payment.iban"],
    [{ code: "qr-bill", iban: GERMAN_IBAN }, {}, "payment.iban"],
  ])("%j cannot be made", (payment, more, path) => {
    expect(failure(() => Invoice.document(swiss(payment, more)))).toMatchObject({ code: "invalid_input", path });
  });

  const { seller } = swiss();
  const at = (change) => ({ seller: { ...seller, address: { ...seller.address, ...change } } });
  test.each([
    [{}, { currency: "USD" }, "currency"],
    [{}, { seller: null }, "seller"],
    [{}, { seller: { ...seller, name: "Пример" } }, "seller.name"],
    [{}, at({ city: null }), "seller.address.city"],
    [{}, at({ city: "x".repeat(36) }), "seller.address.city"],
    [{}, at({ country: "Atlantis" }), "seller.address.country"],
    [{}, { id: "ABC" }, "payment.reference"],
    [{ reference: "RF18539007547034" }, {}, "payment.reference"],
    [{ reference: "210000000003139471430009018" }, {}, "payment.reference"],
    [{ iban: SWISS_IBAN, reference: "x".repeat(141) }, {}, "payment.reference"],
  ])("a QR-bill with %j and %j is an error if asked for, and else a warning", (payment, more, path) => {
    expect(failure(() => Invoice.document(swiss({ ...payment, code: "qr-bill" }, more))).path).toBe(path);
    const data = swiss({ ...payment, url }, more);
    expect(renderWithDiagnostics(Invoice.document(data)).diagnostics).toMatchObject([
      { type: "no_payment_code", path },
    ]);
    expect(codeIn(data)).toBe("Scan to pay");
  });
});

describe("the QR-bill", () => {
  test.each([
    [["Musterstrasse 12 a"], "Musterstrasse", "12 a"],
    [["c/o Muster 2", "Rue du 1er Mars 5-7", "Postfach 99"], "Rue du 1er Mars", "5-7"],
    [["7bis, rue Exemple", "2. Stock"], "rue Exemple", "7bis"],
    [["1 Example Street", "Suite 400"], "Example Street", "1"],
    [["Einkauf", "Case postale 123"], "Case postale 123", ""],
    [["Dorfplatz"], "Dorfplatz", ""],
    [[], "", ""],
  ])("the street of %j", (lines, street, houseNumber) => expect(splitStreet(lines)).toEqual({ street, houseNumber }));

  const referencesOf = (id) =>
    linesIn(swiss({}, { id }))
      .filter((line) => /^\d\d( \d{5}){5}$/.test(line))
      .map((line) => line.replaceAll(" ", ""));

  test.each(["1", "RE-2026-0042", "98765432109876543210987654"])("the id %s gives a QR reference", (id) => {
    const references = referencesOf(id);
    const digits = references[0].slice(0, 26);
    expect(digits).toMatch(new RegExp(`${id.replace(/\D/g, "")}$`));
    expect(references).toEqual(Array(3).fill(digits + calculateQRReferenceChecksum(digits)));
  });

  test("ids with the same digits give different references", () => {
    const ids = ["117", "A-117", "B-117", "1-17", "11-7"];
    expect(new Set(ids.map((id) => referencesOf(id)[0])).size).toBe(ids.length);
  });

  test.each([
    ["de-CH", "Zahlteil"],
    ["fr", "Section paiement"],
    ["it-CH", "Sezione pagamento"],
    ["ar", "Payment part"],
  ])("its headings in %s", (locale, title) => expect(linesIn(swiss(), { locale })).toContain(title));

  test("an e-invoice has the reference that is made for the slip", () => {
    const seller = { name: "S", taxId: "CHE123456789", address: { country: "CH" } };
    const items = [{ name: "Tisch", qty: 1, price: 10, taxRate: 8.1 }];
    const xml = Invoice.xml(swiss({}, { seller, buyer: seller, items, dueDate: "2026-04-30" }));
    expect(xml).toContain("PaymentReference>264416000000000000202600425<");
  });

  test("a payer that it cannot hold is left to be filled in", () => {
    expect(linesIn(swiss({}, { buyer: { name: "Erika Muster" } }))).toContain("Payable by (name/address)");
  });

  test("it goes with the part payment", () => {
    expect(codeIn(swiss(), { parts: { payment: false } })).toBe("");
    expect(codeIn(swiss(), { parts: { payment: () => null } })).toBe("");
    expect(codeIn(swiss(), { parts: { payment: (standard) => [standard, "Thanks"] } })).toBe("Payment part");
  });

  const mm = (length) => (length * 72) / 25.4;
  function expectSlipAtFoot(doc) {
    const last = layout(doc).pages.at(-1);
    const lines = linesOf(last);
    expect(last.height).toBeCloseTo(mm(297), 1);
    expect(lines.find(({ text }) => text === "Payment part")).toMatchObject({
      x: expect.closeTo(mm(67), 1),
      y: expect.closeTo(mm(197), 1),
    });
    const inSlip = lines.filter(({ y, height }) => y + height > mm(187)).map(({ text }) => text);
    expect(inSlip[0]).toBe("Separate before paying in");
    expect(inSlip.join()).not.toMatch(/Page|Tisch|Total|IBAN/);
    expect(Math.max(...lines.map(({ y, height }) => y + height))).toBeLessThan(mm(292));
    expect(renderWithDiagnostics(doc).diagnostics).toEqual([]);
  }
  const withItems = (count) => swiss({}, { items: Array(count).fill(swiss().items[0]) });

  test.each(["standard", "banner", "classic", "minimal", "ledger", "din5008"])(
    "it is alone at the foot in %s",
    (theme) => {
      for (const count of [1, 9, 25]) expectSlipAtFoot(Invoice.document(withItems(count), { theme }));
    },
  );

  test("with no room for it, the totals stay where they are", () => {
    const [first, second] = pagesOf(Invoice.document(withItems(6)));
    expect(first).toContain("Total");
    expect(second).not.toContain("Tisch");
  });

  test("it has an A4 page of its own on other paper, and on the caller's template", () => {
    for (const size of ["A5", "Letter"]) expectSlipAtFoot(Invoice.document(swiss(), { size }));
    const own = Document.create()
      .addTemplate(pageTemplate({ name: "own", margin: 10 }))
      .setTemplate("own");
    expectSlipAtFoot(own.addSection(Invoice.sections(swiss())));
  });

  test("the longest and widest texts fit", () => {
    const wide = (length) => "W".repeat(length);
    const party = { name: wide(80), address: { lines: [`${wide(70)} 123`], postalCode: wide(16), city: wide(35) } };
    expectSlipAtFoot(
      Invoice.document(swiss({ iban: SWISS_IBAN, reference: wide(140) }, { seller: party, buyer: party })),
    );
    expectSlipAtFoot(Invoice.document(swiss({}, { seller: party, buyer: null })));
  });
});
