// "octavo/jsx": a component for each builder function, with its options as props.
import * as boxes from "./boxes.js";
import * as documents from "./documents.js";
import * as pictures from "./pictures.js";
import * as text from "./text.js";

// Errors name a component, and a user's minifier renames the functions.
for (const [displayName, component] of Object.entries({ ...boxes, ...documents, ...pictures, ...text }))
  Object.assign(component, { displayName });

export { Fragment, type JSX } from "octavo/jsx-runtime";
export * from "./boxes.js";
export * from "./documents.js";
export * from "./pictures.js";
export * from "./text.js";
export type { Children, PropsWithChildren } from "./types.js";
