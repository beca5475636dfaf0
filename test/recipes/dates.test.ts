import Ajv from "ajv";
import { layout, render } from "octavo";
import { Certificate, Invoice, Receipt, Statement } from "octavo/recipes";
import { Resume } from "octavo/resume";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readDate } from "../../recipes/shared/read-date.js";
import { failure, pagesOf } from "../support/pages.js";

test.each([
  "2026-03-31",
  " 2026-3-31\u00a0",
  "2026/03/31",
  "2026. 03. 31.",
  "2026年3月31日",
  "20260331",
  "31.03.2026",
  "31. 3. 2026",
  "31/03/2026",
  "3/31/2026",
  "31-03-2026",
  "31 Mar 2026",
  "31-MAR-2026",
  "31st of March, 2026",
  "March 31, 2026",
  "Mar. 31st 2026",
  "Tuesday, March 31, 2026",
  "31. März 2026",
  "31 mars 2026",
  "31 de marzo de 2026",
  "2026-03-31 23:30",
  "3/31/2026 11:30 PM",
  "2026-03-31T00:00:00+02:00",
  "2026-03-31T23:00:00-07:00",
  "2026-03-31T00:00:00.000Z",
  "2026-03-31T05:00:00Z",
  "2026-03-31T14:23:11.512Z",
  "2026-03-31T12:00:00Z",
  "2026-03-31T23:30:00Z",
  "Tue, 31 Mar 2026 09:12:44 GMT",
  "Tue Mar 31 2026 00:00:00 GMT+0200 (Central European Summer Time)",
  "Tue Mar 31 2026 23:59:59 GMT-0400 (Eastern Daylight Time)",
  "Tue Mar 31 2026 22:00:00 GMT+0000 (Coordinated Universal Time)",
])("%j is 31 March 2026", (typed) => expect(readDate(typed).day).toBe("2026-03-31"));

test.each([
  ["03.04.2026", "2026-04-03"],
  ["04/04/2026", "2026-04-04"],
  ["29 Feb 2028", "2028-02-29"],
])("%j has only one reading", (typed, day) => expect(readDate(typed)).toEqual({ day }));

test.each([
  ["03/04/2026", ["2026-04-03", "2026-03-04"], "3 April 2026 or 4 March 2026"],
  ["3-4-2026", ["2026-04-03", "2026-03-04"], "3 April 2026 or 4 March 2026"],
  ["2026-03-30T22:00:00Z", ["2026-03-30", "2026-03-31"], "30 March 2026 in UTC, and the start of 31 March 2026"],
  ["2026-03-30 18:30:00+00", ["2026-03-30", "2026-03-31"], "UTC+05:30"],
  ["3 listopada 2026", ["2026-10-03", "2026-11-03"], "3 October 2026 or 3 November 2026"],
])("%j is ambiguous, and both readings are given", (typed, readings, words) =>
  expect(readDate(typed)).toMatchObject({ candidates: readings, reason: expect.stringContaining(words) }),
);

test.each([
  ["31.03.26", "four digits"],
  ["2026-02-30", "not a real date"],
  ["2026-01-00", "not a real date"],
  ["03.31.2026", "not a real date"],
  ["31/31/2026", "not a real date"],
  ["March 2026", "not a real date"],
  ["31 Smarch 2026", "not a real date"],
  ["2026-03-31T25:00", "not a real date"],
  ["Monday, March 31, 2026", "another day of the week"],
  ["", "not a real date"],
  [new Date(Number.NaN), "not a real date"],
])("%j is refused", (typed, words) =>
  expect(readDate(typed)).toMatchObject({ reason: expect.stringContaining(words) }),
);

const invoiceOn = (date) => ({ id: 1, date, items: [] });
const statementOn = (date) => ({
  account: { name: "A" },
  period: { from: "2026-12-01", to: "2027-01-31" },
  openingBalance: 0,
  lines: [{ date, description: "Dues", amount: 1 }],
});
const resumeOn = (start_date) => ({
  cv: { sections: { Work: [{ company: "Firm", position: "Pilot", start_date, end_date: "2027-06" }] } },
  design: { page: { show_top_note: false, show_footer: false } },
});

