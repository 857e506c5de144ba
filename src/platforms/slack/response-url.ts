import type { Message } from '../../commands/request.js';
import { reasonOf, SEND_TIMEOUT_MS, SendFailure, sendWithRetries } from '../retry.js';
import { slackForms } from './message.js';

const SPENT = /\b(?:used|expired)_url\b/;

/** A new message must say `replace_original: false`, or after a click it would overwrite the board. */
const ADDRESSES: Record<Message['to'], object> = {
  clicked: { replace_original: true },
  public: { response_type: 'in_channel', replace_original: false },
  private: { response_type: 'ephemeral', replace_original: false },
};

/** Bolt's `respond` has no timeout, and does not pass on Retry-After. */
async function post(url: string, body: object): Promise<void> {
  let response: Response;
  let answer: string;
  try {
    response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
      redirect: 'error',
      signal: AbortSignal.timeout(SEND_TIMEOUT_MS),
    });
    answer = await response.text();
  } catch (error) {
    throw new SendFailure('passing', reasonOf(error));
  }
  if (response.ok && !/"ok"\s*:\s*false/.test(answer)) return;
  const { status, headers } = response;
  if (SPENT.test(answer)) throw new SendFailure('final', 'the response URL is spent');
  if (status !== 429 && status < 500) throw new SendFailure('content', `HTTP ${status}`);
  const kind = answer.includes('invalid_blocks') ? 'content' : 'passing';
  throw new SendFailure(kind, `HTTP ${status}`, 1000 * (Number(headers.get('retry-after')) || 0));
}

/** A response URL works in any conversation, whether or not the bot is a member. */
export function respond(url: string, { to, card }: Message, command: string): Promise<void> {
  return sendWithRetries(slackForms(card, command), (form) =>
    post(url, { ...form, ...ADDRESSES[to], delete_original: false, mrkdwn: false, unfurl_links: false }),
  );
}
