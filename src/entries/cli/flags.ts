// Parses the values of flags.
import { InvalidArgumentError, Option } from "commander";

/** Collects the values of a flag that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];

function collectTypes(list: string, earlier: readonly string[] = []): string[] {
  const types = list.split(/[\s,]+/).filter(Boolean);
  if (types.length > 0 && types.every((type) => /^[\w-]+$/.test(type))) return [...earlier, ...types];
  throw new InvalidArgumentError("Pass the type that an error's hint names, such as overlap.");
}

export const allowOption = () =>
  new Option(
    "--allow <type>",
    "accept a loss of content of this type as a warning; repeatable, or with commas",
  ).argParser(collectTypes);

export const integer = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`Pass a whole number from ${min} to ${max}.`);
};
