export type { Cache, Change, ObjectStore, Store } from "./adapter-types.js";
export { folderObjects } from "./adapters/folder.js";
export { type MemoryCacheOptions, memoryCache, memoryStore } from "./adapters/memory.js";
export type { TemplateOptions } from "./definition.js";
export type { TemplatesEvent } from "./events.js";
export { FORMAT_VERSION } from "./keys.js";
export type { OpenOptions, TemplatePolicies } from "./settings.js";
export { type IssueOptions, type TemplateRenderOptions, Templates, type VersionOption } from "./templates.js";
export type { Alias, IssuedRecord, RecordPage, RecordQuery, Template, TemplateVersion, Verification } from "./types.js";
