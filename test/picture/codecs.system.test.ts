// Our decoders beside libwebp, ImageMagick and libjpeg-turbo. Poppler takes the pixels out of the PDF.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { flow, image, pageBreak, render, renderSvg } from "octavo";
import { describe, expect, test } from "vitest";
import { failure } from "../support/pages.js";
import { drawings, run, saved } from "../support/system.js";
import { concat, noise } from "./png-files.js";

const pipe = (input, program, ...args) => run(program, args, { input, encoding: "buffer", stdio: "pipe" });
const convert = (input, ...args) => pipe(input, "convert", "-", ...args);
const made = (...args) => pipe("", "convert", "-seed", "1", ...args, "-depth", "8", "png:-");
const cwebp = (png, ...args) => pipe("", "cwebp", "-quiet", ...args, saved(png, "in.png"), "-o", "-");
const cjpeg = (png, ...args) => pipe(convert(png, "ppm:-"), "cjpeg", "-quality", "92", ...args);
const ICC = "/usr/share/color/icc";

const PHOTO = made("-size", "203x151", "plasma:");
const LARGE = made("-size", "1203x901", "plasma:", "-blur", "0x1");
const FADED = convert(
  PHOTO,
  "(",
  "-size",
  "203x151",
  "radial-gradient:",
  ")",
  "-alpha",
  "off",
  "-compose",
  "CopyOpacity",
  "-composite",
  "-depth",
  "8",
  "png:-",
);
const colors = (count) => convert(PHOTO, "-colors", `${count}`, "png24:-");

const pdfOf = (file, options = {}, documentOptions = {}) =>
  render(flow(image(file, options)).putOptions(documentOptions));

/** The first image in a PDF as a PNG, with its mask as the alpha. */
function extracted(pdf) {
  const path = saved(pdf);
  const folder = dirname(path);
  run("pdfimages", ["-png", path, join(folder, "image")]);
  const [color, mask] = readdirSync(folder)
    .filter((name) => name.startsWith("image"))
    .sort()
    .map((name) => join(folder, name));
  return mask
    ? pipe("", "convert", color, mask, "-alpha", "off", "-compose", "CopyOpacity", "-composite", "png32:-")
    : readFileSync(color);
}

/** The colours of wholly transparent pixels are set to black. */
const rgba = (file) =>
  convert(file, "-alpha", "on", "-background", "black", "-alpha", "background", "-depth", "8", "rgba:-");
const sizeOf = (file) => convert(file, "-format", "%wx%h", "info:").toString();

function meanDifference(ours, theirs) {
  const [a, b] = [rgba(ours), rgba(theirs)];
  expect(sizeOf(ours)).toBe(sizeOf(theirs));
  return a.reduce((sum, sample, at) => sum + Math.abs(sample - b[at]), 0) / a.length;
}

