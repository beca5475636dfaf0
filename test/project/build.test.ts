import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { createPatcher } from "../../scripts/build/library-patches.mjs";
import { scratch } from "../support/system.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

describe("a patch to a library", () => {
  const patch = { reason: "it is slow", file: /library\.js$/, pattern: /slow/g, replacement: "fast" };

  async function bundleWith(patches) {
    const path = join(scratch(), "library.js");
    writeFileSync(path, 'console.log("slow", "wrong");');
    const patcher = createPatcher(patches);
    const { outputFiles } = await build({ entryPoints: [path], write: false, plugins: [patcher.plugin] });
    patcher.assertAllApplied();
    return outputFiles[0].text;
  }

  test("is applied, with the others for the same file", async () => {
    const second = { ...patch, pattern: /wrong/g, replacement: "right" };
    expect(await bundleWith([patch, second])).toContain('console.log("fast", "right")');
  });

  test.each([
    ["pattern", { pattern: /sluggish/g }],
    ["file", { file: /renamed\.js$/ }],
  ])("fails the build if its %s is not found", async (_, change) => {
    await expect(bundleWith([patch, { ...patch, ...change, reason: "it is stale" }])).rejects.toThrow(
      /matched nothing:\n- it is stale: [^\n]*$/,
    );
  });
});

/** The packages that the files of dist/ with this ending import, by a pattern whose group is the imported name. */
function packagesImportedBy(ending, pattern) {
  const files = readdirSync("dist", { recursive: true }).filter((name) => ending.test(name));
  const names = files.flatMap((file) => Array.from(readFileSync(join("dist", file), "utf8").matchAll(pattern)));
  const packages = names.map(([, name]) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  return [...new Set(packages)].filter((name) => !isBuiltin(name)).sort();
}

test("the published types import no package but BullMQ, which their user has installed", () => {
  const pattern = /(?:^(?:import|export) .*from |^import |import\()"([^."][^"]*)"/gm;
  expect(packagesImportedBy(/\.d\.[cm]?ts$/, pattern)).toEqual(["bullmq"]);
});

test("a bundled library has its notice, and is not installed again unless it is pdf-lib or linebreak", () => {
  const notices = readFileSync("dist/NOTICES.txt", "utf8");
  const bundled = Array.from(notices.matchAll(/^-{80}\n(\S+) \d+\.\d+\.\d+\S* \(/gm), ([, name]) => name);
  expect(bundled).toEqual(expect.arrayContaining(["fontkit", "unicode-trie", "yaml", "hyphen"]));
  expect(bundled.filter((name) => name in manifest.dependencies)).toEqual(["linebreak", "pdf-lib"]);
});

test("there are four dependencies, each pinned to one version", () => {
  const pinned = expect.stringMatching(/^\d+\.\d+\.\d+$/);
  expect(manifest.dependencies).toEqual({
    "@pdf-lib/fontkit": pinned,
    "grapheme-splitter": pinned,
    linebreak: pinned,
    "pdf-lib": pinned,
  });
});

test("a bundle has the barcodes only if it imports them, and a ticket that needs them says so", async () => {
  const program = `
    import { Ticket } from "octavo/recipes";
    try { Ticket.document({ id: 1, title: "A" }, { codeType: "aztec" }); console.log("drawn"); }
    catch (error) { console.log(error.code, error.hint); }`;
  const bundleAndRun = async (contents) => {
    const outfile = join(scratch(), "program.cjs");
    const stdin = { contents, resolveDir: "." };
    const { metafile } = await build({ stdin, outfile, bundle: true, metafile: true, tsconfigRaw: {} });
    const hasEncoders = Object.keys(metafile.inputs).some((file) => file.includes("barcode-"));
    return { hasEncoders, printed: execFileSync(process.execPath, [outfile], { encoding: "utf8" }).trim() };
  };
  expect(await bundleAndRun(program)).toEqual({
    hasEncoders: false,
    printed: 'missing_package import the entry point "octavo/barcodes" in your program.',
  });
  expect(await bundleAndRun(`import "octavo/barcodes";${program}`)).toEqual({ hasEncoders: true, printed: "drawn" });
});
