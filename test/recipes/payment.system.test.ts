// Payment codes as scanners read them from the page, and the QR-bill as veraPDF judges it.
import { join } from "node:path";
import { layout, render } from "octavo";
import { Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import { judgedCode, SWISS_IBAN, swiss } from "../support/payments.js";
import { run, saved, scratch } from "../support/system.js";
import { judge } from "../support/verapdf.js";

function expectToScan(doc, text) {
  const name = join(scratch(), "page");
  run("pdftoppm", [
    "-r",
    "200",
    "-gray",
    "-png",
    "-singlefile",
    "-f",
    String(layout(doc).pages.length),
    saved(render(doc)),
    name,
  ]);
  // ZBar cannot read past the Swiss cross, in swissqrbill's own codes either.
  if (!text.startsWith("SPC"))
    expect(run("zbarimg", ["-q", "--raw", "--oneshot", "-Sbinary", `${name}.png`])).toBe(text);
  expect(run("ZXingReader", ["-format", "QRCode", "-bytes", `${name}.png`])).toBe(text);
}

const MADE = "264416000000000000202600425";
const [QRR, SCOR] = ["21 00000 00003 13947 14300 09017", "RF18 5390 0754 7034"];

test.each([
  ["a reference from the id", swiss(), { reference: MADE }],
  ["a QR reference", swiss({ reference: QRR }), { reference: QRR }],
  ["a creditor reference", swiss({ iban: SWISS_IBAN, reference: SCOR }), { account: SWISS_IBAN, reference: SCOR }],
  [
    "a message",
    swiss({ iban: SWISS_IBAN, reference: "Mo\u0308bel –\n“Việt”" }),
    { account: SWISS_IBAN, message: 'Möbel - "Viet"' },
  ],
  [
    "no payer, and a part paid",
    swiss({}, { buyer: null, paid: 1000 }),
    { reference: MADE, debtor: undefined, amount: 949.75 },
  ],
])("a QR-bill with %s scans as swissqrbill writes it", (_, data, expected) => {
  expectToScan(Invoice.document(data), judgedCode(expected));
});

test("a QR-bill on a page of its own scans", () => {
  expectToScan(Invoice.document(swiss(), { size: "A5", theme: "din5008" }), judgedCode({ reference: MADE }));
});

test("an EPC code scans, and goes before the link", () => {
  const data = swiss({ iban: "DE36000000000000000000", url: "https://example.com" }, { currency: "EUR" });
  expectToScan(
    Invoice.document(data),
    "BCD\n002\n1\nSCT\n\nBeispiel Möbel AG\nDE36000000000000000000\nEUR1949.75\n\n\nRE-2026-0042",
  );
});

test.each([26, 330])("a link of %i bytes scans", (length) => {
  const url = "https://pay.example.com/42".padEnd(length, "aB3");
  expectToScan(Invoice.document(swiss({ iban: null, url })), url);
});

test.each([
  ["ua1", "PDF/UA-1"],
  ["3b", "PDF/A-3b"],
])(
  "a QR-bill and links pass veraPDF's %s",
  (flavour, standards) => {
    const data = swiss({ url: "https://example.com/42" }, { notes: "Ask help@example.com.", buyer: null });
    const files = {
      foot: render(Invoice.document(data, { standards })),
      letter: render(Invoice.document(data, { standards, theme: "din5008", locale: "fr-CH" })),
      ownPage: render(Invoice.document(data, { standards, size: "A5" })),
    };
    expect(judge(flavour, files)).toEqual({ foot: [], letter: [], ownPage: [] });
  },
  120_000,
);
