import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

/** Chromium's path, or undefined after saying what is skipped. CHROMIUM names one that is not `chromium` on the PATH. */
export const findChromium = (neededFor) => findProgram(process.env.CHROMIUM ?? 'chromium', neededFor);

/** A headless browser that can reach nothing but this machine. */
export const launchChromium = (executablePath) =>
  chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * Serves a folder on loopback, with `extra` files by path, such as `{ '/page.html': '<p>' }`. `url` ends in a slash,
 * and `served` lists the `{ path, body }` of each file sent.
 */
export async function serveFolder(folder, extra = {}) {
  const served = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const body = extra[path] ?? (await readFile(join(folder, path)).catch(() => undefined));
    if (body === undefined) return response.writeHead(404).end();
    served.push({ path, body });
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, served, close };
}
