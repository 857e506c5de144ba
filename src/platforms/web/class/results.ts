import { LRUCache } from 'lru-cache';
import { resultsCard } from '../../../features/round/result-cards.js';
import type { Round } from '../../../features/round/round.js';
import { type RoundView, roundView } from '../../../features/round/view.js';
import type { Card } from '../../../ui/card.js';
import type { Visit } from '../site.js';
import { withButtons } from '../views/card.js';

/** The whole class asks in the same moment, and a view reads every game. Soon after, it shows who has deleted their data. */
const lately = new LRUCache<string, RoundView>({ max: 20, ttl: 2000, ttlAutopurge: true });

/** For a closed round. Without “New round”: here only the teacher opens one. */
export async function resultsOf({ var: { site, guest } }: Visit, round: Round): Promise<Card> {
  const view = lately.get(round.id) ?? (await roundView(site.services, round));
  lately.set(round.id, view, { noUpdateTTL: true });
  return withButtons(resultsCard(view, guest?.id), ({ typed }) => typed.name !== 'round');
}
