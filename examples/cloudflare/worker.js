// The HTTP API as a Cloudflare Worker.
import { createHandler } from 'pcl-label/http';

// All the requests in an isolate share its 128 MB.
const limits = { bodyBytes: 8 << 20, responseBytes: 16 << 20, labelDots: 40_000_000 };

export default { fetch: createHandler({ limits }) };
