import type { GameView } from '../../game/view.js';
import { bestBoxes, type RatedBox } from '../../grading/choices.js';
import { allEqual, betterBoxWords, boxNames } from '../../ui/advice.js';
import { type Card, card, type Line, note, text } from '../../ui/card.js';
import { chance, count, mistakeAmount } from '../../ui/format.js';

function optionLine({ box, chance: odds, mistake }: RatedBox): Line {
  return [
    { bold: `Box ${box + 1}` },
    ` · ${chance(odds)} chance · ${mistake === 0 ? '★ best' : mistakeAmount(mistake)}`,
  ];
}

export function hintCard({ search, isPractice, isRated }: GameView, options: readonly RatedBox[], twins: number): Card {
  const [runnerUp] = options.filter(({ mistake }) => mistake > 0).sort((one, other) => one.mistake - other.mistake);
  const isToss = options.length > 1 && allEqual(options);
  return card(isToss ? 'Hint: any box is as good as another' : `Hint: open ${boxNames(bestBoxes(options))}`, [
    text(runnerUp && betterBoxWords(search, options, runnerUp)),
    text(isToss && 'Whatever its chance, each box leads to the same result on average.'),
    text(...options.map(optionLine)),
    note(
      runnerUp && 'A + figure is what that box adds to your result, on average.',
      isRated
        ? 'With a hint, this one counts as missed.'
        : !isPractice && 'This game is now unrated. Mistakes made before the hint still count.',
      twins > 0 && `It also makes ${count(twins, 'other open game')} of yours on this board unrated.`,
    ),
  ]);
}
