import { v7 as uuid } from 'uuid';
import { MINUTE_MS } from '../../common/calendar.js';
import { asker, parsePlayBoard, remember, settingsOf, solveForPlay } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import { schedulePost } from '../../engine/jobs.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { namesBoard } from '../../engine/parsing/board.js';
import { parseWhole } from '../../engine/parsing/numbers.js';
import { senderLanguage } from '../../engine/speaking.js';
import { parseLevel } from '../../game/puzzles.js';
import { drawRatedPuzzle } from '../../hiders/puzzles.js';
import type { Board } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';
import { boardOptions, boardSize } from '../../ui/board.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { drawContest, PUZZLES } from './contest.js';
import { close } from './entries.js';
import { createRound, type Round } from './round.js';

/** A race ends while Discord still lets the command's own answer be edited. */
export const USUAL_MINUTES = { race: 10, class: 90 };
const MAX_MINUTES = 7 * 24 * 60;
/** Over half of its puzzles trap the obvious rule, so a crowd spreads out. */
const RACE_LEVEL = 4;
/** The paper's example in which equalizing is not optimal. */
const CLASS_BOARD: Board = { costs: [10, 9, 1, 1], k: 2, look: 'multi', payoff: 'cost' };
/** The report lists the odds of each. */
const MAX_CLASS_HIDINGS = 500;

/** For each puzzle of a contest, if that comes to more than a race has. */
const MINUTES_A_PUZZLE = 3;

function contestFor(context: Context, args: Arguments): ReturnType<typeof drawContest> {
  const example = { name: 'round', options: { puzzles: PUZZLES.usual } };
  if (args.kind === 'class') throw new Refusal(t('round.class-has-no-puzzles'), example);
  if (namesBoard(args)) throw new Refusal(t('round.contest-has-no-board'), example);
  const count = args.puzzles
    ? parseWhole(args.puzzles, 1, PUZZLES.most, t('round.bad-puzzles', PUZZLES))
    : PUZZLES.usual;
  return drawContest(context, asker(context), count, args.level ? parseLevel(args.level) : undefined);
}

async function termsFor(
  context: Context,
  kind: Round['kind'],
  args: Arguments,
): Promise<Pick<Round, 'board' | 'odds' | 'value' | 'upper' | 'isPuzzle' | 'puzzles'>> {
  if (args.puzzles || args.level) return contestFor(context, args);
  const puzzle =
    kind === 'race' && !namesBoard(args) ? drawRatedPuzzle({ level: RACE_LEVEL }, context.random) : undefined;
  const board = puzzle?.board ?? (namesBoard(args) ? parsePlayBoard(context, args) : CLASS_BOARD);
  if (kind === 'class' && countHidings(board) > MAX_CLASS_HIDINGS) {
    const cause = t('round.too-many-hidings', { size: boardSize(board), most: MAX_CLASS_HIDINGS });
    throw new Refusal(cause, { name: 'round', options: { kind, ...boardOptions(CLASS_BOARD) } });
  }
  const { value, upper, hider } = await solveForPlay(context, 'round', board);
  return { board, value, upper, odds: puzzle?.odds ?? hider, isPuzzle: puzzle !== undefined };
}

/** The options that open another like it. A round of an earlier release has its start only in its id. */
export function optionsLike({
  id,
  kind,
  board,
  isPuzzle,
  deadline,
  minutes,
  puzzles,
  level,
}: Round): Record<string, string | number> {
  const openedAt = Number.parseInt(id.replace('-', '').slice(0, 12), 16);
  const length = minutes ?? Math.round((deadline - openedAt) / MINUTE_MS);
  return {
    kind,
    minutes: length >= 1 && length <= MAX_MINUTES ? length : USUAL_MINUTES[kind],
    ...(!isPuzzle && boardOptions(board)),
    ...(puzzles && { puzzles: puzzles.length }),
    ...(level && { level }),
  };
}

/** The `replaced` round is closed only once nothing can be refused. */
export async function openRound(context: Context, channel: string, args: Arguments, replaced?: Round): Promise<Round> {
  const { request, database, now } = context;
  if (request.isAlone) throw new Refusal(t('round.alone'), { name: 'play' });
  if ((await settingsOf(context)).removed.includes(request.player.id))
    throw new Refusal(t('round.host-removed'), { name: 'play' });
  const kind = args.kind === 'class' ? 'class' : 'race';
  const asked = args.minutes && parseWhole(args.minutes, 1, MAX_MINUTES, t('round.bad-length', { most: MAX_MINUTES }));
  const terms = await termsFor(context, kind, args);
  const minutes = asked || Math.max(USUAL_MINUTES[kind], MINUTES_A_PUZZLE * (terms.puzzles?.length ?? 0));
  const round: Round = {
    id: uuid(),
    scope: request.scope,
    channel,
    hostId: request.player.id,
    version: 0,
    kind,
    minutes,
    language: senderLanguage(context),
    status: kind === 'class' ? 'hiding' : 'searching',
    deadline: now + minutes * MINUTE_MS,
    ...terms,
    hostName: await remember(context),
  };
  if (replaced) await close(context, replaced);
  await database.transaction(async (transaction) => {
    await createRound(database, round, transaction);
    await schedulePost(transaction, request, { kind: 'round', subject: round.id, dueAt: round.deadline });
  });
  return round;
}
