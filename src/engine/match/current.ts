// Which match a typed command means: the one that its player last began, resumed or moved in.

import type { CommandLine } from '../../common/command-line.js';
import type { Match } from '../../store/matches.js';
import { Refusal } from '../../words/refusal.js';
import { type Phrase, t } from '../../words/words.js';
import { playerKey } from '../context.js';
import { type Context, listOf } from '../feature.js';
import { kindNamed, type MatchKind, type Part } from './kind.js';
import { ownPart } from './life.js';

/** A match of any kind, with the sender's part in it. */
export interface OwnMatch extends Part<Match> {
  readonly kind: MatchKind;
  readonly match: Match;
}

async function ownMatches(context: Context, query: 'unfinished' | 'cutShort', kinds: MatchKind[]): Promise<OwnMatch[]> {
  const found = await Promise.all(
    kinds.map(async ({ store }) => (await store[query]?.(context, playerKey(context))) ?? []),
  );
  return kinds.flatMap((kind, at) => found[at].map((match) => ({ kind, match, ...ownPart(context, kind, match) })));
}

function isDone({ stage }: OwnMatch): boolean {
  return stage.name === 'done';
}

/** What the player's matches of this kind have led to, the latest first. */
async function sequelsOf(context: Context, { sequel }: MatchKind): Promise<OwnMatch[]> {
  if (!sequel) return [];
  const matches = await sequel.unfinished(context, playerKey(context));
  return matches.map((match) => ({ kind: sequel.kind, match, ...ownPart(context, sequel.kind, match) }));
}

export function nothingUnfinished(kind?: string): Refusal {
  return new Refusal(t('match.none-open', { kind }), { name: 'start' });
}

/** The latest first, but those in which the player has done their part come last. */
export async function unfinished(context: Context, kindName?: string): Promise<OwnMatch[]> {
  const kinds = listOf(context, 'kinds').filter(({ name }) => name === (kindName ?? name));
  const sequels = kindName ? await sequelsOf(context, kindNamed(context, kindName)) : [];
  return [...(await ownMatches(context, 'unfinished', kinds)), ...sequels].sort(
    (one, other) => Number(isDone(one)) - Number(isDone(other)) || (one.lastAction < other.lastAction ? 1 : -1),
  );
}

/** A match that the player was in after `next`, and that a rival or the clock has ended. A lone game's news comes last. */
export async function endedSince(context: Context, next: OwnMatch): Promise<OwnMatch | undefined> {
  const ended = await ownMatches(context, 'cutShort', listOf(context, 'kinds').reverse());
  return ended.find(({ lastAction }) => lastAction > next.lastAction);
}

/** Refuses to pass a move on to an earlier match, which the player has not asked for. */
export async function checkStillMeant(context: Context, own: OwnMatch): Promise<void> {
  const ended = isDone(own) ? undefined : await endedSince(context, own);
  if (!ended) return;
  const cause = t('match.cut-short');
  throw new Refusal(cause, { name: 'resume' });
}

/** Refuses a move for a first half that ended before it came. `own` is the earlier match that would get it instead. */
export async function checkNotTooLate(context: Context, own?: OwnMatch): Promise<void> {
  for (const kind of listOf(context, 'kinds')) {
    const [next] = await sequelsOf(context, kind);
    const isUnbegun = next?.stage.name === 'searching' && next.stage.search.turns.length === 0;
    if (kind.sequel && isUnbegun && next.lastAction > (own?.lastAction ?? ''))
      throw new Refusal(kind.sequel.tooLate, { name: 'resume', subject: ['which', kind.name] });
  }
}

export async function currentMatch(context: Context): Promise<OwnMatch> {
  const [own] = await unfinished(context);
  if (!own) throw nothingUnfinished();
  await checkStillMeant(context, own);
  return own;
}

export function isOfKind<M extends Match>(own: OwnMatch, kind: MatchKind<M>): own is OwnMatch & { readonly match: M } {
  return own.kind === kind;
}

/** For a command that does not fit the current match. It shows the way back to a game, if one is open. */
export async function refusalBeside(context: Context, cause: Phrase, otherwise: CommandLine): Promise<Refusal> {
  const [game] = await unfinished(context, 'game');
  return new Refusal(cause, game ? { name: 'resume', subject: ['which', 'game'] } : otherwise);
}
