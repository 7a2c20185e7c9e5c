// A plain static server on a free local port, for tests and benchmarks.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { root } from "./run.ts";

// Not the server's root, so that an absolute address in the site shows up as a failure.
const SUB_PATH = "/courses/parsing/";

export interface Site {
  url: string;
  close(): void;
}

export async function serve(folder = join(root, "dist")): Promise<Site> {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}${SUB_PATH}`,
    close: () => server.close().closeAllConnections(),
  };
}
