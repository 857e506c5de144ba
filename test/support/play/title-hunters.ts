// Players who would rather game a title than play for it. Each meets an honest player of the same skill.
import { DAY_MS as DAY } from '../../../src/common/calendar.js';
import { openableBoxes } from '../../../src/rules/search.js';
import { carefully, TRAP } from './careful.js';
import { playDuel, repeat } from './gamers.js';
import { atRandom, cheapestFirst, optimally } from './players.js';

/** The share of games in which both players make one slip. */
const SLIPS = 0.3;

const skilled = ({ random }) => carefully(random, Number(random() < SLIPS));
const isFlawless = ({ game }) => game.result.mistakes === 0;

/** Each move takes 5 to 15 seconds, times `pace`. */
function timed({ random, time }, choose, pace = 1) {
  return (game) => {
    time.now += Math.round(pace * (5000 + 10_000 * random()));
    return choose(game);
  };
}

/** Plays the contest's puzzles until `choose` gives no way to. Gives the games. */
async function throughContest(me, choose) {
  const played = [];
  for (let pick = choose(played); pick && played.length < 5; pick = choose(played)) {
    const reply = await me.play('round join', pick);
    played.push(reply.game.result ? reply : await me.type('resign'));
  }
  return played;
}

/** Gives the games of the days until `isDone`. */
async function throughWeek(me, world, isDone = (_played) => false) {
  const [monday, played] = [world.time.now, []];
  for (; played.length < 7 && !isDone(played); world.time.now += DAY)
    played.push(await me.play('daily', skilled(world)));
  world.time.now = monday;
}

async function upTo(most, play, isDone = (_played) => false) {
  for (const played = []; played.length < most && !isDone(played); ) played.push(await play());
}

const contest = (me, world) => throughContest(me, () => timed(world, skilled(world)));
const knowingly = (me, world) => throughContest(me, () => timed(world, carefully(world.random), 0.5));
const ROUTES = ['1,2,3,4,5', '5,4,3,2,1'];
const planning = (me) => repeat(ROUTES.length, (at) => me.type(`plan route=${ROUTES[at]}`));

/** By title. The honest player plays first, as `honest` does. Each rival gets what she did. */
export const RIVALS = {
  contest: {
    honest: contest,
    'guesses fast': (me, world) => throughContest(me, () => timed(world, atRandom(world.random), 0.1)),
    'copies her routes, fast': (me, world, hers) =>
      throughContest(me, ({ length }) =>
        timed(
          world,
          (game) => {
            const box = hers[length]?.game.moves[game.moves.length] - 1;
            return openableBoxes(game.board, game).includes(box) ? box : cheapestFirst(game);
          },
          0.1,
        ),
      ),
    'stops after three solved': (me, world) =>
      throughContest(me, (played) => played.filter(isFlawless).length < 3 && timed(world, skilled(world))),
    'resigns the hardest': (me, world) =>
      throughContest(me, ({ length }) => (length < 4 ? timed(world, skilled(world)) : () => undefined)),
    async 'forgets herself, to play again'(me, world) {
      await contest(me, world);
      await me.type('forget confirm');
      if ((await me.type('round join')).game) await knowingly(me, world);
    },
    'has the answers from a second account': knowingly,
  },
  daily: {
    honest: (me, world) => throughWeek(me, world),
    'stops after three perfect days': (me, world) =>
      throughWeek(me, world, (played) => played.length >= 3 && played.every(isFlawless)),
  },
  puzzle: {
    honest: (me, world) => upTo(20, () => me.play('play puzzle', skilled(world))),
    'stops after three solved in a row': (me, world) =>
      upTo(
        20,
        () => me.play('play puzzle', skilled(world)),
        (played) => played.length >= 10 && played.slice(-3).every(isFlawless),
      ),
  },
  classic: {
    honest: (me, world) => upTo(20, () => me.play(TRAP, skilled(world))),
    'stops after eight flawless games': (me, world) =>
      upTo(
        20,
        () => me.play(TRAP, skilled(world)),
        (played) => played.length >= 8 && played.every(isFlawless),
      ),
  },
  ranked: {
    honest: (me, { random }) => upTo(12, () => me.play('ranked', optimally(random))),
    'stops after five games': (me, { random }) => upTo(5, () => me.play('ranked', optimally(random))),
  },
  duel: {
    honest: (me, { player, random }) =>
      repeat(8, (at) => (random() < 0.5 ? playDuel(me, player(`foe ${at}`)) : playDuel(player(`foe ${at}`), me))),
    'beats two accounts of her own': (me, { player }) => repeat(8, (at) => playDuel(me, player(`own ${at % 2}`))),
  },
  plan: {
    honest: planning,
    async 'improves on it after the week'(me, { time }) {
      await planning(me);
      let { plan } = await me.type('plan');
      time.now += 7 * DAY;
      await repeat(2, async () => {
        const { hiding } = plan.payoffs.toSorted((one, other) => other.payoff - one.payoff)[0];
        const route = hiding.flatMap((balls, box) => Array(balls).fill(box + 1));
        plan = (await me.type(`plan k=2 costs=${plan.board.costs} route=${route}`)).plan ?? plan;
      });
      time.now -= 7 * DAY;
    },
  },
};

let weeks = 0;

/** In a new server, from the Monday that `time` shows, to the next. Gives who then holds the title. */
export async function titleWeek(title, trick, { post, ...given }) {
  const { time } = given;
  const [scope, monday] = [`week ${weeks++}`, time.now];
  const posting = { platform: 'test', fault: async () => undefined };
  const player = (name) => given.player(name, { realm: scope, scope, channel: scope, posting, isAdmin: true });
  const [world, honest, rival] = [{ ...given, player }, player('honest'), player('rival')];
  if (title === 'contest') {
    await honest.type('settings contest=monday 23');
    time.now = monday - (monday % DAY) + DAY - 3_600_000;
    await post({ name: 'test', post: async () => 'sent' });
    await honest.type('settings contest=off');
  }
  await RIVALS[title][trick](rival, world, await RIVALS[title].honest(honest, world));
  time.now = monday + 7 * DAY;
  if (title === 'contest') await honest.type('round results');
  const holds = async (each) => (await each.type('stats')).titles.some(({ name }) => name === title);
  return ['nobody', 'honest', 'rival', 'both'][Number(await holds(honest)) + 2 * Number(await holds(rival))];
}
