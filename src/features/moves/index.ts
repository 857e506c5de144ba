// The commands that act on whichever match the player is in.

import { Refusal } from '../../common/refusal.js';
import type { Command, Feature } from '../../engine/feature.js';
import { currentMatch, endedSince, nothingUnfinished, unfinished } from '../../engine/match/current.js';
import type { MatchKind } from '../../engine/match/kind.js';
import { announce, show, takeUp } from '../../engine/match/life.js';
import { openBox, openButton, resignButton, resignMatch } from '../../engine/match/turns.js';
import { parseNumber } from '../../engine/parsing/numbers.js';
import { games } from '../../game/kind.js';
import { listed } from '../../ui/format.js';
import { OPEN_GAMES_CLICKS } from './open-games.js';

const open: Command = {
  name: 'open',
  description: 'Open a box in the game that you are in',
  options: [{ name: 'box', type: 'integer', required: true, description: 'The number of the box' }],
  subject: 'box',
  audience: 'private',
  help: ['The same as pressing that box’s button. In a duel, only you see it.'],
  example: { name: 'open', subject: ['box', '1'] },
  async run(context, args) {
    if (args.box === undefined) throw new Refusal('Say which box to open.');
    const box = parseNumber(args.box.replace(/^#/, '')) - 1;
    const { kind, match } = await currentMatch(context);
    return openBox(context, kind, match, box);
  },
  clicks: { open: openButton(games) },
};

const resign: Command = {
  name: 'resign',
  description: 'Give up the game that you are in',
  options: [],
  audience: 'private',
  help: ['A resigned game counts as if you had finished it in the worst way, and a resigned duel is lost.'],
  example: { name: 'resign' },
  async run(context) {
    const { kind, match, stage } = await currentMatch(context);
    if (stage.name !== 'done') return resignMatch(context, kind, match);
    throw new Refusal(`You have finished your side of that ${kind.words.noun} already.`, { name: 'resume' });
  },
  clicks: { resign: resignButton(games) },
};

const resume = (choices: readonly string[]): Command => ({
  name: 'resume',
  description: 'Show the game that you are in again',
  options: [{ name: 'which', type: 'text', choices, description: `Go back to a ${listed(choices, 'or')}` }],
  audience: 'private',
  isSafeToRepeat: true,
  help: [
    'Typed commands act on the game that you last began, resumed or moved in.',
    'Games are kept through restarts. A rated game left for a day counts as resigned.',
  ],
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
