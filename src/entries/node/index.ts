export { renderToFile } from "./file.js";
export { type PngOptions, renderPng } from "./png.js";
export { createPool } from "./pool/pool.js";
export type {
  JobOptions,
  ModuleJob,
  ModuleOptions,
  Pool,
  PoolOptions,
  Progress,
  RecipeJob,
  RecipeName,
} from "./pool/types.js";
export { sendPdf } from "./send.js";
