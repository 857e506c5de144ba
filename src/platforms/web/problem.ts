import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { Refusal } from '../../common/refusal.js';

/** A refusal with a status other than 400. */
export class Problem extends Refusal {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
  ) {
    super(message);
  }
}
