// Simulated players, for tests and benchmarks. They see what a person would, and use the real commands.

import { drawIndex, drawOne } from '../../../src/common/random.js';
import { renderCard } from '../../../src/platforms/terminal/render.js';
import { afterOpening } from '../../../src/rules/position.js';
import { openableBoxes } from '../../../src/rules/search.js';
import { searcherOf } from '../../../src/solver/solution.js';
import { solve } from '../../../src/solver/solve.js';
import { buttonsOf } from '../../../src/ui/card.js';
import { english } from '../../../src/words/language.js';

function readable(reply) {
  const cards = reply.messages.map(({ card }) => card);
  const blocks = cards.flatMap((card) => card.blocks);
  const buttons = cards.flatMap(buttonsOf).map((button) => ({ ...button, label: english.text(button.label) }));
  return {
    ...reply,
    ...reply.data,
    to: reply.messages.map(({ to }) => to),
    text: cards.map((card) => renderCard(card, { colour: false, prefix: '' })).join('\n\n'),
    chart: blocks.find(({ kind }) => kind === 'chart')?.chart,
    buttons,
    button(label) {
      const button = buttons.find((each) => each.label === label || each.label.startsWith(`${label} `));
      if (!button) throw new Error(`No button “${label}” among ${buttons.map((each) => each.label)}`);
      return button.id;
    },
  };
}

export function playerOf(core, name, { realm = 'test', scope = 'server', shownName = name, ...place } = {}) {
  const person = { id: name, name: shownName, isBot: false };
  const send = async (input, id) => readable(await core.handle({ id, realm, scope, ...place, player: person, input }));
  const type = (text, { mentions, options, channels, id } = {}) =>
    send({ kind: 'typed', text, mentions, options, channels }, id);
  return {
    ...person,
    type,
    click: (buttonId, id) => send({ kind: 'click', buttonId }, id),
    /** Opens boxes until the game is over, or `choose` gives no box. */
    async play(first, choose) {
      let reply = typeof first === 'string' ? await type(first) : first;
      while (reply.game.status === 'playing') {
        const box = await choose(reply.game);
        if (box === undefined) break;
        reply = await send({ kind: 'click', buttonId: reply.button(`Box ${box + 1}`) });
      }
      return reply;
    },
  };
}

function lowestBy(score) {
  return (game) => openableBoxes(game.board, game).sort((one, other) => score(game, one) - score(game, other))[0];
}

export const leftToRight = lowestBy((_, box) => box);
export const cheapestFirst = lowestBy(({ board }, box) => board.costs[box]);
export const priciestFirst = lowestBy(({ board }, box) => -board.costs[box]);

export function atRandom(random) {
  return (game) => {
    const boxes = openableBoxes(game.board, game);
    return boxes[Math.floor(random() * boxes.length)];
  };
}

export function optimally(random) {
  let searcher;
  return async (game) => {
    if (game.moves.length === 0) searcher = searcherOf(game.board, (await solve(game.board)).searcher);
    return drawIndex(searcher.odds(game), random);
  };
}

/** Tosses a coin at the start of each game. */
export function halfTheGames(habit, random) {
  let choose;
  return (game) => {
    if (game.moves.length === 0) choose = random() < 0.5 ? habit : optimally(random);
    return choose(game);
  };
}

/** The moves that a strategy makes against one hiding. */
export function movesOf(board, hiding, choose) {
  const moves = [];
  let position = { found: board.costs.map(() => 0), empty: board.costs.map(() => false) };
  while (position.found.some((balls, box) => balls < hiding[box])) {
    const box = choose({ board, ...position, moves });
    moves.push(box);
    position = afterOpening(position, box, hiding[box] > position.found[box]);
  }
  return moves;
}

/** The boxes that each tip of a ranked result is about, where it applies. */
const TIPS = {
  'the priciest box': ({ moves }, open) => moves.length === 0 && open.slice(0, 1),
  'the second-priciest box': ({ moves }, open) => moves.length === 0 && open.slice(1, 2),
  'a cheaper box': ({ moves }, open) => moves.length === 0 && open.slice(2),
  'look again': ({ moves }, open) => open.includes(moves.at(-1) - 1) && [moves.at(-1) - 1],
  'move on': ({ moves }, open) => open.includes(moves.at(-1) - 1) && open.filter((box) => box !== moves.at(-1) - 1),
  'priciest left': ({ moves }, open) => moves.length > 0 && !open.includes(moves.at(-1) - 1) && open.slice(0, 1),
};

/** Plays by `habit`, but for the tips that it has been given to `read`. */
export function takingTips(habit, random) {
  const shares = new Map();
  function choose(game) {
    const open = openableBoxes(game.board, game).sort((one, other) => game.board.costs[other] - game.board.costs[one]);
    let [draw, rest] = [random(), open];
    for (const [tip, share] of shares) {
      const boxes = TIPS[tip](game, open) || [];
      if (boxes.length === 0) continue;
      if (draw < share) return drawOne(boxes, random);
      [draw, rest] = [draw - share, rest.filter((box) => !boxes.includes(box))];
    }
    return rest.length > 0 && rest.length < open.length ? drawOne(rest, random) : habit(game);
  }
  function read({ text }) {
    const [line, percent] = /💡 \D*(\d+)%.*/.exec(text) ?? [''];
    for (const tip of Object.keys(TIPS)) if (line.includes(tip)) shares.set(tip, percent / 100);
  }
  return Object.assign(choose, { read });
}
