import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tests } from "commonmark-spec";
import fc from "fast-check";
import { Document, flow, heading, image, render, svg, text } from "octavo";
import { htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { math } from "octavo/math";
import { BrandedInvoice, Certificate, Invoice, Receipt, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { catalogue } from "../../docs/examples/catalogue.mjs";
import { contract } from "../../docs/examples/contract.mjs";
import { dashboard } from "../../docs/examples/dashboard.mjs";
import { PackingSlip } from "../../docs/examples/packing-slip.mjs";
import { report } from "../../docs/examples/report/document.mjs";
import { certificate, invoice, LOGO, receipt, statement } from "../../docs/examples/samples.mjs";
import { srgbProfile } from "../../src/writers/pdf/standards/srgb.js";
import { full, ordinary } from "../facturx/invoices.js";
import { conformingCases, renderGenerated } from "../support/conforming.js";
import { barcodes } from "../support/corpus-barcodes.mjs";
import { builtInFonts } from "../support/corpus-fonts.mjs";
import { wideTables } from "../support/corpus-tables.mjs";
import { SEED } from "../support/generated.js";
import { drawings, noto, run, saved, scratch } from "../support/system.js";
import { judge } from "../support/verapdf.js";

async function exampleNamed(name) {
  const { argv } = process;
  process.argv = ["node", name, join(scratch(), "out.pdf"), "5"];
  const { doc } = await import(`../../docs/examples/${name}.mjs`).finally(() => (process.argv = argv));
  return doc.putMetadata({ title: name, lang: "en" });
}

const EFFECTS = `<svg viewBox="0 0 90 40"><linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-opacity="0"/></linearGradient>
  <pattern id="p" width="4" height="4" patternUnits="userSpaceOnUse"><circle r="2"/></pattern><mask id="m"><circle r="30" fill="#fff"/></mask>
  <g opacity=".5" mask="url(#m)"><rect width="90" height="40" fill="url(#g)"/></g><text y="30" fill="url(#p)" stroke="blue">Ink</text></svg>`;

const files = (name) => readFileSync(`docs/examples/${name}`);

/** Without the examples that PDF/UA rightly refuses: an <img> with no alt, or a character that no font here has. */
const commonmarkContent = () =>
  tests
    .filter(({ markdown }) => !/<img|[\u0590-\u05ff]|&#992|&#xcab/.test(markdown))
    .map((example) =>
      markdown(example.markdown.replaceAll("→", "\t"), {
        files: () => LOGO,
        allow: ["left_out", "unsupported_element", "unsupported_style"],
      }),
    );

async function documents() {
  const metadata = {
    title: "<Tom & Ünal>\r\n🙂",
    author: "A",
    subject: "S",
    keywords: ["k", "l"],
    lang: "en",
    created: "2026-03-31",
  };
  const photo = run("convert", ["rose:", "-profile", "/usr/share/color/icc/sRGB.icc", "jpg:-"], { encoding: "buffer" });
  const grey = run("convert", ["rose:", "-colorspace", "Gray", "-depth", "16", "png:-"], { encoding: "buffer" });
  const least = { id: 1, date: "2026-03-31", items: [{ name: "a", qty: 1, price: 1 }] };
  const examples = {};
  for (const name of ["drawings", "images", "letters", "specimen"]) examples[name] = await exampleNamed(name);
  return {
    ...examples,
    report: report(),
    catalogue: catalogue(),
    contract: contract(),
    dashboard: dashboard(),
    wideTables: wideTables(),
    barcodes: barcodes().putMetadata(metadata),
    builtInFonts: builtInFonts().putMetadata(metadata),
    handbook: markdownDocument(files("handbook.md"), { files, math }),
    offer: htmlDocument(files("offer.html"), { files }),
    commonmark: flow(commonmarkContent(), { metadata }).addFont({ family: "Math", data: noto("NotoSansMath-Regular") }),
    slip: PackingSlip.document({ order: "1", shipTo: ["Sample"], items: [{ name: "Rope", qty: 1 }] }).putMetadata(
      metadata,
    ),
    invoice: Invoice.document(JSON.parse(readFileSync("docs/examples/invoice.json", "utf8"))),
    least: Invoice.document(least),
    arabic: Invoice.document(invoice, { locale: "ar", brand: { font: noto("NotoSansArabic-Regular") } }),
    branded: BrandedInvoice.document(invoice, { brand: { color: "#0f766e", logo: LOGO } }),
    statement: Statement.document(statement),
    receipt: Receipt.document(receipt),
    roll: Receipt.document(receipt, { size: "80mm" }),
    certificate: Certificate.document(certificate),
    otf: flow(["Cantarell office", text("Variable", { font: "Variable" })], {
      metadata,
      options: { text: { font: "Own" } },
    })
      .addFont({ family: "Own", data: readFileSync("/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf") })
      .addFont({ family: "Variable", data: readFileSync("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf") }),
    empty: Document.create().putMetadata(metadata),
    pictures: flow([svg(EFFECTS, { alt: "Effects" }), image(grey, { alt: "A rose" }), image(photo, { alt: "" })], {
      metadata,
    }),
  };
}

test.each([
  [["PDF/A-2b"], ["2b"]],
  [["PDF/A-3b"], ["3b"]],
  [["PDF/UA-1"], ["ua1"]],
  [
    ["PDF/A-2b", "PDF/UA-1"],
    ["2b", "ua1"],
  ],
  [
    ["PDF/A-3b", "PDF/UA-1"],
    ["3b", "ua1"],
  ],
])("under %j, veraPDF passes the recipes, the examples and generated documents", async (standards, flavours) => {
  const files = {};
  for (const [name, doc] of Object.entries(await documents())) {
    // The report has an attachment, which PDF/A-2b rightly refuses.
    if (name !== "report" || !standards.includes("PDF/A-2b")) files[name] = render(doc.putOptions({ standards }));
  }
  for (const [index, given] of fc
    .sample(conformingCases, { seed: SEED + standards.length, numRuns: Number(process.env.RUNS ?? 25) })
    .entries()) {
    const { pdf } = renderGenerated(given, standards) ?? {};
    if (pdf) files[`generated${index}`] = pdf;
  }
  const sound = render(flow(heading(1, "a"), { metadata: { title: "a", lang: "en" }, options: { standards } }));
  if (standards.includes("PDF/A-3b")) {
    const xml = { name: "factur-x.xml", data: "<a/>", facturX: "EN16931" };
    files.facturX = render(BrandedInvoice.document(full, { facturX: "EN16931", standards }));
    for (const [profile, country] of Object.entries({ xrechnung: "DE", fr: "FR" }))
      files[profile] = render(
        BrandedInvoice.document({ ...ordinary(country), france: { supply: "goods" } }, { profile, standards }),
      );
    files.supplied = render(
      Invoice.document(invoice).attach(xml).attach({ name: "hours.csv", data: "1" }).putOptions({ standards }),
    );
  }
  const spoilt = Buffer.from(Buffer.from(sound).toString("latin1").replace("/FontFile2", "/FontFilex"), "latin1");
  for (const flavour of flavours) {
    const { spoilt: broken, ...verdicts } = judge(flavour, { ...files, spoilt });
    expect(verdicts).toEqual(Object.fromEntries(Object.keys(files).map((name) => [name, []])));
    expect(broken).toContain(flavour === "ua1" ? "7.21.4.1-1" : "6.2.11.4.1-1");
  }
});

test("a tagged file looks the same, and qpdf and poppler read its structure", () => {
  const doc = Invoice.document(invoice);
  const pdf = render(doc.putOptions({ standards: ["PDF/UA-1"] }));
  const [ours, plain] = [pdf, render(doc)].map((each) => drawings(each).poppler.pixels);
  // Poppler sets glyphs on quarters of a pixel, and a few lie so near a bound that the order of additions decides.
  expect(ours.filter((value, index) => value !== plain[index]).length / ours.length).toBeLessThan(0.002);
  expect(run("qpdf", ["--check", saved(pdf)])).toContain("No syntax or stream encoding errors");
  expect(run("pdfinfo", ["-struct-text", saved(pdf)])).toMatch(/H1 \(block\)\s+"Invoice".*Table \(block\)\s+TR\s+TH/s);
});

test("our sRGB profile gives the colours of another's", () => {
  const theirs = "/usr/share/color/icc/sRGB.icc";
  const convert = (...args) => run("convert", ["hald:4", ...args, "-depth", "8", "rgb:-"], { encoding: "buffer" });
  const [before, after] = [convert(), convert("-profile", saved(srgbProfile(), "ours.icc"), "-profile", theirs)];
  expect(Math.max(...before.map((value, index) => Math.abs(value - after[index])))).toBeLessThanOrEqual(1);
  expect(
    convert(
      "-profile",
      saved(srgbProfile(), "ours.icc"),
      "-profile",
      "/usr/share/color/icc/compatibleWithAdobeRGB1998.icc",
    ).equals(before),
  ).toBe(false);
});
