// esbuild plugins that decide which of our own modules go into which file of dist/.
import { isBuiltin } from "node:module";
import { relative } from "node:path";

/** Turns an import of another bundle, such as "octavo/markup" or "#lazy/yaml", into a `require` of its file. */
export const linkBundles = {
  name: "link-bundles",
  setup(bundler) {
    bundler.onResolve({ filter: /^octavo$/ }, () => ({ path: "./index.cjs", external: true }));
    bundler.onResolve({ filter: /^octavo\// }, ({ path }) => ({
      path: `./${path.slice("octavo/".length).replace("/", "-")}.cjs`,
      external: true,
    }));
    bundler.onResolve({ filter: /^#(lazy\/|thread$|jsx-runtime$)/ }, ({ path }) => ({
      path: `./${path.slice(1)}.cjs`,
      external: true,
    }));
  },
};

/** Every bundle has its own copy of src/base. All of them must throw the core's `OctavoError`, for `instanceof` to work. */
export const shareErrorClass = {
  name: "share-error-class",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]base[\\/]error\.ts$/ }, () => ({
      contents: 'export { OctavoError } from "octavo";',
    }));
  },
};

/** Replaces each module that `parts` lists with stubs. A stub loads the part's bundle and calls the real function. */
export const stubLazyParts = (parts) => ({
  name: "stub-lazy-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /\.part\.cjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const module = relative(".", path).replaceAll("\\", "/");
      const part = Object.keys(parts).find((name) => module in parts[name]);
      // `require` is slow even for a file that is loaded, and layout calls some stubs for every box.
      const stub = (name) =>
        `export const ${name} = (...args) => (loadedPart ??= require("./${part}.part.cjs")).${name}(...args);`;
      return part && { contents: ["let loadedPart;", ...parts[part][module].map(stub)].join("\n") };
    });
  },
});

/**
 * Turns `import("octavo/…")` into a `require`, because Node scans all the source of a CommonJS file that is imported.
 * Any other `import()`, such as that of a user's module, stays as it is.
 */
export const requireEntryPoints = {
  name: "require-entry-points",
  setup(bundler) {
    bundler.onResolve({ filter: /^octavo\// }, ({ path, kind }) => {
      if (kind === "dynamic-import") return { path, namespace: "required" };
    });
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
  },
};

/**
 * When a user's bundler puts our CommonJS into an ES module, there is no `require` for Node's own modules. They then come
 * from `process.getBuiltinModule`, which Node has from 20.16 on.
 */
export const loadBuiltinsInAnyBundle = {
  name: "load-builtins-in-any-bundle",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w:/]+$/ }, ({ path, namespace }) => {
      if (!isBuiltin(path)) return undefined;
      return namespace === "builtin" ? { path, external: true } : { path, namespace: "builtin" };
    });
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `try { module.exports = require("${path}"); } catch { module.exports = process.getBuiltinModule("${path}"); }`,
    }));
  },
};