const inSvg = (file, options = {}) =>
  Buffer.from(/base64,([^"]*)/.exec(renderSvg(flow(image(file, options)))[0])[1], "base64");

describe("WebP has exactly the pixels that libwebp gives", () => {
  const dwebp = (file) => pipe("", "dwebp", "-quiet", saved(file, "in.webp"), "-o", "-");

  test.each([
    ["lossy", PHOTO, ""],
    ["lossy at the lowest quality", PHOTO, "-q 0 -f 100 -sharpness 5"],
    ["lossy at the highest quality", PHOTO, "-q 100 -m 6"],
    ["lossy with the simple filter and one segment", PHOTO, "-q 20 -nostrong -f 70 -segments 1 -sharpness 2"],
    ["lossy with no filter", PHOTO, "-f 0 -m 0"],
    ["lossy with skipped macroblocks", made("logo:", "-resize", "50%"), "-q 30 -m 1"],
    ["lossy of one pixel", made("-size", "1x1", "xc:teal"), ""],
    ["lossy and large", LARGE, "-low_memory"],
    ["lossy with alpha", FADED, "-alpha_filter best"],
    ["lossy with plain alpha", FADED, "-alpha_method 0"],
    ["lossy with few levels of alpha", FADED, "-alpha_q 10 -alpha_filter none"],
    ["lossless", PHOTO, "-lossless"],
    ["lossless at the least effort", PHOTO, "-z 0"],
    ["lossless at the most effort, with alpha", FADED, "-z 9"],
    ["lossless and large", LARGE, "-z 4"],
    ...[2, 4, 13, 200].map((count) => [`lossless in ${count} colours`, colors(count), "-lossless"]),
  ])("%s", (_, png, flags) => {
    const file = cwebp(png, ...flags.split(" ").filter(Boolean));
    expect(meanDifference(extracted(pdfOf(file, {}, { maxDpi: false })), dwebp(file))).toBe(0);
    expect(meanDifference(inSvg(file, { maxDpi: false }), dwebp(file))).toBe(0);
  });

  test.each([1, 2, 3])("alpha with the filter %i", (filter) => {
    const file = cwebp(FADED, "-alpha_method", "0");
    file[file.indexOf("ALPH") + 8] = filter << 2;
    expect(meanDifference(extracted(pdfOf(file)), dwebp(file))).toBe(0);
  });

  test("the first frame of an animation, at its place on the canvas", () => {
    const [first, second] = [cwebp(FADED, "-lossless"), cwebp(LARGE, "-resize", "240", "180")];
    const frames = ["-frame", saved(first, "1.webp"), "+100+20+10", "-frame", saved(second, "2.webp"), "+100"];
    const file = pipe("", "webpmux", ...frames, "-o", "-");
    const expected = convert(
      dwebp(first),
      "-background",
      "none",
      "-compose",
      "Copy",
      "-extent",
      "240x180-20-10",
      "png32:-",
    );
    expect(meanDifference(extracted(pdfOf(file)), expected)).toBe(0);
  });

  test("a large lossy picture becomes a JPEG, which is close and much smaller", () => {
    const file = cwebp(LARGE);
    const pdf = pdfOf(file);
    expect(meanDifference(extracted(pdf), dwebp(file))).toBeLessThan(1.2);
    expect(pdf.length).toBeLessThan(pdfOf(file, { maxDpi: false }).length / 4);
  });

  test("the orientation and the profile", () => {
    const tags = ["-n", "-Orientation=6", `-ICC_Profile<=${ICC}/compatibleWithAdobeRGB1998.icc`];
    const tagged = (file) => pipe(file, "exiftool", ...tags, "-");
    expect(drawings(pdfOf(tagged(cwebp(PHOTO, "-lossless")))).poppler.at(60, 240)).toEqual(
      drawings(pdfOf(tagged(PHOTO))).poppler.at(60, 240),
    );
    expect(run("pdfimages", ["-list", saved(pdfOf(tagged(cwebp(PHOTO))))])).toContain("icc");
  });
});

describe("GIF has exactly the pixels that ImageMagick gives", () => {
  test.each([
    ["256 colours", PHOTO, ""],
    ["two colours", colors(2), ""],
    ["interlaced", PHOTO, "-interlace GIF"],
    ["interlaced, of three rows", PHOTO, "-crop 50x3+0+0 +repage -interlace GIF"],
    ["transparent", FADED, ""],
    ["long runs", made("logo:"), ""],
    ["animated", PHOTO, "( +clone -negate )"],
    ["a frame inside a larger screen", FADED, "-repage 260x200+30+20"],
  ])("%s", (_, png, flags) => {
    const file = convert(png, ...flags.split(" ").filter(Boolean), "gif:-");
    const expected = pipe(file, "convert", "gif:-[0]", "-background", "none", "-flatten", "png32:-");
    expect(meanDifference(extracted(pdfOf(file)), expected)).toBe(0);
    expect(meanDifference(inSvg(file), expected)).toBe(0);
  });
});

const JPEGS = [
  ["baseline", () => cjpeg(LARGE)],
  ["progressive", () => cjpeg(LARGE, "-progressive")],
  ["progressive with restarts and 4:4:4", () => cjpeg(LARGE, "-progressive", "-restart", "7B", "-sample", "1x1")],
  ["4:2:2 with restarts", () => cjpeg(LARGE, "-sample", "2x1", "-restart", "1", "-optimize")],
  ["4:1:1", () => cjpeg(LARGE, "-sample", "4x1")],
  ["a scan for each component", () => cjpeg(LARGE, "-scans", saved("0;1;2;", "scans"))],
  ["grey", () => cjpeg(LARGE, "-grayscale", "-sample", "2x2")],
  ["RGB", () => cjpeg(LARGE, "-rgb")],
  ["CMYK", () => convert(LARGE, "-colorspace", "CMYK", "jpg:-")],
  [
    "16-bit quantization steps",
    () => cjpeg(LARGE, "-quality", "50", "-qtables", saved(`${"3 ".repeat(63)}300`, "steps")),
  ],
];

describe("resampling and cropping agree with ImageMagick", () => {
  const FILES = [
    ...JPEGS,
    ["PNG", () => LARGE],
    ["16-bit grey PNG", () => convert(LARGE, "-colorspace", "Gray", "-define", "png:bit-depth=16", "png:-")],
    [
      "PNG with alpha",
      () =>
        convert(FADED, "-resize", "1203x901!", "-attenuate", "0.1", "-channel", "RGB", "+noise", "Gaussian", "png32:-"),
    ],
    ["lossy WebP", () => cwebp(LARGE, "-q", "90")],
  ];

  test.each(FILES)("%s", (_, make) => {
    const file = make();
    const whole = extracted(pdfOf(file, { maxDpi: false }));
    for (const columns of [100, 250, 500]) {
      const ours = extracted(pdfOf(file, { width: "1in", maxDpi: columns }));
      const size = `${columns}x${Math.round((columns * 901) / 1203)}!`;
      expect(meanDifference(ours, convert(whole, "-filter", "Catrom", "-resize", size, "png32:-")), size).toBeLessThan(
        3,
      );
    }
    const cropped = extracted(pdfOf(file, { width: 300, height: 300, fit: "cover" }));
    const shown = (picture, left) => convert(picture, "-crop", `901x901+${left}+0`, "+repage", "png32:-");
    const margin = Number.parseInt(sizeOf(cropped), 10) - 901;
    expect(meanDifference(shown(cropped, margin), shown(whole, 151))).toBeLessThan(1.5);
  });

  test.each(JPEGS)("%s: a crop keeps its inner pixels exactly, and is smaller", (_, make) => {
    const file = make();
    const cropped = inSvg(file, { width: 401, height: 201, fit: "cover" });
    const [columns, rows] = sizeOf(cropped).split("x").map(Number);
    const inner = (picture, top) => convert(picture, "-crop", `${columns}x540+0+${top}`, "+repage", "png32:-");
    // The rows from 149 to 751 show.
    expect(meanDifference(inner(cropped, 180 - (752 - rows)), inner(file, 180))).toBe(0);
    expect(cropped.length).toBeLessThan(0.8 * file.length);
  });

  test("a heavily compressed JPEG does not grow when it is cropped, at any scale", () => {
    const file = cjpeg(LARGE, "-quality", "20", "-optimize");
    for (const maxDpi of [false, 600, 400])
      expect(inSvg(file, { width: 72, height: 53, fit: "cover", maxDpi }).length).toBeLessThan(file.length);
  });

  test.each([1, 3, 6])("crops that share a copy look as they do alone, with the orientation %i", (orientation) => {
    const file = pipe(cjpeg(LARGE), "exiftool", "-n", `-Orientation=${orientation}`, "-");
    const crops = [40, 90, 170].map((height) => image(file, { width: 300, height, fit: "cover" }));
    const page = (content, number) =>
      pipe(render(flow(content)), "pdftoppm", "-f", `${number}`, "-W", "750", "-H", "480", "-png", "-singlefile", "-");
    const together = crops.flatMap((crop) => [crop, pageBreak()]);
    for (const index of [1, 2])
      expect(meanDifference(page(together, index + 1), page(crops[index], 1))).toBeLessThan(0.5);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])("the orientation %i and the profile survive both", (orientation) => {
    const tags = ["-n", `-Orientation=${orientation}`, `-ICC_Profile<=${ICC}/sRGB.icc`];
    const file = pipe(cjpeg(LARGE), "exiftool", ...tags, "-");
    const options = { width: 60, height: 20, fit: "cover" };
    const pdf = pdfOf(file, options);
    const upright = pdfOf(convert(file, "-auto-orient", "-strip", "png:-"), options);
    const drawn = (each) =>
      pipe(
        each,
        "pdftoppm",
        "-r",
        "600",
        "-x",
        "400",
        "-y",
        "400",
        "-W",
        "500",
        "-H",
        "166",
        "-png",
        "-singlefile",
        "-",
      );
    expect(meanDifference(drawn(pdf), drawn(upright))).toBeLessThan(2.5);
    expect(run("pdfimages", ["-list", saved(pdf)])).toContain("icc");
    const embedded = inSvg(file, options);
    expect(sizeOf(convert(embedded, "-auto-orient", "png:-"))).toMatch(/^250x8[34]$/);
    expect(convert(embedded, "icc:-")).toEqual(readFileSync(`${ICC}/sRGB.icc`));
  });

  test.each([false, 300])("nothing of a JPEG's cropped sides is left, with maxDpi: %s", (maxDpi) => {
    const file = cjpeg(made("-size", "1203x901", "xc:white", "-fill", "black", "-draw", "rectangle 151,0 1051,900"));
    const cropped = extracted(pdfOf(file, { width: 30, height: 30, fit: "cover", maxDpi }));
    expect(sizeOf(cropped)).toBe(maxDpi ? "125x125" : "908x901");
    expect(convert(cropped, "gray:-").reduce((max, sample) => Math.max(max, sample))).toBeLessThan(32);
  });

  test("a scan of text gets twice the resolution, and a screenshot keeps every pixel", () => {
    const text = render(flow("The quick brown fox jumps over the lazy dog. ".repeat(100)));
    const screenshot = pipe(text, "pdftoppm", "-r", "200", "-png", "-f", "1", "-l", "1", "-singlefile", "-");
    const scan = convert(
      screenshot,
      "+level",
      "10%,90%",
      "-seed",
      "1",
      "-attenuate",
      "0.2",
      "+noise",
      "Gaussian",
      "png:-",
    );
    const columnsOf = (file) => Number.parseInt(sizeOf(extracted(pdfOf(file, { width: "1in" }))), 10);
    expect([scan, cjpeg(scan), cwebp(scan), screenshot].map(columnsOf)).toEqual([600, 600, 600, 1654]);
  });
});

describe("a JPEG with a maker's trailer in place of its end marker", () => {
  test.each(JPEGS)("%s", (_, make) => {
    const file = make();
    const unended = file.subarray(0, -2);
    for (const trailer of [[], noise(5000), concat("\0\0Q\fSEFH", cjpeg(PHOTO), "SEFT")])
      expect(Buffer.from(pdfOf(concat(unended, trailer))).equals(pdfOf(file))).toBe(true);
    for (const end of [-3, -500, file.lastIndexOf("\xff\xda", -1, "latin1")])
      expect(failure(() => image(file.subarray(0, end))).summary).toBe("The JPEG file is cut off.");
  });
});

test("a Motion JPEG frame with no Huffman tables", () => {
  const file = cjpeg(PHOTO);
  const bare = concat(
    file.subarray(0, file.indexOf("\xff\xc4", 0, "latin1")),
    file.subarray(file.indexOf("\xff\xda", 0, "latin1")),
  );
  expect(meanDifference(extracted(pdfOf(bare)), file)).toBe(0);
});

test.each(["avif", "heic"])("the command that the error names converts %s to a file that prints", (format) => {
  const path = saved(convert(PHOTO, "-resize", "200x150!", `${format}:-`), `photo.${format}`);
  const { summary, hint } = failure(() => image(readFileSync(path)));
  expect(summary).toContain(format.toUpperCase());
  const [program, ...args] = /"([^"]+)"/.exec(hint)[1].split(" ");
  run(program, args, { cwd: dirname(path) });
  expect(sizeOf(extracted(pdfOf(readFileSync(join(dirname(path), "photo.jpg")))))).toBe("200x150");
});
