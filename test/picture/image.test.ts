import { deflateSync, inflateSync } from "node:zlib";
import { flow, image, layout, render, renderSvg, section, svg } from "octavo";
import { describe, expect, test } from "vitest";
import { openRaster } from "../../src/picture/raster/open.js";
import { failure, find } from "../support/pages.js";
import { adobe, exif, jfif, jpeg, profile, profileSegments, segment, tiff } from "./jpeg-files.js";
import { chunk, concat, iccp, noise, phys, png } from "./png-files.js";

const pdfOf = (...files) => Buffer.from(render(flow(files.map((file) => image(file)))));
const count = (pdf, text) => Buffer.from(pdf).toString("latin1").split(text).length - 1;
const rasterOf = (file) => openRaster(file, "file").raster;

function sizeOf(file, options?) {
  const [{ width, height }] = find(flow(image(file, options)), "picture");
  return [width, height];
}

describe("size", () => {
  const wide = (...before) => png({ width: 120, height: 60, before });
  const photo = (...before) => jpeg({ width: 120, height: 60, before });

  test.each([
    ["no resolution", wide(), [90, 45]],
    ["300 to the inch, by the metre", wide(phys(11811)), [28.8, 14.4]],
    ["a mere ratio", wide(phys(11811, 11811, 0)), [90, 45]],
    ["1 to the metre", wide(phys(1)), [90, 45]],
    ["a fax's oblong pixels", photo(jfif(1, 200, 100)), [43.2, 43.2]],
    ["JFIF by the centimetre", photo(jfif(2, 118)), [28.8, 14.4]],
    ["JFIF's 1 to the inch", photo(jfif(1, 1)), [90, 45]],
    ["EXIF alone", photo(jfif(0, 1), exif(tiff(1, 144))), [60, 30]],
    ["JFIF and EXIF", photo(jfif(1, 72), exif(tiff(1, 144))), [120, 60]],
    ["a turned JPEG", photo(jfif(1, 72, 144), exif(tiff(6))), [30, 120]],
    ["a turned PNG", wide(chunk("eXIf", tiff(5))), [45, 90]],
    ["eXIf after the pixels", png({ width: 120, height: 60, after: [chunk("eXIf", tiff(6))] }), [90, 45]],
  ])("with %s", (_, file, size) => expect(sizeOf(file)).toEqual(size));

  test("one side gives the other, and a large picture shrinks to the page", () => {
    expect(sizeOf(wide(), { width: 200 })).toEqual([200, 100]);
    expect(sizeOf(wide(), { height: "1in" })).toEqual([144, 72]);
    expect(sizeOf(jpeg({ width: 4000, height: 2000 }))[0]).toBeCloseTo(499.28, 1);
  });

  test("openRaster gives pixels, upright", () => {
    expect(openRaster(photo(jfif(1, 300), exif(tiff(8))), "file")).toMatchObject({ width: 60, height: 120 });
  });
});

describe("the caller's bytes", () => {
  test.each([png({ type: 6 }), jpeg()])("may be any view or buffer, and are neither kept nor changed (%#)", (file) => {
    const expected = pdfOf(file);
    const padded = new Uint8Array(concat("abc", file, "def"));
    const view = padded.subarray(3, -3);
    expect(pdfOf(view)).toEqual(expected);
    expect(pdfOf(view.slice().buffer)).toEqual(expected);
    const node = image(view);
    expect(file.equals(view)).toBe(true);
    padded.fill(0);
    expect(expected.equals(render(flow([node])))).toBe(true);
    expect(failure(() => image(view)).code).toBe("invalid_image");
  });

  test.each([
    ["logo.png", "readFileSync"],
    ["data:image/png;base64,iVBORw0KGgo=", "base64"],
    ["iVBORw0KGgo=", "base64"],
    ["https://example.com/logo.png", "fetches nothing"],
    ["<svg/>", "svg()"],
    [Promise.resolve(), "await"],
    [undefined, "Uint8Array"],
  ])("%s in their place gets a hint", (value, hint) => {
    const error = failure(() => image(value));
    expect(error).toMatchObject({ code: "invalid_input", path: "bytes", hint: expect.stringContaining(hint) });
  });

  test("an unknown option gets a suggestion", () => {
    expect(failure(() => image(png(), { widht: 1 })).hint).toContain("width");
  });
});

