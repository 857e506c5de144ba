// All that the web's pages may know of rounds. Whatever a player does still goes through the engine.

import type { Services } from '../../engine/feature.js';
import { findGame } from '../../game/queries.js';
import type { PlayerKey } from '../../store/players.js';
import { roundCsv } from './csv.js';
import { loadRound, setRemoved } from './entries.js';
import { optionsLike } from './opening.js';
import { partOf } from './playing.js';
import { SHORT_ID } from './results.js';
import { findRounds, latestHosted, numberOf, type Round, roundStatus } from './round.js';
import { namesIn, seatIn } from './seats.js';
import { outlineOf, type RoundOutline, type RoundView, roundView } from './view.js';

export { LEVEL_OPTION } from '../../game/puzzles.js';
export { countWords, JOIN_LABEL, nextButton, roundButton, roundIntro, roundTitle } from './cards.js';
export { PUZZLES } from './contest.js';
export { contestTable } from './contestants.js';
export { USUAL_MINUTES } from './opening.js';
export { resultsCard } from './results.js';
export { MAX_PLAYERS } from './seats.js';

export interface RoundFace extends RoundOutline {
  readonly channel: string;
  /** Later for each step, and for each round in the channel. */
  readonly step: string;
  readonly closedAt?: number;
  readonly shortId: string;
  /** Those that open another like it. */
  readonly options: Readonly<Record<string, string | number>>;
  isHost(userId?: string): boolean;
  view(): Promise<RoundView>;
  /** In its channel, from 1. */
  number(): Promise<number>;
  /** The newest first. */
  earlier(most: number): Promise<RoundFace[]>;
  /** The player's name in it, and the match that a page should show them. */
  playerIn(userId: string): Promise<{ name: string; match(): ReturnType<typeof partOf> } | undefined>;
  names(skip: number, take: number): ReturnType<typeof namesIn>;
  setRemoved(seatId: string, isRemoved: boolean): Promise<void>;
  csv(form: { decimalComma: boolean }): Promise<string>;
}

function faceOf(services: Services, round: Round): RoundFace {
  const { id, scope, channel, status, hostId, outcome } = round;
  return {
    ...outlineOf(round),
    channel,
    // Ids sort by time.
    step: `${id} ${roundStatus.options.indexOf(status)}`,
    closedAt: outcome?.at,
    shortId: id.slice(-SHORT_ID),
    options: optionsLike(round),
    isHost: (userId) => userId !== undefined && userId === hostId,
    view: () => roundView(services, round),
    number: () => numberOf(services, round),
    earlier: async (most) =>
      (await findRounds(services, { scope, channel, id: { lt: id } }, most)).map((each) => faceOf(services, each)),
    async playerIn(userId) {
      const seat = await seatIn(services, round, userId);
      return seat && { name: seat.name, match: () => partOf(services, seat) };
    },
    names: (skip, take) => namesIn(services, round, skip, take),
    setRemoved: (seatId, isRemoved) => setRemoved(services, round, seatId, isRemoved),
    csv: (form) => roundCsv(services, round, form),
  };
}

/** The newest such round, closed if its time has run out. */
export async function lookAtRound(
  services: Services,
  where: { scope: string; channel?: string; id?: string },
): Promise<RoundFace | undefined> {
  const round = await loadRound({ ...services, now: services.clock() }, where);
  return round && faceOf(services, round);
}

export async function roundOfGame(services: Services, scope: string, gameId: string): Promise<RoundFace | undefined> {
  const id = (await findGame(services, { id: gameId }))?.event;
  return id ? lookAtRound(services, { scope, id }) : undefined;
}

export async function roundsHostedBy(services: Services, host: PlayerKey, most: number): Promise<RoundFace[]> {
  return (await latestHosted(services, host, most)).map((round) => faceOf(services, round));
}
