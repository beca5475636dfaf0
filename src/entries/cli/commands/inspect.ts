import { inspect, layout } from "octavo";
import { readSingleDocument, withLocatedErrors } from "../input/kinds.js";
import type { InputFlags } from "../input/types.js";
import { writeOutput } from "../output/write.js";

export async function inspectCommand(file: string, flags: InputFlags & { json?: boolean }): Promise<void> {
  const inputDocument = await readSingleDocument(file, { flags, trackFile() {} });
  const text = await withLocatedErrors(inputDocument, () =>
    flags.json ? JSON.stringify(layout(inputDocument.build()), null, 2) : inspect(inputDocument.build()),
  );
  await writeOutput("-", `${text}\n`);
}
