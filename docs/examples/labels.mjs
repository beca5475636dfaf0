// Sheets of 3 by 8 address labels, each 70 by 36 mm: node labels.mjs labels.pdf
import { writeFileSync } from "node:fs";
import { fixed, page, render, text } from "octavo";

const [ACROSS, DOWN, WIDTH, HEIGHT, TOP] = [3, 8, 70, 36, 4.5];
const addresses = Array.from(
  { length: 60 },
  (_, index) => `Sample Customer ${index + 1}\n12 Example Street\nExampleton`,
);

const label = (address, index) =>
  text(address, {
    shrinkTo: { lines: 5 },
    x: `${WIDTH * (index % ACROSS)}mm`,
    y: `${TOP + HEIGHT * Math.floor(index / ACROSS)}mm`,
    width: `${WIDTH}mm`,
    height: `${HEIGHT}mm`,
    padding: "5mm",
    valign: "middle",
  });

const sheets = [];
for (let start = 0; start < addresses.length; start += ACROSS * DOWN)
  sheets.push(page({ size: "A4", blocks: addresses.slice(start, start + ACROSS * DOWN).map(label) }));

writeFileSync(process.argv[2] ?? "labels.pdf", render(fixed(sheets)));
