import { OctavoError } from "../base/error.js";
import { pathOf } from "../base/path.js";
import type { CheckedOptions } from "../document/options.js";
import { now } from "./clock.js";

/** Reading the clock costs about as much as laying out a word, so only one tick in this many does it. */
const TICKS_PER_TIME_CHECK = 64;

const NO_LIMIT = Number.POSITIVE_INFINITY;

/** Enforces the document's policies on one render: its limits on pages, bytes and time. */
export class PolicyGuard {
  private readonly started = now();
  private readonly limits: Readonly<Record<"maxPages" | "maxBytes" | "timeout", number>>;
  private steps = 0;

  constructor({ policies }: CheckedOptions) {
    this.limits = { maxPages: NO_LIMIT, maxBytes: NO_LIMIT, timeout: NO_LIMIT, ...policies };
  }

  private fail(code: OctavoError["code"], policy: keyof PolicyGuard["limits"], summary: string): never {
    throw new OctavoError(code, summary, {
      path: pathOf("options", "policies", policy),
      hint: [{ text: `raise ${policy}`, option: "policies" }, { text: "render less in one document" }],
      details: { [policy]: this.limits[policy] },
    });
  }

  readonly tick = (): void => {
    if (++this.steps < TICKS_PER_TIME_CHECK) return;
    this.steps = 0;
    this.checkTime();
  };

  checkTime(): void {
    const { timeout } = this.limits;
    if (timeout !== NO_LIMIT && now() - this.started >= timeout) {
      this.fail("timeout", "timeout", `The render took longer than ${timeout} ms.`);
    }
  }

  /** Milliseconds until the timeout. */
  get timeLeft(): number {
    return this.limits.timeout - (now() - this.started);
  }

  checkPages(count: number): void {
    const { maxPages } = this.limits;
    if (count > maxPages) this.fail("max_pages_exceeded", "maxPages", `The document has more than ${maxPages} pages.`);
  }

  checkBytes(count: number): void {
    const { maxBytes } = this.limits;
    if (count > maxBytes) this.fail("max_bytes_exceeded", "maxBytes", `The file is larger than ${maxBytes} bytes.`);
  }
}
