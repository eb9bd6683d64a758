/** A thread of `serve` that answers requests to the HTTP API, one at a time. */
import { parentPort, workerData } from 'node:worker_threads';
import { createHandler } from '../../http/handler.js';
import { optionsOf, type PortableOptions } from '../cli/printer-flags.js';
import type { Answer, Question } from '../serve/web/api-threads.js';

const parent = parentPort!;
const options = workerData as PortableOptions;
const handle = createHandler({ ...optionsOf(options), preload: options.preload });

async function answer({ url, ...init }: Question): Promise<void> {
  const response = await handle(new Request(url, init));
  const body = new Uint8Array(await response.arrayBuffer());
  const whole: Answer = { status: response.status, headers: Object.fromEntries(response.headers), body };
  parent.postMessage(whole, [body.buffer]);
}

parent.on('message', (question: Question) => void answer(question));
