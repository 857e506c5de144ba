import { resultsCard } from '../../../features/round/result-cards.js';
import type { Round } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import type { Card } from '../../../ui/card.js';
import type { Visit } from '../site.js';
import { withButtons } from '../views/card.js';

/** For a closed round. Without “New round”: here only the teacher opens one. */
export async function resultsOf({ var: { site, guest } }: Visit, round: Round): Promise<Card> {
  const view = await roundView(site.services, round);
  return withButtons(resultsCard(view, guest?.id), ({ typed }) => typed.name !== 'round');
}
