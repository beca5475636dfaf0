// Writes a page with a barcode of each type: node barcodes.mjs [out.pdf]
import { writeFileSync } from "node:fs";
import { block, flex, flow, pageTemplate, render, text } from "octavo";
import { barcode } from "octavo/barcodes";

function sample(data, options) {
  return block([text(options.type, { size: 8, color: "#52525b", align: "center" }), barcode(data, options)], {
    gap: 4,
  });
}

const samples = [
  sample("ABC-123", { type: "code128" }),
  sample("(01)09521234543213(10)LOT7", { type: "gs1128" }),
  sample("PART 39", { type: "code39" }),
  sample("952012345678", { type: "ean13" }),
  sample("9520000", { type: "ean8" }),
  sample("01234500005", { type: "upca" }),
  sample("0123455", { type: "upce" }),
  sample("12345678", { type: "itf" }),
  sample("0952123454321", { type: "itf14", width: 150, height: 64 }),
  sample("Grüße aus Köln", { type: "datamatrix" }),
  sample("(01)09521234543213(17)301231", { type: "gs1datamatrix" }),
  sample("Zürich to Kraków, seat 14A", { type: "pdf417" }),
  sample("Ticket 0042", { type: "aztec", color: "#1e3a8a" }),
];

const doc = flow(flex(samples, { wrap: true, gap: 14, justifyContent: "space-between" }), {
  pageTemplate: pageTemplate({ width: 570, height: 306, margin: 20 }),
});
writeFileSync(process.argv[2] ?? "barcodes.pdf", render(doc));
