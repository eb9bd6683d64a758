// The HTTP API on AWS Lambda, behind an HTTP API, a REST API or a function URL.
import { createHandler } from 'pcl-label/http';

// Lambda carries at most 6 MB back, and base64 adds a third.
const handle = createHandler({ limits: { responseBytes: 4_500_000 } });

/** The method, path and query of an event in payload format 2.0, or else 1.0. */
function targetOf(event) {
  if (event.version === '2.0') {
    const { stage, http } = event.requestContext;
    const staged = event.rawPath.startsWith(`/${stage}/`);
    return [http.method, staged ? event.rawPath.slice(stage.length + 1) : event.rawPath, event.rawQueryString];
  }
  const lists = Object.entries(event.multiValueQueryStringParameters ?? event.queryStringParameters ?? {});
  const pairs = lists.flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  return [event.httpMethod, event.path, new URLSearchParams(pairs).toString()];
}

function answer(event) {
  // The gateway took the job for UTF-8 text, and its other bytes are gone.
  if (!event.isBase64Encoded && event.body?.includes('\ufffd')) {
    const message =
      'The gateway damaged the job. Send it as application/octet-stream, and make that a binary media type.';
    return Response.json({ error: 'unsupported-body', message }, { status: 415 });
  }
  const [method, path, query] = targetOf(event);
  const hasBody = event.body && method !== 'GET' && method !== 'HEAD';
  const body = hasBody ? Buffer.from(event.body, event.isBase64Encoded ? 'base64' : 'utf8') : undefined;
  return handle(
    new Request(`https://lambda.invalid${path}?${query ?? ''}`, { method, headers: event.headers ?? {}, body }),
  );
}

export async function handler(event) {
  const response = await answer(event);
  const isBase64Encoded = response.headers.get('content-type') !== 'application/json';
  return {
    statusCode: response.status,
    headers: Object.fromEntries(response.headers),
    body: Buffer.from(await response.arrayBuffer()).toString(isBase64Encoded ? 'base64' : 'utf8'),
    isBase64Encoded,
  };
}
