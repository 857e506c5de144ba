import type { IncomingMessage, ServerResponse } from 'node:http';
import readRawBody from 'raw-body';

const MAX_BODY_BYTES = 512 * 1024;

export function refuse(response: ServerResponse, status: number): undefined {
  response.writeHead(status, { connection: 'close' }).end();
}

/** Undefined once it has refused a body that is too large or broken off. */
export async function readBody(request: IncomingMessage, response: ServerResponse): Promise<Buffer | undefined> {
  try {
    return await readRawBody(request, { limit: MAX_BODY_BYTES, length: request.headers['content-length'] });
  } catch (error) {
    return refuse(response, (error as readRawBody.RawBodyError).type === 'entity.too.large' ? 413 : 400);
  }
}