describe("what is stored", () => {
  test("a logo once for 500 letters, each with a buffer of its own", () => {
    const logo = png({ width: 64, height: 64 });
    const letter = (_, n) =>
      section({ restartNumbering: true, content: image(Buffer.from(logo), { width: 20 + (n % 9) }) });
    const pdf = render(flow([], { sections: Array.from({ length: 500 }, letter) }));
    expect([count(pdf, "/Type /Page\n"), count(pdf, "/Subtype /Image")]).toEqual([500, 1]);
  });

  test("an equal file is not opened again, and forgetting it changes nothing", () => {
    const logo = png({ type: 6, width: 9 });
    const [first, pdf, node] = [rasterOf(logo), pdfOf(logo, logo), image(logo)];
    expect(rasterOf(Buffer.from(logo))).toBe(first);
    for (let width = 10; width < 200; width++) image(png({ width }));
    expect(rasterOf(logo)).not.toBe(first);
    expect(pdf.equals(render(flow([node, image(logo)])))).toBe(true);
  });

  test("one profile for the PNG and JPEG files that share it", () => {
    const icc = profile("RGB ", 150_000);
    const shuffled = jpeg({ before: profileSegments(icc, 4).reverse() });
    const pdf = pdfOf(png({ before: [iccp(icc)] }), jpeg({ before: profileSegments(icc, 3) }), shuffled);
    expect([count(pdf, "/ICCBased"), count(pdf, "/N 3")]).toEqual([3, 1]);
    expect(pdf.length).toBeLessThan(160_000);
    expect(inflateSync(rasterOf(shuffled).profile.deflated).equals(icc)).toBe(true);
  });

  test.each([
    ["is for other colours", jpeg({ before: profileSegments(profile("CMYK"), 1) })],
    ["is RGB in a grey file", png({ type: 0, before: [iccp(profile())] })],
    ["lacks a segment", jpeg({ before: profileSegments(profile(), 3).slice(0, 2) })],
    ["is noise", png({ before: [iccp(noise(500))] })],
    ["does not unpack", png({ before: [chunk("iCCP", concat("name\0\0", noise(50)))] })],
    ["is a bomb", png({ before: [iccp(profile("RGB ", 17_000_000).fill(0, 144))] })],
  ])("no profile that %s", (_, file) => {
    expect(count(pdfOf(file), "/ICCBased")).toBe(0);
    expect(layout(flow(image(file))).diagnostics).toMatchObject([{ level: "warning", type: "profile_ignored" }]);
  });

  test("a PNG's own stream, without its padding, and a JPEG as it is", () => {
    const stream = deflateSync(concat([0], noise(12), [4], noise(12)));
    expect(pdfOf(png({ stream: concat(stream, [0, 0, 0]) })).includes(concat(stream, "\nendstream"))).toBe(true);
    const photo = jpeg({ before: [jfif(1, 72)] });
    expect(pdfOf(photo).includes(photo)).toBe(true);
  });

  test("no mask for alpha that is all opaque", () => {
    const pixel = (alpha) => png({ width: 2, height: 1, type: 4, rows: [1, 9, 255, 9, alpha] });
    expect([count(pdfOf(pixel(0)), "/SMask"), count(pdfOf(pixel(255)), "/SMask")]).toEqual([0, 1]);
  });

  test.each([
    ["trailing bytes", concat(jpeg(), noise(99), jpeg({ width: 8 }))],
    ["fill and stray bytes", jpeg({ before: [[0xff, 0xff], segment(0xfe, "note"), [0, 1, 0xff]] })],
    ["a thumbnail", jpeg({ before: [exif(tiff(1), jpeg({ width: 8 }))] })],
    ["a damaged EXIF block", jpeg({ before: [exif("MM\0*", noise(80))] })],
    ["an EXIF block that is cut off", jpeg({ before: [exif(tiff(6).subarray(0, 15))] })],
    ["orientation 9", jpeg({ before: [exif(tiff(9))] })],
    ["XMP", jpeg({ before: [segment(0xe1, "http://ns.adobe.com/xap/1.0/\0")] })],
  ])("nothing of a JPEG's %s", (_, file) => expect(pdfOf(file)).toEqual(pdfOf(jpeg())));

  test("nothing after a PNG's end", () => expect(pdfOf(concat(png(), noise(99)))).toEqual(pdfOf(png())));

  test("the raster keeps its file, and says whether it is CMYK", () => {
    const file = jpeg({ ids: [1, 2, 3, 4], before: [adobe(2)] });
    const samples = { transformed: true, inverted: true };
    expect(rasterOf(file)).toMatchObject({
      model: "cmyk",
      file: { mediaType: "image/jpeg" },
      samples,
    });
    expect(rasterOf(jpeg({ ids: [1, 2, 3, 4] })).samples).toMatchObject({ transformed: false, inverted: false });
  });
});

test("PNG files of very different sizes give the same bytes 20 times", () => {
  const sizes = [240, 1, 60, 7, 130];
  const files = sizes.map((width, index) => png({ width, height: width, type: index % 2 ? 2 : 6 }));
  const once = (_, run) => {
    // Trailing bytes make each file new to the cache.
    const content = files.map((file) => image(concat(file, [run])));
    return Buffer.from(render(flow(content, { metadata: { created: "2024-01-02" } })));
  };
  const [first, ...others] = Array.from({ length: 20 }, once);
  expect(others.filter((pdf) => !pdf.equals(first))).toHaveLength(0);
});

test("an unusable profile is reported inside an SVG too, and a sound one or none is not", () => {
  const href = `data:image/png;base64,${png({ before: [iccp(noise(500))] }).toString("base64")}`;
  const pictures = [
    svg(`<svg><image href="${href}"/></svg>`),
    image(png({ before: [iccp(profile())] })),
    image(jpeg()),
  ];
  expect(layout(flow(pictures)).diagnostics).toMatchObject([{ message: expect.stringContaining("ICC profile") }]);
});

test.each([
  jpeg({ before: [exif(tiff(6), "secret"), segment(0xfe, "secret"), ...profileSegments(profile(), 2)] }),
  png({ before: [chunk("eXIf", concat(tiff(6), "secret")), iccp(profile())], after: [chunk("tEXt", "a\0secret")] }),
])("an SVG page holds an image's pixels, orientation and profile, and nothing else of its file (%#)", (file) => {
  const [page] = renderSvg(flow(image(concat(file, "secret"))));
  const embedded = Buffer.from(/base64,([^"]+)/.exec(page)[1], "base64");
  expect(embedded.includes("secret")).toBe(false);
  const { samples, profile: kept } = rasterOf(file);
  expect(rasterOf(embedded)).toMatchObject({ samples, orientation: 6, profile: { key: kept.key } });
});
