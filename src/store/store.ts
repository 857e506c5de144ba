import type { Database } from './database.js';
import { createDuels, type Duels } from './duels.js';
import { createGames, type Games } from './games.js';
import { createHideouts, type Hideouts } from './hideouts.js';
import { createPlayers, type Players } from './players.js';
import { createReceipts, type Receipts } from './receipts.js';
import { createStandings, type Standings } from './standings.js';

export interface Store {
  readonly players: Players;
  readonly games: Games;
  readonly hideouts: Hideouts;
  readonly duels: Duels;
  readonly standings: Standings;
  readonly receipts: Receipts;
}

export function createStore(database: Database): Store {
  return {
    players: createPlayers(database),
    games: createGames(database),
    hideouts: createHideouts(database),
    duels: createDuels(database),
    standings: createStandings(database),
    receipts: createReceipts(database),
  };
}
