import { EMPTY_DRAFT } from '../../rules/draft.js';
import type { SearchView } from '../../ui/search.js';
import { movesJson, searchPayoff, searchView } from '../../ui/search.js';
import type { Hideout } from './hideout.js';

export interface HideoutView extends Pick<Hideout, 'id' | 'status' | 'board' | 'value' | 'upper' | 'draft'> {
  readonly hunt?: NonNullable<Hideout['hunt']> & { readonly search: SearchView };
}

/** Only its player sees the balls, until the Searcher has found them. */
export function hideoutView(
  { id, status, board, value, upper, draft, hunt, userId }: Hideout,
  readerId?: string,
): HideoutView {
  return {
    ...{ id, status, board, value, upper, draft: readerId === userId ? draft : EMPTY_DRAFT },
    hunt: hunt && { ...hunt, search: searchView(board, hunt.hiding, hunt.moves, hunt.seed) },
  };
}

export function hideoutJson({ id, status, board, value, upper, hunt }: HideoutView): object {
  if (!hunt) return { id, status, board };
  const { hiding, expected, search } = hunt;
  return {
    id,
    status,
    board,
    result: { payoff: searchPayoff(search), value, upper, expected, hiding, moves: movesJson(search) },
  };
}
