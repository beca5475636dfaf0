// Which libraries the package loads from node_modules. Every other library is bundled, and is a devDependency, so that
// users do not install it a second time.
import { readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

/**
 * These are under `dependencies`, but the few files that we use of them are bundled all the same.
 * - pdf-lib: every render needs it. Its CommonJS files take about ten times as long to load as the bundled classes.
 * - linebreak: it is an ES module, which Node cannot `require` before 20.19. It also depends on a range of versions of
 *   unicode-trie, so an install could change where lines break.
 */
const BUNDLED_DEPENDENCIES = ["pdf-lib", "linebreak"];

/** These are pinned, and the files that we load of them import nothing. So an install cannot change a PDF's bytes. */
export const LOADED_DEPENDENCIES = Object.keys(manifest.dependencies).filter(
  (name) => !BUNDLED_DEPENDENCIES.includes(name),
);

export const EXTERNAL_PACKAGES = [...LOADED_DEPENDENCIES, ...Object.keys(manifest.peerDependencies)];
