import type { CommandLine } from '../../common/command-line.js';
import { range, tieKey } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { ballBoxes } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { looksPerBox, looksThatMatter, type Mix, type Route, wholeRoute } from '../../solver/routes.js';
import { SAME_AS_VALUE } from '../../solver/solution.js';
import { boardOptions, boxLabel, briefRules, plainBoard } from '../../ui/board.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  commandButton,
  ifIdFits,
  makeButtonId,
  type TableBlock,
  text,
  typingNote,
} from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { addingUp, amount, chance, rounded } from '../../words/figures.js';
import { type Maybe, sentences, t, type Words } from '../../words/words.js';
import { MAX_ROUTES, type Plan } from './plan.js';

const MOST_BARS = 20;

export const WEEK_TABLE: CommandLine = { name: 'leaderboard', subject: ['board', 'plan'] };

export interface PlanView extends Pick<Plan, 'id' | 'board' | 'value' | 'routes' | 'draft' | 'best'> {
  readonly mix?: Mix;
}

/** What the card says of the plan among the others. */
interface Setting {
  readonly isWeek: boolean;
  readonly rank?: number;
}

export function routeText(route: Route): string {
  return route.map((box) => box + 1).join();
}

export function routeExample({ costs }: Board, mix?: Mix): CommandLine {
  return { name: 'plan', options: { route: routeText(mix ? ballBoxes(mix.weakest) : range(costs.length).reverse()) } };
}

/** “2+3”, or “1+1” for two balls in box 1. */
function hidingText(hiding: Hiding): string {
  return routeText(ballBoxes(hiding)).replaceAll(',', '+');
}

function barsOf({ board, value }: PlanView, { payoffs }: Mix): Chart {
  const isCut = payoffs.length > MOST_BARS;
  const shown = isCut ? payoffs.toSorted((one, other) => other.payoff - one.payoff).slice(0, MOST_BARS) : payoffs;
  return {
    kind: 'bar',
    title: isCut ? t('plan.bars-cut', { shown: MOST_BARS, count: payoffs.length }) : t('plan.bars', board),
    alt: t('plan.bars.alt', { value: amount(value) }),
    series: t('plan.average'),
    axis: t('plan.bars.axis'),
    isPlain: true,
    isLive: true,
    points: shown.map(({ hiding, payoff }) => ({
      label: hidingText(hiding),
      value: rounded(payoff),
      marked: rounded(payoff) > rounded(value),
    })),
    reference: { label: t('common.value'), value: rounded(value) },
  };
}

export function routesTable(
  { board, routes }: Pick<Plan, 'board' | 'routes'>,
  { odds }: Mix,
  standing?: Maybe<Words>,
): TableBlock {
  const shares = addingUp(odds, 1, 2);
  const isAnyShort = routes.some(({ length }) => length < looksThatMatter(board));
  return {
    kind: 'table',
    head: ['#', t('plan.route'), t('plan.odds')],
    wordsAt: 1,
    rows: routes.map((route, at) => ({
      cells: [at + 1, routeText(wholeRoute(board, route)), chance(shares[at] || (odds[at] > 1e-9 ? 1e-9 : 0))],
    })),
    legend: sentences(isAnyShort && t('plan.short'), standing),
  };
}

function stepButton({ id, draft, board }: PlanView, step: string | number, label: Words, typed?: CommandLine): Button {
  return { id: makeButtonId('plan', id, draft.edits, step), label, typed: typed ?? routeExample(board) };
}

/** The boxes, which add to the new route while there is room for one. */
function writingBlocks(plan: PlanView): Block[] {
  const { board, draft, routes } = plan;
  if (routes.length === MAX_ROUTES) return [plainBoard(board)];
  const disabled = draft.boxes.length === 0;
  const boxButtons = board.costs.map((cost, box) => ({
    ...stepButton(plan, box, boxLabel(box, cost, 0)),
    disabled: draft.boxes.filter((each) => each === box).length === looksPerBox(board),
  }));
  return [
    { ...plainBoard(board), buttons: boxButtons },
    text(!disabled && t('plan.draft', { route: { code: routeText(draft.boxes) } })),
    buttons(
      { ...stepButton(plan, 'add', t('plan.add')), style: 'primary', disabled },
      { ...stepButton(plan, 'undo', t('board.undo')), disabled },
    ),
  ];
}

function advice({ board, value, routes, mix }: PlanView): Maybe<Words>[] {
  if (!mix)
    return [
      sentences(t('plan.task', board), ...briefRules(board)),
      t('plan.intro', { most: MAX_ROUTES, value: amount(value) }),
      looksPerBox(board) > 1 && t('plan.intro.again'),
    ];
  if (mix.guarantee <= value * (1 + SAME_AS_VALUE)) return [t('plan.optimal')];
  // As code, since “1,4” is a number where decimals have commas.
  const values = { hiding: hidingText(mix.weakest), start: { code: routeText(ballBoxes(mix.weakest)) }, k: board.k };
  return [routes.length < MAX_ROUTES ? t('plan.cover', values) : t('plan.swap', values)];
}

export function planCard(plan: PlanView, { isWeek, rank }: Setting): Card {
  const { board, value, routes, best, mix } = plan;
  const isBelowBest = best !== undefined && (!mix || tieKey(mix.guarantee) > tieKey(best.guarantee));
  const task = mix ? t('plan.guarantee', { guarantee: amount(mix.guarantee), value: amount(value) }) : t('plan.title');
  const table = isWeek ? WEEK_TABLE : { name: 'leaderboard', options: boardOptions(board) };
  return card(isWeek ? t('common.headed', { first: t('standings.period.week'), rest: task }) : task, [
    text(sentences(...(mix ? briefRules(board) : [])), ...advice(plan)),
    ...writingBlocks(plan),
    mix && { kind: 'chart', chart: barsOf(plan, mix) },
    mix && routesTable(plan, mix, best && rank !== undefined && t('plan.rank', { best: amount(best.guarantee), rank })),
    buttons(
      ...routes.map((_, at) =>
        stepButton(plan, `drop${at + 1}`, t('plan.drop', { number: at + 1 }), {
          name: 'plan',
          options: { drop: at + 1 },
        }),
      ),
      isBelowBest && stepButton(plan, 'best', t('plan.back-to-best'), { name: 'plan', subject: ['which', 'best'] }),
      ifIdFits(commandButton(t('plan.leaderboard'), table)),
    ),
    routes.length < MAX_ROUTES && typingNote(t('plan.type', { command: { command: routeExample(board, mix) } })),
  ]);
}

export function planJson({ id, board, value, routes, best, mix }: PlanView): object {
  return {
    id,
    board,
    value,
    guarantee: mix?.guarantee ?? null,
    best: best?.guarantee ?? null,
    routes: routes.map((route, at) => ({ boxes: route.map((box) => box + 1), probability: mix?.odds[at] })),
    payoffs: mix?.payoffs ?? [],
  };
}
