// The part of `npm run lint` that checks the structure of the source in the current folder.
import { findDuplicateTypeNames, findForbiddenImports, findImportCycles, readSources } from "./structure.mjs";

const sources = readSources();
const messages = [findForbiddenImports, findImportCycles, findDuplicateTypeNames].flatMap((check) => check(sources));
for (const message of messages) console.error(message);
if (messages.length > 0) process.exitCode = 1;
