// The corpus's document of barcodes, with one of each type.
import { block, flex, flow, text } from "octavo";
import { barcode } from "octavo/barcodes";

export const BARCODE_SAMPLES = {
  code128: "ABC-123",
  gs1128: "(01)09521234543213(10)LOT7",
  code39: "PART 39",
  ean13: "9520123456788",
  ean8: "95200002",
  upca: "012345000058",
  upce: "01234558",
  itf: "12345678",
  itf14: "09521234543213",
  datamatrix: "Grüße, 世界",
  gs1datamatrix: "(01)09521234543213(17)301231(10)LOT7(21)A1",
  pdf417: "Zürich to Kraków, seat 14A",
  aztec: "Ticket № 0042",
};

export function barcodes() {
  const codes = Object.entries(BARCODE_SAMPLES).map(([type, data]) =>
    block([text(type, { size: 9, color: "#555" }), barcode(data, { type })], { gap: 4 }),
  );
  return flow(flex(codes, { wrap: true, gap: 18 }));
}
