import { ByteBuffer } from '../label/bytes.js';
import { quote } from '../label/visible.js';
import { LONGEST_TIMER, pastLimit, type RequestLimits } from './limits.js';
import { Refusal } from './refusal.js';

/** A form's boundaries and a foreign coding would both print, as nonsense. */
function decoded(request: Request): ReadableStream<Uint8Array> | undefined {
  if (/^multipart\//i.test(request.headers.get('content-type') ?? '')) {
    const message = 'Send the job itself as the body, not in a form: with curl, --data-binary @job.pcl.';
    throw new Refusal('unsupported-body', message);
  }
  const coding = request.headers.get('content-encoding')?.toLowerCase() ?? 'identity';
  if (coding === 'identity') return request.body ?? undefined;
  if (coding === 'gzip') return request.body?.pipeThrough(new DecompressionStream('gzip'));
  throw new Refusal('unsupported-body', `Content-Encoding must be gzip or absent, not ${quote(coding)}.`);
}

/** The whole job, so that a slow client holds no printer. */
export async function readBody(request: Request, limits: RequestLimits): Promise<Uint8Array> {
  if (Number(request.headers.get('content-length')) > limits.bodyBytes) throw pastLimit(limits, 'bodyBytes');
  const reader = decoded(request)?.getReader();
  if (!reader) return new Uint8Array();
  const body = new ByteBuffer();
  let refusal: Refusal | undefined;
  const stop = (limit: keyof RequestLimits): void => {
    refusal = pastLimit(limits, limit);
    reader.cancel().catch(() => undefined);
  };
  const timer = setTimeout(() => stop('bodyMilliseconds'), Math.min(limits.bodyMilliseconds, LONGEST_TIMER));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (body.length + next.value.length > limits.bodyBytes) stop('bodyBytes');
      else body.append(next.value);
    }
  } catch {
    refusal ??= new Refusal('bad-body', 'The body broke off, or does not match its Content-Encoding. Send it again.');
  } finally {
    clearTimeout(timer);
  }
  if (refusal) throw refusal;
  return body.bytes.subarray(0, body.length);
}
