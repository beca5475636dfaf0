// Puts the files of fonts/packaged into dist/, and writes the entry points that add them to a bundle.
// src/base/packaged-files.ts reads them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "node:path";

/** Each is a folder of fonts/packaged, and an entry point such as "octavo/fonts/emoji". */
const PACKS = ["cjk", "emoji", "families", "scripts"];

/**
 * A bundler follows `require` and `module.require`, or warns that it cannot, so this calls the function by another name. In
 * a bundle there is no such function, or it does not find the file.
 */
const REGISTRY = `const owner = module;
const load = typeof owner.require === "function" ? owner.require.bind(owner) : undefined;
const bundled = {};

function read(name) {
  if (bundled[name]) return bundled[name]();
  try {
    return load?.(\`../packaged/\${name}.cjs\`);
  } catch {
    return undefined;
  }
}

module.exports = { bundled, read };
`;

/** The same for the barcodes of tickets. The entry point "octavo/barcodes" registers itself as `bundled`. */
const BARCODES_LINK = `const owner = module;
const load = typeof owner.require === "function" ? owner.require.bind(owner) : undefined;

exports.load = () => {
  try {
    return exports.bundled ?? load?.("../barcodes.cjs");
  } catch {
    return undefined;
  }
};
`;

const codeOf = (digit) => digit + (digit + 0x23 < 0x5c ? 0x23 : 0x24);

function toBase91(bytes) {
  const digits = Buffer.alloc(2 * Math.ceil((8 * bytes.length) / 13));
  for (let at = 0, index = 0, bits = 0, bitCount = 0; at < digits.length; bits >>= 13, bitCount -= 13) {
    for (; bitCount < 13; bitCount += 8) bits |= (bytes[index++] ?? 0) << bitCount;
    digits[at++] = codeOf(Math.floor((bits & 0x1fff) / 91));
    digits[at++] = codeOf((bits & 0x1fff) % 91);
  }
  return digits.toString("latin1");
}

function writeEntry(name, source) {
  writeFileSync(`dist/${name}.cjs`, source);
  writeFileSync(`dist/${name}.mjs`, `import "./${name}.cjs";\n`);
  for (const extension of ["cts", "mts"]) writeFileSync(`dist/${name}.d.${extension}`, "export {};\n");
}

export function writePackagedFiles() {
  mkdirSync("dist/packaged");
  writeFileSync("dist/lazy/packaged-files.cjs", REGISTRY);
  writeFileSync("dist/lazy/barcodes-link.cjs", BARCODES_LINK);
  for (const pack of PACKS) {
    const lines = ['const { bundled } = require("./lazy/packaged-files.cjs");'];
    for (const file of readdirSync(`fonts/packaged/${pack}`).sort()) {
      const { name } = parse(file);
      const bytes = readFileSync(`fonts/packaged/${pack}/${file}`);
      const source = `module.exports = { size: ${bytes.length}, digits: "${toBase91(bytes)}" };\n`;
      writeFileSync(`dist/packaged/${name}.cjs`, source);
      lines.push(`bundled["${name}"] = () => require("./packaged/${name}.cjs");`);
    }
    writeEntry(`fonts-${pack}`, `${lines.join("\n")}\n`);
  }
  writeEntry("fonts", PACKS.map((pack) => `require("./fonts-${pack}.cjs");\n`).join(""));
}
