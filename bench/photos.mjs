// Sixty photographs of 12 megapixels, each drawn 5 cm wide: node photos.mjs
// It makes the files with libjpeg-turbo's cjpeg, and measures each kind in a fresh process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peakMemory } from "./peak.mjs";

const [COUNT, WIDTH, HEIGHT] = [60, 4032, 3024];
const TARGET = { size: 8e6, memory: 400e6, seconds: 0.5 };
/** cjpeg's flags, and whether the program holds all the files itself, beside the copies that `image()` takes. */
const KINDS = {
  baseline: { flags: ["-quality", "92"], holdsFiles: true },
  progressive: { flags: ["-quality", "92", "-progressive"], holdsFiles: true },
  "larger, all held": { flags: ["-quality", "95"], holdsFiles: true },
  "larger, read at each call": { flags: ["-quality", "95"], holdsFiles: false },
};

/** Patterns at several scales, under a sensor's noise. At quality 92 it takes about 4.5 MB, as a phone's photograph does. */
function scene() {
  const pixels = new Uint8ClampedArray(3 * WIDTH * HEIGHT);
  let state = 1;
  for (let y = 0, at = 0; y < HEIGHT; y++)
    for (let x = 0; x < WIDTH; x++) {
      const detail = 25 * Math.sin(x / 9 + 6 * Math.sin(y / 70)) * Math.sin(y / 11 + 5 * Math.sin(x / 90));
      for (let channel = 0; channel < 3; channel++) {
        state = (Math.imul(state, 1664525) + 1013904223) | 0;
        pixels[at++] =
          125 + 70 * Math.sin(x / 700 + y / (400 + 250 * channel) + channel) + detail + (state >> 24) / 7.8;
      }
    }
  return Buffer.concat([Buffer.from(`P6 ${WIDTH} ${HEIGHT} 255\n`), Buffer.from(pixels.buffer)]);
}

/** A comment makes each file different, so that every one is decoded and stored. */
function numbered(file, index) {
  return Buffer.concat([file.subarray(0, 2), Buffer.of(0xff, 0xfe, 0, 3, index), file.subarray(2)]);
}

async function measure(path, kind) {
  const file = readFileSync(path);
  const photos = Array.from({ length: COUNT }, (_, index) => KINDS[kind].holdsFiles && numbered(file, index));
  const started = process.cpuUsage();
  const { flow, image, render } = await import("octavo");
  const pdf = render(flow(photos.map((photo, index) => image(photo || numbered(file, index), { width: "5cm" }))));
  const { user, system } = process.cpuUsage(started);
  const inputs = COUNT * file.length;
  const memory = peakMemory() - inputs;
  writeFileSync(`${path}.pdf`, pdf);
  return { inputs, size: pdf.length, memory, seconds: (user + system) / 1e6 / COUNT };
}

function report(folder) {
  const pixels = scene();
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  console.log("| JPEG | inputs | PDF | peak memory beyond the inputs | CPU time for each | targets |");
  console.log("|---|--:|--:|--:|--:|---|");
  for (const [kind, { flags }] of Object.entries(KINDS)) {
    const path = join(folder, `${kind}.jpg`);
    execFileSync("cjpeg", [...flags, "-outfile", path], { input: pixels });
    const result = JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), path, kind]));
    const listed = execFileSync("pdfimages", ["-list", `${path}.pdf`], { encoding: "utf8" });
    const objects = new Set(Array.from(listed.matchAll(/ jpeg +no +(\d+)/g), ([, id]) => id));
    if (objects.size !== COUNT) throw new Error(`The PDF has ${objects.size} images.`);
    const isMet = Object.entries(TARGET).every(([figure, most]) => result[figure] < most);
    const figures = [result.inputs, result.size, result.memory].map(megabytes).join(" | ");
    console.log(`| ${kind} | ${figures} | ${result.seconds.toFixed(2)} s | ${isMet ? "met" : "MISSED"} |`);
  }
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2], process.argv[3])));
else {
  const folder = mkdtempSync(join(tmpdir(), "octavo-photos-"));
  try {
    report(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
