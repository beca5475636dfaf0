// Which failures another attempt could mend.
import { type ErrorCode, OctavoError } from "octavo";
import { loadBullmq } from "./library.js";

const OF_THE_MOMENT: readonly ErrorCode[] = ["timeout", "worker_failed", "pool_closed", "write_failed", "store_failed"];

/** The same data gives the same error, unless it began in the user's own code, which may have lost a connection. */
function isCertain(error: unknown): boolean {
  if (!(error instanceof OctavoError) || OF_THE_MOMENT.includes(error.code)) return false;
  return error.code !== "invalid_input" || error.cause === undefined || isCertain(error.cause);
}

/** What to throw to BullMQ for a render's error. It stores only the message, so that gains the code. */
export function verdictOn(error: unknown): unknown {
  if (!(error instanceof OctavoError)) return error;
  const Verdict = isCertain(error) ? loadBullmq().UnrecoverableError : Error;
  return Object.assign(new Verdict(`[${error.code}] ${error.message}`), { cause: error });
}
