// Serves the preview's page and the latest render, to this machine only. A request's path is never used to read a file.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import { messageOf } from "../../../base/callback.js";
import { codeOf, exitStatusOf, inputError } from "../problem.js";
import type { BuildResult } from "../watch/protocol.js";

const DEFAULT_PORT = 4808;

const STATIC_FILES = [
  ["/", "index.html", "text/html"],
  ["/style.css", "style.css", "text/css"],
  ["/script.js", "script.js", "text/javascript"],
  ["/overlay.js", "overlay.js", "text/javascript"],
] as const;

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

/**
 * Guards against DNS rebinding: a site that points its own name at 127.0.0.1 still sends that name as the host. Any
 * port is accepted, because the port may be forwarded.
 */
const isLocal = ({ headers }: IncomingMessage) => /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(headers.host ?? "");

function writeHead(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, { ...HEADERS, "content-type": `${type}; charset=utf-8` });
}

export class PreviewServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly routes = new Map<string, { readonly type: string; readonly body: string }>();
  private readonly listeners = new Set<ServerResponse>();
  private pages: BuildResult["pages"] = [];

  constructor(private readonly file: string) {
    for (const [route, name, type] of STATIC_FILES) {
      this.routes.set(route, { type, body: readFileSync(join(__dirname, "preview", name), "utf8") });
    }
    this.show({ problems: [] });
  }

  /**
   * Returns the page's URL. If `port` is undefined, it uses the default port, or any free port if that one is taken.
   */
  async listen(port: number | undefined): Promise<string> {
    try {
      await once(this.server.listen(port ?? DEFAULT_PORT, "127.0.0.1"), "listening");
    } catch (error) {
      if (port === undefined) return this.listen(0);
      const reason = codeOf(error) === "EADDRINUSE" ? "another program has it" : messageOf(error);
      throw inputError({}, `Cannot listen on port ${port}: ${reason}.`, "choose another with --port.");
    }
    const address = this.server.address();
    return `http://127.0.0.1:${typeof address === "object" ? address?.port : port}/`;
  }

  /** A failure leaves the last good pages in place. */
  show({ pages = this.pages, problems }: BuildResult): void {
    this.pages = pages;
    const body = JSON.stringify({ file: this.file, pages, problems, hasFailed: exitStatusOf(problems) > 0 });
    this.routes.set("/state", { type: "application/json", body });
    for (const listener of this.listeners) listener.write("data: changed\n\n");
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const [path = ""] = (request.url ?? "").split("?");
    const route = this.routes.get(path);
    if (!isLocal(request)) writeHead(response, 403, "text/plain").end("The preview answers only to localhost.\n");
    else if (request.method !== "GET" && request.method !== "HEAD") {
      writeHead(response.setHeader("allow", "GET, HEAD"), 405, "text/plain").end("The preview can only be read.\n");
    } else if (path === "/events") {
      writeHead(response, 200, "text/event-stream").write("retry: 500\ndata: changed\n\n");
      this.listeners.add(response);
      response.on("close", () => this.listeners.delete(response));
    } else if (route) writeHead(response, 200, route.type).end(route.body);
    else writeHead(response, 404, "text/plain").end("Not found.\n");
  }
}
