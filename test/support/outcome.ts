import { createHash } from 'node:crypto';
import { print } from './jobs.js';

const digest = (bytes) => createHash('sha1').update(bytes).digest('hex');

export const dotsOf = ({ labels }) => labels.map((label) => `${label.copies} of ${digest(label.png())}`);

/** All that a job gives, in a form that is quick to compare. */
export async function outcome(job, options) {
  const result = await print(job, options);
  const { labels, diagnostics, replies } = result;
  return {
    dots: dotsOf(result),
    fields: labels.map(({ fields }) => fields),
    diagnostics,
    replies: replies.map(digest),
  };
}

/** Cuts a job into chunks of these sizes in turn. Each is the same memory, spoiled once it has been read. */
export function* chunked(job, sizes) {
  const chunk = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < job.length; turn++) {
    const part = job.subarray(at, (at += sizes[turn % sizes.length]));
    chunk.set(part);
    yield chunk.subarray(0, part.length);
    chunk.fill(0x1b);
  }
}
