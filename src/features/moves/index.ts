// The commands that act on whichever match the player is in.

import { say } from '../../engine/context.js';
import type { ClickHandler, Command, Feature } from '../../engine/feature.js';
import { currentMatch, endedSince, nothingUnfinished, unfinished } from '../../engine/match/current.js';
import { kindNamed, type MatchKind } from '../../engine/match/kind.js';
import { announce, loadOwn, show, takeUp } from '../../engine/match/life.js';
import { openBox, openClick, resignClick, resignMatch } from '../../engine/match/turns.js';
import { parseNumber } from '../../engine/parsing/numbers.js';
import { games } from '../../game/kind.js';
import { makeButtonId } from '../../ui/card.js';
import { questionCard } from '../../ui/notices.js';
import { playOnButton, resignButton } from '../../ui/search.js';
import { Refusal } from '../../words/refusal.js';
import { listed, t } from '../../words/words.js';
import { OPEN_GAMES_CLICKS } from './open-games.js';

const open: Command = {
  name: 'open',
  description: t('moves.open.about'),
  options: [{ name: 'box', type: 'integer', required: true, description: t('moves.open.option.box') }],
  subject: 'box',
  audience: 'private',
  help: [t('moves.open.help.1')],
  rephrase: (line) => line.replace(/^(?:open )?(?:box ?)?#?(?=\d[\d .,]*$)/, 'open '),
  example: { name: 'open', subject: ['box', '1'] },
  async run(context, args) {
    if (args.box === undefined) throw new Refusal(t('moves.no-box'));
    const box = parseNumber(args.box.replace(/^#/, '')) - 1;
    const { kind, match } = await currentMatch(context);
    return openBox(context, kind, match, box);
  },
  clicks: { open: openClick(games) },
};

const askResign: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [name, id]) {
    const kind = kindNamed(context, name);
    const match = await loadOwn(context, kind, id);
    if (kind.isOver(match) || !kind.resigning) return show(context, kind, match);
    const yes = { ...resignButton(name, id), id: makeButtonId(kind === games ? 'resign' : `${name}resign`, id) };
    return say('clicked', questionCard(t('moves.resign.question'), kind.resigning(match), yes, playOnButton(name, id)));
  },
};

const resign: Command = {
  name: 'resign',
  description: t('moves.resign.about'),
  options: [],
  audience: 'private',
  help: [t('moves.resign.help.1')],
  rephrase: (line) => (line === 'give up' ? 'resign' : line),
  example: { name: 'resign' },
  async run(context) {
    const { kind, match, stage } = await currentMatch(context);
    if (stage.name !== 'done') return resignMatch(context, kind, match);
    throw new Refusal(t('moves.already-done'), { name: 'resume' });
  },
  clicks: { resign: resignClick(games), askresign: askResign },
};

const resume = (choices: readonly string[]): Command => ({
  name: 'resume',
  description: t('moves.resume.about'),
  options: [
    {
      name: 'which',
      type: 'text',
      choices,
      synonyms: { duels: 'duel' },
      description: t('moves.resume.option.which', { kinds: listed(choices, 'or') }),
    },
  ],
  audience: 'private',
  isSafeToRepeat: true,
  help: [t('moves.resume.help.1'), t('moves.resume.help.2')],
  example: { name: 'resume' },
  clicks: OPEN_GAMES_CLICKS,
  async run(context, { which }) {
    const matches = await unfinished(context, which);
    const own =
      (which && matches.find(({ stage }) => stage.name === 'hiding' || stage.name === 'searching')) || matches[0];
    if (!own) throw nothingUnfinished(which);
    const ended = await endedSince(context, own);
    const news = ended ? (await show(context, ended.kind, ended.match, 'private')).messages : [];
    const shown = await announce(context, own.kind, own.match, await takeUp(context, own.kind, own.match));
    return { ...shown, messages: [...news, ...shown.messages] };
  },
});

/** `others` are the kinds of match besides the game. */
export function moves(others: readonly MatchKind[]): Feature {
  return { commands: [open, resume([games.name, ...others.map(({ name }) => name).sort()]), resign], kinds: [games] };
}
