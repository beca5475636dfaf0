import { inspect, layout } from "octavo";
import { explained, readOne } from "../input/kinds.js";
import type { InputFlags } from "../input/types.js";
import { writeOutput } from "../output/write.js";

export async function inspectCommand(file: string, flags: InputFlags & { json?: boolean }): Promise<void> {
  const draft = await readOne(file, { flags, touch() {} });
  const text = await explained(draft, () =>
    flags.json ? JSON.stringify(layout(draft.document()), null, 2) : inspect(draft.document()),
  );
  await writeOutput("-", `${text}\n`);
}
