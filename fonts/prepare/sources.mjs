// The files that the packaged fonts are made from, and the tools that cut and pack them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";

/** Downloads are kept here, so that a second run is quicker. */
const WORK = join(tmpdir(), "octavo-font-sources");
mkdirSync(WORK, { recursive: true });

/** Unpacks an npm package, given as "name@version", and returns its folder. */
export function fetchPackage(spec) {
  const folder = join(WORK, spec.replace(/\W/g, "-"));
  if (!existsSync(join(folder, "package.json"))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("npm", ["pack", "--silent", spec], { cwd: folder, encoding: "utf8" }).trim();
    execFileSync("tar", ["--strip-components=1", "-xzf", archive], { cwd: folder });
  }
  return folder;
}

const STYLES = {
  Regular: "400Regular",
  Italic: "400Regular_Italic",
  Bold: "700Bold",
  BoldItalic: "700Bold_Italic",
};

/** A family of Google Fonts. `fileOf` gives the path of a style's file, or undefined if the family lacks that style. */
export function googleFamily(family, version) {
  const folder = fetchPackage(`@expo-google-fonts/${family.toLowerCase().replaceAll(" ", "-")}@${version}`);
  const name = family.replaceAll(" ", "");
  const fileOf = (style) => [join(folder, STYLES[style], `${name}_${STYLES[style]}.ttf`)].find(existsSync);
  return { name, fileOf, licence: readFileSync(join(folder, "LICENSE_FONT"), "utf8") };
}

/** A copy of a font with only these characters, all their layout rules, and no hints. */
export function subset(file, codePoints) {
  const [list, output] = [join(WORK, "characters.txt"), join(WORK, "subset.ttf")];
  writeFileSync(list, codePoints.map((code) => code.toString(16)).join());
  const options = ["--layout-features=*", "--no-hinting", "--notdef-outline", "--drop-tables+=STAT,MATH,vhea,vmtx"];
  execFileSync("hb-subset", [file, `--unicodes-file=${list}`, `--output-file=${output}`, ...options]);
  return readFileSync(output);
}

export function toWoff2(font) {
  writeFileSync(join(WORK, "font.ttf"), font);
  execFileSync("woff2_compress", [join(WORK, "font.ttf")], { stdio: "ignore" });
  return readFileSync(join(WORK, "font.woff2"));
}

/** The engine's own code for reading and writing font tables. */
export const engine = await importSource(["sfnt", "glyf", "open", "slices"]);

function importSource(modules) {
  const contents = modules.map((name) => `export * from "./src/font/${name}.ts";`).join("\n");
  const outfile = "dist/font-tools.cjs";
  const options = { bundle: true, platform: "node", packages: "external", external: ["#lazy/*"], outfile };
  buildSync({ stdin: { contents, resolveDir: "." }, ...options });
  return import(`../../${outfile}`);
}
