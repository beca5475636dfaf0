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
export { type NodeReply, type NodeResponse, sendPdf } from "./send.js";
