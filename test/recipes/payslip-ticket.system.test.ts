// Payslips and tickets at every length, and as readers that we did not write see them: ZXing, ZBar and veraPDF.
import { join } from "node:path";
import { render } from "octavo";
import "octavo/barcodes";
import { Payslip, Ticket } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { journey, LOGO, payslip, ticket } from "../../docs/examples/samples.mjs";
import { find } from "../support/pages.js";
import { sweepPayslips, sweepTickets } from "../support/payslip-ticket-sweep.js";
import { run, saved, scratch } from "../support/system.js";
import { judge } from "../support/verapdf.js";

const THEMES = ["standard", "banner", "classic", "minimal", "ledger", "din5008"];
const DESIGNS = THEMES.flatMap((theme) => ["en-GB", "ar"].map((locale) => ({ theme, locale })));

/** Each design takes some of the lengths from 0 to 120. With FULL_SWEEP=1 it takes all, which needs some minutes. */
describe.each(DESIGNS.map((design, index) => ({ ...design, index })))("$theme in $locale", ({ index, ...options }) => {
  const lengths = Array.from({ length: 121 }, (_, count) => count);
  const share = (isOwn) => lengths.filter((count) => process.env.FULL_SWEEP || isOwn(count));

  test("payslips pass the sweep", () => {
    for (const count of share((count) => count <= 1 || count % DESIGNS.length === index))
      sweepPayslips(options, count, count);
  });

  // A ticket is never split, so every page of three is like the first.
  test("tickets pass the sweep", () => {
    for (const count of share((count) => count <= 4 || count === (index < 2 ? 120 : 5 + index)))
      sweepTickets(options, count, count);
  });
});

/** This ZXing looks for Aztec and Data Matrix only in a picture's middle, so it is aimed at the stub as a hand scanner is. */
function aimedAtCode(doc) {
  const { x, y, width } = find(doc, "picture").find((box) => box.width === box.height);
  const [left, top, side] = [x - 15, y - 15, width + 30].map((points) => String(Math.round((points * 300) / 72)));
  return ["-x", left, "-y", top, "-W", side, "-H", side];
}

function pictureOf(doc, dotsPerInch, crop = []) {
  const file = join(scratch(), "page");
  run("pdftoppm", ["-r", String(dotsPerInch), ...crop, "-gray", "-singlefile", saved(render(doc)), file]);
  return `${file}.pgm`;
}

test("ZBar reads each ticket's QR code from a sheet at a screen's resolution", () => {
  const read = run("zbarimg", ["-q", "--nodbus", "--raw", pictureOf(Ticket.document(ticket), 110)]);
  expect(read.trim().split("\n").sort()).toEqual(ticket.tickets.map(({ id }) => id));
});

test.each(
  [
    ["qr", "https://tickets.example/t/Größe?id=1"],
    ["qr", "aB3-".repeat(200)],
    // This ZXing reads an Aztec code of 500 bytes or more only at some resolutions.
    ["aztec", "aB3-".repeat(75)],
    ["datamatrix", "A\x1dB"],
    ["gs1datamatrix", "(01)09521234543213", "0109521234543213"],
    ["pdf417", "FF-7Q2K9X"],
    ["pdf417", "M1SAMPLE/ALEXANDRA E7Q2K9X PPLEXIFF 0204 ".repeat(4)],
    ["pdf417", "aB3-".repeat(100)],
    ["code128", "FF-7Q2K9X-0001-0002"],
    ["code128", "FF-7Q2K9X-SAILING-204-SEAT-22A"],
    ["gs1128", "(01)09521234543213", "0109521234543213"],
    ["code39", "FF-7Q2K9X"],
    ["ean13", "9521234543213"],
    ["ean8", "95212340"],
    ["upca", "012345678905"],
    ["upce", "01234565"],
    ["itf", "12345678"],
    ["itf14", "09521234543213"],
  ].map(([codeType, code, scanned = code], index) => ({ codeType, code, scanned, ...DESIGNS[index % DESIGNS.length] })),
)("ZXing reads a $codeType code from a ticket in $theme and $locale", ({ code, scanned, ...options }) => {
  const doc = Ticket.document({ ...journey, code }, { ...options, size: "ticket" });
  const picture = pictureOf(doc, 300, /aztec|datamatrix/.test(options.codeType) ? aimedAtCode(doc) : []);
  expect(run("ZXingReader", ["-noscale", "-bytes", picture])).toBe(scanned);
});

test("veraPDF passes both as PDF/UA in every theme, right to left too", () => {
  const files = {};
  const longPayslip = {
    ...payslip,
    earnings: Array(40).fill(payslip.earnings[1]),
    yearToDate: [{ description: "Taxable", amount: 1 }],
    notes: "Note",
  };
  for (const [index, design] of DESIGNS.entries()) {
    const options = { ...design, brand: { logo: LOGO }, standards: "PDF/UA-1" };
    files[`payslip${index}`] = render(Payslip.document(longPayslip, options));
    files[`tickets${index}`] = render(Ticket.document({ ...ticket, notes: "Note" }, options));
    files[`journey${index}`] = render(Ticket.document(journey, { ...options, size: "ticket", codeType: "code128" }));
  }
  const options = { standards: "PDF/UA-1", parts: { title: false } };
  files.none = render(Ticket.document({ ...ticket, tickets: [] }, { standards: "PDF/UA-1" }));
  files.untitledTicket = render(Ticket.document({ ...ticket, notes: "Note" }, options));
  files.untitledPayslip = render(Payslip.document(payslip, options));
  expect(judge("ua1", files)).toEqual(Object.fromEntries(Object.keys(files).map((name) => [name, []])));
});
