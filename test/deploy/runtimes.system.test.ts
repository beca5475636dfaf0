// Each document of the corpus has one hash on every runtime: as a PDF, which is its golden one, streamed, and as SVG.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { renderSvg } from "octavo";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { CORPUS } from "../support/corpus.mjs";
import { run, scratch } from "../support/system.js";
import { ENV, installPackage, tool, workerdConfig } from "./project.js";

const HASHES = resolve("test/support/corpus-hashes.mjs");

const FILES = run(process.execPath, ["test/support/corpus-files.mjs"]);

const hash = (data) => createHash("sha256").update(data).digest("hex");
const EXPECTED = Object.fromEntries(
  Object.entries(CORPUS).map(([name, make]) => {
    const pdf = hash(readFileSync(`test/golden/${name}.pdf`));
    return [name, { pdf, streamed: pdf, svg: hash(renderSvg(make()).join()) }];
  }),
);

/** Gives the corpus its files. The package gets no such help, so its bundle would fail if it imported from Node. */
const corpusFiles = {
  name: "corpus-files",
  setup(bundler) {
    const isOwn = (path) => !path.startsWith(resolve("dist"));
    bundler.onResolve({ filter: /^node:fs$/ }, ({ path, importer }) =>
      isOwn(importer) ? { path, namespace: "files" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "files" }, () => ({
      contents: `const files = ${FILES};
        export function readFileSync(url, encoding) {
          const bytes = Uint8Array.from(atob(files[url.href]), (byte) => byte.charCodeAt(0));
          bytes.toString = () => new TextDecoder().decode(bytes);
          return encoding ? bytes.toString() : bytes;
        }`,
    }));
    bundler.onLoad({ filter: /\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
    }));
  },
};

async function bundled(program, external = []) {
  const stdin = { contents: `import { hashes } from ${JSON.stringify(HASHES)};\n${program}`, resolveDir: "." };
  // With the repository's tsconfig.json, "octavo" would be the source.
  const options = {
    stdin,
    external,
    bundle: true,
    format: "esm",
    write: false,
    tsconfigRaw: {},
    plugins: [corpusFiles],
  };
  return (await build(options)).outputFiles[0].text;
}

/** Runs the package as it is installed. Only the corpus is bundled. */
async function directly(program, version, ...args) {
  expect(run(tool(program), ["--version"], { env: ENV })).toMatch(version);
  const cwd = scratch();
  installPackage(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "dependencies": { "octavo": "*" } }');
  writeFileSync(join(cwd, "main.mjs"), await bundled("console.log(await hashes());", ["octavo"]));
  return run(tool(program), [...args, "main.mjs"], { cwd, env: ENV });
}

const RUNTIMES = {
  "Node 20": () => directly("node20/bin/node", /^v20\./),
  "Node 22": () => directly("node22/bin/node", /^v22\./),
  "Node 24": () => directly("node24/bin/node", /^v24\./),
  Bun: () => directly(".bin/bun", /^1\./, "--no-install"),
  Deno: () => directly(".bin/deno", /^deno 2\./, "run", "--cached-only"),

  "workerd, which compiles no code or WebAssembly at run time": async () => {
    const folder = scratch();
    const program = `export default { async test() {
      for (const compile of [() => new Function(""), () => new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))]) {
        try { compile(); } catch { continue; }
        throw new Error("This runtime forbids nothing.");
      }
      console.log(await hashes());
    } };`;
    writeFileSync(join(folder, "worker.js"), await bundled(`import "octavo/fonts";\n${program}`));
    return run(tool(".bin/workerd"), ["test", workerdConfig(folder, "worker.js")]);
  },

  "Chromium, under a policy that forbids both too": async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const folder = scratch();
    writeFileSync(
      join(folder, "main.js"),
      await bundled('import "octavo/fonts"; hashes().then(console.log, console.log);'),
    );
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src file:">`;
    writeFileSync(join(folder, "index.html"), `<meta charset="utf-8">${policy}<script src="main.js"></script>`);
    const tab = await browser.newPage();
    const printed = new Promise((done, failed) =>
      tab.on("console", (message) => message.type() === "log" && done(message.text())).on("pageerror", failed),
    );
    return (await Promise.all([printed, tab.goto(pathToFileURL(join(folder, "index.html")).href)]))[0];
  },
};

test.each(Object.entries(RUNTIMES))("%s gives the same bytes", async (_, print) => {
  expect(JSON.parse(await print())).toEqual(EXPECTED);
});