const DOCUMENTS = [
  ["date", (date, options?) => Invoice.document(invoiceOn(date), options), "January 1, 2027"],
  [
    "delivery.date",
    (date, options?) => Invoice.document({ ...invoiceOn("2026-05-05"), delivery: { date } }, options),
    "January 1, 2027",
  ],
  ["date", (date, options?) => Receipt.document({ date, lines: [] }, options), "January 1, 2027"],
  ["date", (date, options?) => Certificate.document({ title: "T", recipient: "R", date }, options), "January 1, 2027"],
  ["lines[0].date", (date, options?) => Statement.document(statementOn(date), options), "Jan 1, 2027"],
  ["cv.sections.Work[0].start_date", (date, options?) => Resume.document(resumeOn(date), options), "Jan 2027"],
];

test.each(DOCUMENTS)("%s is read as it is typed, unless it is ambiguous (%#)", (path, documentOn, printed) => {
  expect(pagesOf(documentOn(" 1 Jan 2027 "))[0].join("|")).toContain(printed);
  for (const [typed, readings] of [
    ["03/04/2026", /3 April 2026 or 4 March 2026/],
    ["2026-03-31T22:00:00Z", /31 March 2026.*1 April 2026/],
  ])
    expect(failure(() => documentOn(typed))).toMatchObject({ path, summary: expect.stringMatching(readings) });
});

test("the JSON Schema accepts typed dates", () => {
  const isValid = new Ajv().compile(Invoice.schema);
  const dates = ["31.03.2026", " 2026-03-31 ", "March 31, 2026", "2026-03-31T00:00:00+02:00", "soon", "2026-13-01", 5];
  expect(dates.filter((date) => !isValid(invoiceOn(date)))).toEqual(["soon", "2026-13-01", 5]);
});

describe("a Date", () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(["Europe/Berlin", "America/Los_Angeles", "Pacific/Auckland"])(
    "at the start or the end of a day is that day in %s",
    (zone) => {
      vi.stubEnv("TZ", zone);
      expect(new Date(2027, 0, 1).getTimezoneOffset()).not.toBe(0);
      for (const date of [
        new Date(2027, 0, 1),
        new Date("2027-01-01"),
        new Date(2027, 0, 1, 23, 59, 59),
        new Date(2027, 0, 1, 23, 59, 59, 999),
      ]) {
        for (const [, documentOn, printed] of DOCUMENTS) {
          expect(pagesOf(documentOn(date))[0].join("|")).toContain(printed);
          expect(layout(documentOn(date)).diagnostics).toEqual([]);
        }
      }
    },
  );

  test("keeps its UTC day just before the last local second, and in the last second of a UTC day", () => {
    vi.stubEnv("TZ", "America/New_York");
    expect(readDate(new Date(2026, 2, 31, 23, 59, 58, 999))).toEqual({ day: "2026-04-01", localDay: "2026-03-31" });
    vi.stubEnv("TZ", "Europe/Berlin");
    expect(readDate(new Date("2026-03-31T23:59:59.999Z"))).toEqual({ day: "2026-03-31", localDay: "2026-04-01" });
  });

  test.each(DOCUMENTS)(
    "at %s with a time of day keeps its UTC day, with a warning if the local one differs (%#)",
    (path, documentOn) => {
      vi.stubEnv("TZ", "America/Los_Angeles");
      const evening = new Date("2027-01-01T03:15:00Z");
      expect(layout(documentOn(evening)).diagnostics).toMatchObject([
        {
          level: "warning",
          type: "doubtful_data",
          path,
          message: expect.stringMatching(/1 January 2027.*31 December 2026/),
        },
      ]);
      expect(layout(documentOn(new Date("2027-01-01T18:15:00Z"))).diagnostics).toEqual([]);
      const bytesOn = (date) => Buffer.from(render(documentOn(date, { standards: "PDF/UA-1" }), { onDiagnostic() {} }));
      expect(bytesOn(evening).equals(bytesOn("2027-01-01"))).toBe(true);
    },
  );
});
