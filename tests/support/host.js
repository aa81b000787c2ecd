// A plain static host at the end of a slow line. It gzips, and answers 304 for what has not changed.
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { TYPES } from "./site.js";

/** In bytes: about ten packets. */
const PIECE = 16000;
/** In milliseconds. Timers fire late, and a line that has fallen behind by less catches up. */
const SLACK = 10;

/** One line that all connections share, the service worker's too. */
class Line {
  #bytesPerMillisecond;
  #freeAt = 0;

  constructor(bitsPerSecond) {
    this.#bytesPerMillisecond = bitsPerSecond / 8000;
  }

  /** Ends `reply` with `body`, each piece when it would have arrived. */
  async send(reply, body) {
    this.#freeAt = Math.max(this.#freeAt, performance.now());
    for (let sent = 0; sent < body.length && !reply.destroyed; sent += PIECE) {
      const piece = body.subarray(sent, sent + PIECE);
      const start = Math.max(this.#freeAt, performance.now() - SLACK);
      this.#freeAt = start + piece.length / this.#bytesPerMillisecond;
      const wait = this.#freeAt - performance.now();
      if (wait >= 1) await sleep(wait);
      reply.write(piece);
    }
    reply.end();
  }
}

/** A file as the host sends it. Only the types that it knows are compressed. */
function prepared(folder, name) {
  const bytes = readFileSync(join(folder, name));
  const type = TYPES[extname(name)];
  const headers = { etag: `"${name}"`, "cache-control": "no-cache" };
  if (type === undefined) return { body: bytes, headers };
  const packing = { "content-type": type, "content-encoding": "gzip" };
  return { body: gzipSync(bytes), headers: { ...headers, ...packing } };
}

/**
 * Serves `folder` on loopback, and gives its `url` and a function to `close` it.
 * `sent` lists each file that has gone down the line.
 */
export async function host(folder, bitsPerSecond) {
  const entry = (name) => [name, prepared(folder, name)];
  const files = new Map(readdirSync(folder).map(entry));
  const line = new Line(bitsPerSecond);
  const sent = [];
  const server = createServer((request, reply) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(1) || "index.html";
    const file = files.get(name);
    if (file === undefined) {
      reply.writeHead(404).end();
    } else if (request.headers["if-none-match"] === file.headers.etag) {
      reply.writeHead(304).end();
    } else {
      sent.push(name);
      const length = { "content-length": file.body.length };
      line.send(
        reply.writeHead(200, { ...file.headers, ...length }),
        file.body,
      );
    }
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}/`, close, sent };
}
