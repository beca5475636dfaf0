// The package as bundlers and package checkers see it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { flow, render, text } from "octavo";
import { publint } from "publint";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { run, scratch } from "../support/system.js";
import { copyPackage, ENV, makeProject, startServer, tool } from "./project.js";

const project = makeProject();
afterAll(() => rmSync(project, { recursive: true }));

/** Each writes a program, minified, to a folder of the project. */
const BUNDLERS = {
  esbuild(outdir, entry = "http.mjs") {
    const output = { outdir, format: "esm", outExtension: { ".js": ".mjs" }, minify: true };
    // With the repository's tsconfig.json, "octavo" would be the source.
    const own = { tsconfigRaw: {} };
    buildSync({ absWorkingDir: project, entryPoints: [entry], bundle: true, platform: "node", ...output, ...own });
  },
  Vite(outDir, entry = "http.mjs") {
    const rolldownOptions = { output: { entryFileNames: entry } };
    const config = { ssr: { noExternal: true }, build: { ssr: entry, outDir, minify: true, rolldownOptions } };
    writeFileSync(join(project, "vite.config.mjs"), `export default ${JSON.stringify(config)}`);
    run(process.execPath, [tool("vite/bin/vite.js"), "build"], { cwd: project, env: ENV });
  },
};

test.each(Object.keys(BUNDLERS))(
  "a server in one file by %s runs with no node_modules, at the manual's size",
  async (name) => {
    BUNDLERS[name](name);
    const folder = scratch();
    cpSync(join(project, name), folder, { recursive: true });
    expect(readdirSync(folder)).toEqual(["http.mjs"]);
    const server = await startServer(process.execPath, ["--disallow-code-generation-from-strings", "http.mjs"], folder);
    onTestFinished(server.stop);
    const served = await (await fetch(`${server.origin}/short`)).arrayBuffer();
    expect(Buffer.from(served).equals(render(flow(["Two lines", "of text"])))).toBe(true);

    const file = readFileSync(join(folder, "http.mjs"));
    const sizes = [file.length / 1e6, gzipSync(file).length / 1e6];
    const row = new RegExp(`^\\| ${name} +\\| ([\\d.]+) MB +\\| ([\\d.]+) MB`, "m");
    const stated = row.exec(readFileSync("docs/deployment.md", "utf8")).slice(1);
    for (const [index, size] of sizes.entries())
      expect(Math.abs(size / stated[index] - 1), `${sizes} MB`).toBeLessThan(0.1);
    expect(sizes[1]).toBeLessThan(2.5);
  },
);

const TEXTS = { cjk: "王", emoji: "🙏", scripts: "สวัสดี", families: "a" };
const documentOf = `(pack, words) => flow(text(words, pack === "families" ? { font: "Arial" } : {}))`;

test.each([
  ["esbuild", []],
  ["esbuild", ["/cjk"]],
  ["esbuild", ["/emoji", "/families", "/scripts"]],
  ["esbuild", [""]],
  ["Vite", []],
  ["Vite", [""]],
])("a bundle by %s with the font imports %j has the same bytes, or an error that names the import", (name, imports) => {
  const program = `${imports.map((pack) => `import "octavo/fonts${pack}";`).join("")}
    import { flow, render, text } from "octavo";
    console.log(JSON.stringify(Object.entries(${JSON.stringify(TEXTS)}).map(([pack, words]) => {
      try { return Buffer.from(render((${documentOf})(pack, words))).toString("base64"); }
      catch ({ code, hint }) { return code + ": " + hint; }
    })));`;
  writeFileSync(join(project, "fonts.mjs"), program);
  BUNDLERS[name]("with-fonts", "fonts.mjs");
  const folder = scratch();
  cpSync(join(project, "with-fonts"), folder, { recursive: true });
  const expected = Object.entries(TEXTS).map(([pack, words]) =>
    imports.includes("") || imports.includes(`/${pack}`)
      ? Buffer.from(render(flow(text(words, pack === "families" ? { font: "Arial" } : {})))).toString("base64")
      : expect.stringMatching(/^missing_glyph: add import "octavo\/fonts"/),
  );
  expect(JSON.parse(run(process.execPath, ["fonts.mjs"], { cwd: folder }))).toEqual(expected);
});

function packed() {
  const cwd = scratch();
  copyPackage(cwd);
  return join(cwd, run("npm", ["pack", "--silent"], { cwd }).trim());
}

test("an install takes under 80 MB of disk", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", ["install", "--no-audit", packed()], { cwd });
  const kibibytes = Number.parseInt(run("du", ["-sk", "node_modules"], { cwd }), 10);
  expect(kibibytes * 1024).toBeLessThan(80e6);
});

test("publint has no error or warning for the packed package", async () => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(packed())).buffer },
    level: "warning",
  });
  // Sucrase is a compiler, and publint takes the code that it holds in strings for its own exports.
  const isMisread = ({ code, args }) => code === "CJS_WITH_ESMODULE_DEFAULT_EXPORT" && /sucrase/.test(args.filePath);
  expect(messages.filter((message) => !isMisread(message))).toEqual([]);
});

test("attw finds its types in every way of resolving modules", () => {
  const args = [tool(".bin/attw"), "--no-definitely-typed", packed()];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env: ENV });
  expect(status, `${stdout}${stderr}`).toBe(0);
});
