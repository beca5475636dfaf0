// A document with formulas conforms, and has one hash on every runtime.
import { copyFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { ENV, installPackage, tool, workerdConfig } from "../deploy/project.js";
import { launchChromium } from "../support/browser.js";
import { run, saved, scratch } from "../support/system.js";
import { hash, pdf } from "./hash.mjs";

const EXPECTED = await hash();
const IMPORT = `import { hash } from ${JSON.stringify(resolve("test/math/hash.mjs"))};\n`;

async function bundled(program) {
  const folder = scratch();
  const stdin = { contents: IMPORT + program, resolveDir: "." };
  // With the repository's tsconfig.json, "octavo" would be the source.
  await build({ stdin, bundle: true, format: "esm", tsconfigRaw: {}, outfile: join(folder, "main.js") });
  return folder;
}

test.each(["ua1", "3b"])("veraPDF passes it as %s", (flavour) => {
  const env = { ...process.env, PATH: `${process.cwd()}/.tools/verapdf/bin:${process.env.PATH}` };
  expect(run("verapdf", ["-f", flavour, "--format", "text", saved(pdf())], { env })).toMatch(/^PASS/);
});

test.each([
  ["node20/bin/node"],
  ["node22/bin/node"],
  ["node24/bin/node"],
  [".bin/bun", "--no-install"],
  [".bin/deno", "run", "--cached-only", "--allow-read"],
])("%s gives the same bytes", (program, ...args) => {
  const cwd = scratch();
  installPackage(cwd);
  symlinkSync(resolve("node_modules/@mathjax"), join(cwd, "node_modules/@mathjax"), "junction");
  for (const file of ["hash.mjs", "samples.mjs"]) copyFileSync(join("test/math", file), join(cwd, file));
  writeFileSync(join(cwd, "package.json"), '{ "dependencies": { "octavo": "*" } }');
  writeFileSync(join(cwd, "main.mjs"), 'import { hash } from "./hash.mjs";\nconsole.log(await hash());');
  expect(run(tool(program), [...args, "main.mjs"], { cwd, env: ENV }).trim()).toBe(EXPECTED);
});

test("workerd gives the same bytes", async () => {
  const folder = await bundled("export default { async test() { console.log(await hash()); } };");
  expect(run(tool(".bin/workerd"), ["test", workerdConfig(folder, "main.js")]).trim()).toBe(EXPECTED);
});

test("Chromium gives the same bytes", async () => {
  const folder = await bundled("hash().then(console.log, console.log);");
  writeFileSync(join(folder, "index.html"), '<meta charset="utf-8"><script src="main.js"></script>');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  const printed = new Promise((done, failed) =>
    tab.on("console", (message) => message.type() === "log" && done(message.text())).on("pageerror", failed),
  );
  await tab.goto(pathToFileURL(join(folder, "index.html")).href);
  expect(await printed).toBe(EXPECTED);
});
