import fc from "fast-check";
import { flow, pageTemplate, render, text } from "octavo";
import { expect, test } from "vitest";
import { ByteBuffer } from "../../src/writers/pdf/byte-buffer.js";
import { FileId } from "../../src/writers/pdf/file-id.js";
import { SEED } from "../support/generated.js";
import { find } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");

test("text copies out as typed", async () => {
  const typed = ["(a) \\b) Tj ET %%EOF -> 3x9 “q” €5", "Tiếng Việt, Ελληνικά, Русский", "cafe\u0301s é"];
  expect((await readPdf(render(flow(typed)))).text).toBe(typed.join("\n"));
});

test("codes that collide with a string's delimiters survive", async () => {
  const letters = [0x100, 0x410, 0x1e00, 0x1e40, 0x1ea0]
    .flatMap((first) => Array.from({ length: 64 }, (_, index) => String.fromCharCode(first + index)))
    .join("");
  expect((await readPdf(render(flow(letters)))).text.replace(/\s/g, "")).toBe(letters);
});

test("a reader measures a kerned line as layout did", async () => {
  const doc = flow(text("AVATAR To Yo, We. 1,234", { size: 20 }));
  const [{ items }] = (await readPdf(render(doc))).pages;
  expect(items.at(-1).x + items.at(-1).width - items[0].x).toBeCloseTo(find(doc, "line")[0].width, 1);
});

test("metadata stays text, and putMetadata replaces", async () => {
  const values = { title: "A) /Evil (b\\", author: "Zoë 合 😀", subject: "two\nlines" };
  const doc = flow("a").putMetadata({
    ...values,
    keywords: ["x", "y"],
    lang: "de",
    created: "2026-03-31T14:00:00+02:00",
  });
  expect((await readPdf(render(doc))).info).toMatchObject({
    Title: values.title,
    Author: values.author,
    Subject: values.subject,
    Keywords: "x, y",
    Language: "de",
    Producer: "Octavo",
    CreationDate: "D:20260331120000Z",
  });
  expect(render(doc.putMetadata({}))).toEqual(render(flow("a")));
});

test("the page has its size", async () => {
  const doc = flow("a", { pageTemplate: pageTemplate({ size: "Letter", orientation: "landscape" }) });
  expect((await readPdf(render(doc))).pages).toMatchObject([{ width: 792, height: 612 }]);
});

test("fonts are subsets, and the ID and the subset's tag follow the content", () => {
  const [a, b] = ["a", "b"].map((content) => latin1(render(flow(content))));
  expect(a.length).toBeLessThan(3000);
  for (const pattern of [/\/ID \[ <([0-9A-F]{32})>/, /\/BaseFont \/([A-Z]{6})\+Inter-Regular/]) {
    expect(pattern.exec(a)[1]).not.toBe(pattern.exec(b)[1]);
  }
});

test("numbers are written exactly, with no exponent", () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e12, max: 1e12 }), fc.constantFrom(100, 1000), (value, scale) => {
      const written = latin1(new ByteBuffer().decimal(value, scale).take());
      expect(written).toMatch(/^-?\d*(\.\d*[1-9])? $/);
      expect(Number(written)).toBe(value / scale);
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

test("a change of any one bit gives another ID, in each of its four parts", () => {
  const idOf = (bytes) => {
    const id = new FileId();
    id.update(bytes);
    return id.finish().match(/.{8}/g);
  };
  const parts = Array.from({ length: 8 * 75 }, (_, bit) => idOf(new Uint8Array(75).with(bit >> 3, 1 << (bit & 7))));
  expect(new Set(parts.flat()).size).toBe(4 * parts.length);
});
