// Serves the page, and the files that were named, to this machine alone.
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";

/** All that can be fetched, by exact path. No part of a request ever becomes part of a file's name. */
export type Routes = Map<string, () => string | Uint8Array | Promise<Uint8Array>>;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Cache-Control": "no-store",
  // Workers take their policy from here. Unpacking xz needs WebAssembly.
  // The page's own policy says where images, which is to say street tiles, may come from.
  "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'; img-src *; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** Another site can point its own name at 127.0.0.1, but it cannot make a browser send one of these. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export function routesOf(folder: string): Routes {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return new Map(files.map((name) => [`/${name.replaceAll(sep, "/")}`, () => readFileSync(join(folder, name))]));
}

/** Port 0 takes any free one. */
export async function servePage(routes: Routes, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => respond(routes, request, response));
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

async function respond(routes: Routes, { headers, method, url = "" }: IncomingMessage, response: ServerResponse) {
  const send = (status: number, body: string | Uint8Array, type = TYPES[".txt"]) =>
    response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
  if (!LOOPBACK_HOST.test(headers.host ?? "")) return send(403, "Open this page as 127.0.0.1 or localhost.\n");
  if (method !== "GET" && method !== "HEAD") {
    response.setHeader("Allow", "GET, HEAD");
    return send(405, "This server only hands out the page.\n");
  }
  const path = url.split("?")[0].replace(/\/$/, "/index.html");
  const content = routes.get(path);
  if (!content) return send(404, "There is no such page.\n");
  try {
    return send(200, await content(), TYPES[extname(path)] ?? "application/octet-stream");
  } catch {
    return send(404, "The file can no longer be read.\n");
  }
}
