import type { ReadNumber } from "../../../../data/record.js";
import { parseYaml as parseYamlText } from "../../../../data/yaml.js";
import type { Source } from "../source.js";
import { parseJson } from "./json.js";
import { numberAsTyped } from "./numbers.js";

export const parseYaml = (source: Source, readNumber: ReadNumber = numberAsTyped) =>
  parseYamlText(source.text, readNumber, true);

/** JSON or YAML, by how it starts. */
export const parseData = (source: Source, readNumber?: ReadNumber) =>
  /^\s*([[{]|\/[/*])/.test(source.text) ? parseJson(source, readNumber) : parseYaml(source, readNumber);
