// What the bundler does differently for us.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

export const links = {
  name: "links",
  setup(bundler) {
    bundler.onResolve({ filter: /^octavo$/ }, () => ({ path: "./index.cjs", external: true }));
    bundler.onResolve({ filter: /^octavo\// }, ({ path }) => ({
      path: `./${path.slice("octavo/".length).replace("/", "-")}.cjs`,
      external: true,
    }));
    bundler.onResolve({ filter: /^#(lazy\/|thread$)/ }, ({ path }) => ({
      path: `./${path.slice(1)}.cjs`,
      external: true,
    }));
    // pdf-lib's utilities list the names of its standard fonts, which are slow to load and never used here.
    bundler.onLoad({ filter: /@pdf-lib[\\/]standard-fonts[\\/]/ }, () => ({
      contents: "export const FontNames = {};",
    }));
    // markdown-it's fields are compiled to calls of Object.defineProperty, a tenth of the time that it takes.
    bundler.onLoad({ filter: /[\\/]markdown-it\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /_defineProperty\(\s*this,\s*(?:\/\*[\s\S]*?\*\/\s*)?"(\w+)",/g,
        "(this.$1 = ",
      ),
    }));
    // uqr cannot say that its bytes are UTF-8 (ECI 26), and a scanner then guesses. src/picture/qr-code.ts asks with `utf8`.
    bundler.onLoad({ filter: /[\\/]uqr[\\/]dist[\\/]index\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        "[makeBytes(data)]",
        "[...(options.utf8 ? [new QrSegment([7, 0, 0, 0], 0, [0, 0, 0, 1, 1, 0, 1, 0])] : []), makeBytes(data)]",
      ),
    }));
    // pdf-lib's classes are compiled to calls, which stay in a bundle even if unused unless they are marked as pure.
    bundler.onLoad({ filter: /[\\/]pdf-lib[\\/]es[\\/]/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("/** @class */", "/* @__PURE__ */"),
    }));
  },
};

/** Other bundles have a copy of the core's checks on options, which must throw the core's own class. */
export const coreError = {
  name: "core-error",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]base[\\/]error\.ts$/ }, () => ({
      contents: 'export { OctavoError } from "octavo";',
    }));
  },
};

/** In place of each module of `parts`, functions that load its part when they are first called. */
export const loadedLater = (parts) => ({
  name: "loaded-later",
  setup(bundler) {
    bundler.onResolve({ filter: /\.part\.cjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const module = relative(".", path).replaceAll("\\", "/");
      const part = Object.keys(parts).find((name) => module in parts[name]);
      const standIn = (name) => `export const ${name} = (...args) => require("./${part}.part.cjs").${name}(...args);`;
      return part && { contents: parts[part][module].map(standIn).join("\n") };
    });
  },
});

/** encoding-sniffer imports node:stream for a class that we do not use. This lets the bundler drop the import. */
export const withoutNodeStream = {
  name: "without-node-stream",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:stream$/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
  },
};
