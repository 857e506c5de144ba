import { within } from '../../common/clock.js';
import { asker, PATIENCE_MS, say } from '../../engine/context.js';
import type { Command, Context, Feature } from '../../engine/feature.js';
import { unfinished } from '../../engine/match/current.js';
import { kindNamed } from '../../engine/match/kind.js';
import { findClicked, ownPart } from '../../engine/match/life.js';
import { namesBoard, PRIVATE_OPTION } from '../../engine/parsing/board.js';
import { type Button, makeButtonId } from '../../ui/card.js';
import { t } from '../../words/words.js';
import { boardCommand, LOOKUP_OPTIONS, lookUpValue, parseLookup, parseSolvable, withFraction } from './lookup.js';
import { strategyCard } from './strategy-card.js';
import { quickValueCard, valueCard } from './value-card.js';

const FIXED_HELP = t('lookup.help.fixed');

async function openBoardButton(context: Context): Promise<Button | undefined> {
  const [own] =
    (await within(
      PATIENCE_MS,
      unfinished(context).catch(() => []),
    )) ?? [];
  const typed = own && boardCommand('value', own.board);
  return typed && { id: makeButtonId('valueof', own.kind.name, own.match.id), label: t('lookup.own-board'), typed };
}

const value: Command = {
  name: 'value',
  description: t('lookup.value.about'),
  options: [
    ...LOOKUP_OPTIONS,
    PRIVATE_OPTION,
    { name: 'detail', type: 'text', choices: ['why'], description: t('lookup.option.detail') },
  ],
  audience: 'public',
  isSafeToRepeat: true,
  needsChat: true,
  help: [t('lookup.value.help.1'), t('lookup.value.help.2'), t('lookup.value.help.3'), FIXED_HELP],
  example: { name: 'value', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const report = await lookUpValue(context.solver, parseLookup('value', args), asker(context));
    const shown = args.detail
      ? valueCard(report)
      : quickValueCard(report, context.publicUrl, namesBoard(args) ? undefined : await openBoardButton(context));
    // Only whoever pressed the button has asked for the explanation.
    return say(args.show || (args.detail && context.request.button) ? 'private' : 'public', shown, { ...report });
  },
  clicks: {
    valueof: {
      isSafeToRepeat: true,
      async run(context, [name, id]) {
        const kind = kindNamed(context, name);
        const { board } = ownPart(context, kind, await findClicked(context, kind, id));
        const report = await lookUpValue(context.solver, { board, order: 'adaptive' }, asker(context));
        return say('private', quickValueCard(report, context.publicUrl), { ...report });
      },
    },
  },
};

const strategy: Command = {
  name: 'strategy',
  description: t('lookup.strategy.about'),
  options: [...LOOKUP_OPTIONS, PRIVATE_OPTION],
  audience: 'public',
  isSafeToRepeat: true,
  needsChat: true,
  help: [t('lookup.strategy.help.1'), FIXED_HELP],
  example: { name: 'strategy', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseSolvable('strategy', args);
    const { report, outline } = await context.solver.strategy(board, order, asker(context));
    const explained = { report: await withFraction(context.solver, report, asker(context)), outline };
    return say(args.show ? 'private' : 'public', strategyCard(explained, context.publicUrl), { ...explained.report });
  },
};

export const lookups: Feature = { commands: [value, strategy] };
