import type { Clock } from '../../common/clock.js';
import type { Message } from '../../engine/request.js';
import { SEND_TIMEOUT_MS, sendWithRetries } from '../delivery/retry.js';
import { SendFailure, statusFailure } from '../failure.js';
import type { Network } from '../network.js';
import { slackForms } from './message.js';

const SPENT = /\b(?:used|expired)_url\b/;

/** A new message must say `replace_original: false`, or after a click it would overwrite the board. */
const ADDRESSES: Record<Message['to'], object> = {
  clicked: { replace_original: true },
  public: { response_type: 'in_channel', replace_original: false },
  private: { response_type: 'ephemeral', replace_original: false },
};

export interface Sending {
  readonly network: Network;
  readonly clock: Clock;
}

/** Bolt's `respond` has no timeout, and does not pass on Retry-After. */
async function post(network: Network, url: string, body: object, signal: AbortSignal): Promise<void> {
  const response = await network.fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
    signal,
  });
  const answer = await response.text().catch(() => '');
  if (response.ok && !/"ok"\s*:\s*false/.test(answer)) return;
  const { status, headers } = response;
  if (SPENT.test(answer)) throw new SendFailure('final', 'the response URL is spent');
  const isRefusal = (status !== 429 && status < 500) || answer.includes('invalid_blocks');
  throw isRefusal ? new SendFailure('content', `HTTP ${status}`) : statusFailure(status, headers.get('retry-after'));
}

/** A response URL works in any conversation, whether or not the bot is a member. */
export function respond(
  { network, clock }: Sending,
  url: string,
  { to, card }: Message,
  command: string,
): Promise<void> {
  return sendWithRetries(clock, to === 'clicked' ? 'edit' : 'post', slackForms(card, command), (form) => {
    const body = { ...form, ...ADDRESSES[to], delete_original: false, mrkdwn: false, unfurl_links: false };
    return clock.limit(SEND_TIMEOUT_MS, (signal) => post(network, url, body, signal));
  });
}
