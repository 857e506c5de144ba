// Players who work out the best move, for tests and benchmarks.
import { rateBoxes } from '../../../src/grading/choices.js';
import { analyse } from '../../../src/solver/analysis.js';
import { solve } from '../../../src/solver/solve.js';

/** Against its optimal Hider, the two expensive boxes never both hold a ball, so opening them in turn can be a mistake. */
export const TRAP = 'start costs=20,19,2,1 single regret';

/** The boxes as rated against odds that anyone can know: the line-up on show, or else the optimal Hider's. */
export async function optionsIn(game) {
  const odds = game.odds ? { kind: 'listed', hidings: game.odds } : (await solve(game.board)).hider;
  return rateBoxes(analyse(game.board, odds).at(positionIn(game)));
}

function positionIn({ board, found, empty, at, walked }) {
  return { found, empty, ...(board.walk && { notes: { at: at - 1, steps: walked / board.walk } }) };
}

/** Picks evenly among the boxes that a `Picker` leaves. */
export function picking(pick, random) {
  return async (game) => {
    const boxes = pick(await optionsIn(game), game.board, positionIn(game));
    return boxes[Math.floor(random() * boxes.length)].box;
  };
}

/** Makes a best move, picking among ties at random, but for `slips` wrong ones at the first chances. */
export function carefully(random, slips = 0) {
  let slipsLeft = slips;
  return async (game) => {
    const options = await optionsIn(game);
    const wrong = options.find(({ mistake }) => mistake > 0);
    if (wrong && slipsLeft-- > 0) return wrong.box;
    const best = options.filter(({ mistake }) => mistake === 0);
    return best[Math.floor(random() * best.length)].box;
  };
}

/** As `carefully`, but always the first of those that tie. */
export const best = (slips = 0) => carefully(() => 0, slips);

/** Plays without a mistake until this many games have offered a wrong move. */
export async function playTelling(player, games: number, command = TRAP) {
  for (let telling = 0; telling < games; ) {
    let wasOffered = false;
    await player.play(command, async (game) => {
      const options = await optionsIn(game);
      wasOffered ||= options.some(({ mistake }) => mistake > 0);
      return options.find(({ mistake }) => mistake === 0).box;
    });
    telling += Number(wasOffered);
  }
}
