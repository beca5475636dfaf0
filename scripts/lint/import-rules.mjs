// What each folder may import, types included. `npm run lint` enforces this table.
//
// - A folder may always import its own files, and libraries. Everything in src/ may import src/base.
// - "octavo", "octavo/markup" and so on are the public entry points, and "octavo/*" is all of them.
// - "node:*" is Node's own modules. A folder without it runs in browsers and edge runtimes too.

// biome-ignore format: one line for each folder.
export const IMPORT_RULES = {
  // The core, from the bottom up.
  "src/base":              [],
  "src/css":               [],
  "src/frame":             [],
  "src/font":              ["src/frame"],
  "src/document":          ["src/frame"],
  "src/picture":           ["src/css", "src/document", "src/frame"],
  "src/references":        ["src/document", "src/frame"],
  "src/text":              ["src/document", "src/font", "src/frame"],
  "src/overlap":           ["src/frame", "src/picture"],
  "src/layout":            ["src/document", "src/font", "src/frame", "src/overlap", "src/picture/box",
                            "src/references", "src/text"],
  "src/writers/pdf":       ["src/frame", "src/picture/box"],
  "src/writers/svg":       ["src/frame", "src/picture/box"],
  "src/render":            ["src/document", "src/frame", "src/layout", "src/picture", "src/references", "src/text",
                            "src/writers"],
  "src/index.ts":          ["src/document", "src/frame", "src/layout/nodes", "src/picture", "src/render"],

  // What is built on the core.
  "recipes":               ["octavo", "octavo/barcodes"],
  "src/data":              ["octavo"],
  "src/entries/math":      ["octavo", "src/data", "src/document"],
  "src/entries/barcodes":  ["src/document", "src/frame", "src/picture"],
  "src/entries/jsx":       ["octavo", "octavo/jsx-runtime", "src/document"],
  "src/entries/markup":    ["octavo", "octavo/math", "recipes/shared/latex", "src/css", "src/data", "src/document",
                            "src/frame"],
  "src/entries/resume":    ["octavo", "recipes/resume", "recipes/shared", "src/data"],
  "src/entries/node":      ["node:*", "octavo", "octavo/recipes", "recipes/shared"],
  "src/entries/bullmq":    ["node:*", "octavo", "recipes/shared", "src/entries/node"],
  "src/entries/testing":   ["node:*", "octavo", "src/entries/node"],
  "src/entries/templates": ["node:*", "octavo", "octavo/markup", "octavo/math", "recipes/shared", "src/data",
                            "src/document", "src/entries/markup", "src/entries/node"],
  "src/entries/cli":       ["node:*", "octavo", "octavo/*", "package.json", "recipes/invoice", "recipes/resume",
                            "recipes/shared", "src/data", "src/entries/node"],
};
