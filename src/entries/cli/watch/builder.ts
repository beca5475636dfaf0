// The program of one build. Each has a process of its own, since Node never forgets a module that it has imported,
// and a module that loops for ever or exits must not take the watcher with it.
import { readOne } from "../input/kinds.js";
import { renderDraft } from "../output/formats.js";
import { statOf } from "../output/write.js";
import { sheetsOf } from "../preview/sheets.js";
import { problemsOf } from "../problem.js";
import { type Message, type Order, type Outcome, stampOf } from "./protocol.js";

const send = (message: Message) => process.send?.(message);

async function build({ file, flags, look }: Order): Promise<Outcome> {
  const started = Date.now();
  const touch = (path: string) => {
    // A module's imports are known only once they are read. One that was saved meanwhile gets a stamp that is stale.
    const changed = Number(statOf(path)?.ctimeMs ?? 0);
    send({ path, stamp: changed > started && changed <= Date.now() ? "stale" : stampOf(path) });
  };
  const draft = await readOne(file, { flags, touch });
  return look ? { problems: [], rendered: await renderDraft(draft, look) } : sheetsOf(draft);
}

process.once("message", async (order: Order) => {
  const fail = (error: unknown): Outcome => ({ problems: problemsOf(error, { file: order.file }) });
  process.on("uncaughtException", (error) => send({ outcome: fail(error) }));
  send({ outcome: await build(order).catch(fail) });
});
process.on("disconnect", () => process.exit());
