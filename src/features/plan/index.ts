import { v7 as uuid } from 'uuid';
import { weekKey } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { asker, playerKey, remember, todayOf } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import type { MatchKind } from '../../engine/match/kind.js';
import { loadOwn, saveAction, show } from '../../engine/match/life.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { namesBoard, PLAIN_BOARD_OPTIONS, parseKnownBoard } from '../../engine/parsing/board.js';
import { normalizeLine } from '../../engine/parsing/normalize.js';
import type { Audience } from '../../engine/request.js';
import { wholeField } from '../../engine/route.js';
import { findVisibleGame } from '../../game/kind.js';
import { lastEnded } from '../../game/queries.js';
import { type Board, boardLine, isPlain, twistsOf } from '../../rules/board.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import { canPlan, PLAN_LIMITS } from '../../solver/routes.js';
import { boardSize } from '../../ui/board.js';
import { Refusal } from '../../words/refusal.js';
import { listed, t } from '../../words/words.js';
import { type PlanView, planCard, planJson } from './cards.js';
import { afterPress, changed } from './changes.js';
import { findPlan, isWeekBoard, mixOf, type Plan, planStore, weekBoard } from './plan.js';
import { rankOf } from './table.js';
import { planTitles } from './week.js';

const WEEK: CommandLine = { name: 'plan' };

const plans: MatchKind<Plan, PlanView> = {
  name: 'plan',
  title: t('plan.name'),
  begin: WEEK,
  store: planStore,
  isOver: () => false,
  partOf: ({ request }, { userId, board, lastAction }) =>
    userId === request.player.id ? { board, stage: { name: 'over' }, lastAction } : undefined,
  withAction: (plan, _, lastAction) => ({ ...plan, lastAction }),
  resigned: (_, plan) => plan,
  viewFor({ id, userId, board, value, ...own }, readerId) {
    const { routes, draft, best } = readerId === userId ? own : { routes: [], draft: EMPTY_DRAFT, best: undefined };
    return { id, board, value, routes, draft, best, mix: mixOf({ board, value, routes }) };
  },
  async card(view, context) {
    const { board, best } = view;
    return planCard(view, {
      isWeek: await isWeekBoard(context, board),
      rank: best && (await rankOf(context, boardLine(board), best)),
    });
  },
  json: (view) => ({ plan: planJson(view) }),
  audience: () => 'private',
};

/** The sender's. A new one is stored by its first save. */
async function planOn(context: Context, board: Board): Promise<Plan> {
  if (!isPlain(board)) throw new Refusal(t('plan.twisted', { twists: listed(twistsOf(board)) }));
  if (!canPlan(board)) throw new Refusal(t('plan.too-large', { size: boardSize(board), boxes: PLAN_LIMITS.boxes }));
  const stored = await findPlan(context, { ...playerKey(context), board: boardLine(board) });
  if (stored) return stored;
  const { value } = await context.solver.solve(board, asker(context));
  await remember(context);
  return {
    ...playerKey(context),
    id: uuid(),
    lastAction: '',
    version: 0,
    board,
    value,
    routes: [],
    draft: EMPTY_DRAFT,
  };
}

/** Bare numbers are a board's costs, unless they could as well be a route for the plan that is open. */
async function checkNoRoute(context: Context, { costs }: Board): Promise<void> {
  const { input } = context.request;
  const isBare =
    input.kind === 'typed' &&
    /^\S+ [\d, ]+$/.test(normalizeLine(input.text)) &&
    !Object.keys(input.options ?? {}).length;
  const open = isBare && (await findPlan(context, playerKey(context)));
  if (!open || `${open.board.costs}` === `${costs}` || costs.some((number) => number > open.board.costs.length)) return;
  throw new Refusal(t('plan.route-or-costs', { list: costs.join() }), {
    name: 'plan',
    options: { route: costs.join() },
  });
}

async function planMeant(context: Context, args: Arguments): Promise<Plan> {
  if (namesBoard(args)) {
    const board = parseKnownBoard(args);
    await checkNoRoute(context, board);
    return planOn(context, board);
  }
  if (args.which === 'last') {
    const [game] = await lastEnded(context, playerKey(context), 1);
    if (!game) throw new Refusal(t('plan.no-game'), WEEK);
    return planOn(context, game.setup.board);
  }
  const latest = (args.route ?? args.drop ?? args.which) && (await findPlan(context, playerKey(context)));
  return latest || planOn(context, weekBoard(await todayOf(context)));
}

async function saveAndShow(context: Context, plan: Plan, to?: Audience): Promise<Answer> {
  const counts = plan.best && plan.draft.boxes.length === 0 && (await isWeekBoard(context, plan.board));
  const week = counts ? weekKey((await todayOf(context)).day) : undefined;
  return show(context, plans, await saveAction(context, plans, { ...plan, week }), to);
}

const command: Command = {
  name: 'plan',
  description: t('plan.about'),
  options: [
    ...PLAIN_BOARD_OPTIONS,
    { name: 'route', type: 'text', spans: 'numbers', aliases: ['add'], description: t('plan.option.route') },
    { name: 'drop', type: 'integer', aliases: ['remove'], description: t('plan.option.drop') },
    { name: 'which', type: 'text', choices: ['last', 'best'], description: t('plan.option.which') },
  ],
  audience: 'private',
  begins: true,
  aliases: ['plans'],
  rephrase: (line) => line.replace(/^(?=(?:route|drop)\b)/, 'plan '),
  help: [t('plan.help.1'), t('plan.help.2'), t('plan.help.3')],
  example: { name: 'plan', options: { k: 2, costs: '10,9,1,1' } },
  run: async (context, args) => saveAndShow(context, changed(await planMeant(context, args), args), 'private'),
  clicks: {
    // Its id carries the number of edits that it answers. A stale one only redraws its message.
    plan: {
      isSafeToRepeat: true,
      async run(context, [id, edits, step]) {
        const plan = await loadOwn(context, plans, id);
        if (wholeField(edits) !== plan.draft.edits) return show(context, plans, plan);
        return { ...(await saveAndShow(context, afterPress(plan, step))), isNextTurn: true };
      },
    },
    // On a game's result. Anyone who can see it may press it: the plan is their own.
    planfor: {
      begins: true,
      async run(context, [id]) {
        const game = await findVisibleGame(context, id);
        return saveAndShow(context, await planOn(context, game.setup.board), 'private');
      },
    },
  },
};

export const planning: Feature = {
  commands: [command],
  kinds: [plans],
  titles: planTitles,
  ways: [{ icon: '🗺️', name: plans.title, pitch: t('plan.pitch'), typed: WEEK }],
};
