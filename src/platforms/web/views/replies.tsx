// A page that is nothing but cards.

import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { z } from 'zod';
import type { Reply } from '../../../engine/request.js';
import type { Card } from '../../../ui/card.js';
import type { Visit } from '../site.js';
import { CardView } from './card.js';
import { type Page, type PageOptions, page } from './layout.js';

const gameSchema = z.object({
  status: z.literal('playing'),
  moves: z.array(z.number()),
  objection: z.undefined().optional(),
});

/** The eye sees which box has changed. */
export function echoOf({ data }: Reply): string | undefined {
  const box = gameSchema.safeParse(data?.game).data?.moves.at(-1);
  return box === undefined ? undefined : `You opened box ${box}.`;
}

function askedAddress({ req }: Visit): string {
  const { pathname, search } = new URL(req.url);
  return pathname + search;
}

interface ReplyOptions extends Pick<PageOptions, 'address'> {
  readonly back?: string;
  readonly refusedAs?: ContentfulStatusCode;
}

export function showCards(
  visit: Visit,
  cards: readonly Card[],
  options: ReplyOptions & Pick<PageOptions, 'status'> & { echo?: string } = {},
): Page {
  const { address, back, status, echo } = options;
  return page(visit, { title: cards[0].title, status, address }, [
    ...cards.map((card, at) => (
      <CardView
        card={card}
        from={address ?? askedAddress(visit)}
        isSecond={at > 0}
        echo={at === 0 ? echo : undefined}
      />
    )),
    back && (
      <a class="back" href={back}>
        Go back
      </a>
    ),
  ]);
}

/** The last message is the newest, and goes on top. */
export function showReply(visit: Visit, reply: Reply, options: ReplyOptions = {}): Page {
  const { outcome, messages, isTooFast } = reply;
  const status = outcome === 'done' ? 200 : outcome === 'failed' ? 503 : isTooFast ? 429 : (options.refusedAs ?? 400);
  const cards = messages.map(({ card }) => card).reverse();
  return showCards(visit, cards, { ...options, status, echo: cards.length === 1 ? echoOf(reply) : undefined });
}
