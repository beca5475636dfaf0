// A recipe's data, in each syntax.

import type { ParsedRecords } from "../../../../data/record.js";
import { badInput } from "../../problem.js";
import { readSource, type Source } from "../source.js";
import type { InputKind } from "../types.js";
import { draftsFrom } from "./draft.js";
import { parseJson, parseJsonLines } from "./json.js";
import { parseData, parseYaml } from "./syntax.js";

function dataKind(name: string, extensions: string[], parse: (source: Source) => ParsedRecords): InputKind {
  return {
    name,
    extensions,
    async read(file, reading) {
      const source = await readSource(file, reading);
      const parsed = source.text.trim() === "" ? undefined : parse(source);
      if (!parsed?.records.length) {
        throw badInput(source.placeAt(0), "There is no data here.", "`octavo new invoice` prints some to start from.");
      }
      const draftOf = draftsFrom(source, reading);
      const { records, isList } = parsed;
      const entries = records.map((record, index) => async () => ({
        ...(await draftOf(record())),
        record: isList ? index + 1 : undefined,
      }));
      return { entries, isList };
    },
  };
}

export const json = dataKind("json", [".json", ".jsonc"], parseJson);
export const jsonLines = dataKind("jsonl", [".jsonl", ".ndjson"], parseJsonLines);
export const yaml = dataKind("yaml", [".yaml", ".yml"], parseYaml);

/** For standard input, and other files whose names do not tell. */
export const anyData = dataKind("data", ["", ".txt"], parseData);
