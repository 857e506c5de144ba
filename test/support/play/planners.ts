// Simulated planners, honest and not. They see what a person would, and use the real commands.
import { shuffled } from '../../../src/common/random.js';
import { ballBoxes } from '../../../src/rules/hidings.js';
import { cheapestFirst } from './players.js';

const anyRoute = ({ costs, k }, random) =>
  shuffled(
    costs.flatMap((_, box) => Array(k).fill(box + 1)),
    random,
  );

/** Gives the plan as it then is. A route that it has already is turned down. */
async function change(player, plan, words) {
  return (await player.type(`plan ${words}`)).plan ?? plan;
}

async function fill(player, routeFor) {
  let { plan } = await player.type('plan');
  for (let tries = 0; plan.routes.length < 4 && tries < 10; tries++)
    plan = await change(player, plan, `route=${routeFor(plan)}`);
  return plan;
}

/** Finds the hiding of the longest bar, then that of the next, and so on. */
function covering({ payoffs }) {
  const route = [];
  for (const { hiding } of payoffs.toSorted((one, other) => other.payoff - one.payoff))
    for (const box of ballBoxes(hiding))
      if (route.filter((each) => each === box + 1).length < hiding[box]) route.push(box + 1);
  return route.length > 0 ? route : [1];
}

/** Moves one look of one route, and goes back if that was worse. */
async function searching(player, random, tries) {
  let plan = await fill(player, covering);
  const pick = (length) => Math.floor(random() * length);
  for (let tried = 0; tried < tries; tried++) {
    const at = pick(plan.routes.length);
    const left = plan.board.costs.map(() => plan.board.k);
    const route = [...plan.routes[at].boxes, ...left.flatMap((looks, box) => Array(looks).fill(box + 1))].filter(
      (box) => left[box - 1]-- > 0,
    );
    const [moved] = route.splice(pick(route.length), 1);
    const next = await change(
      player,
      plan,
      `drop=${at + 1} route=${route.toSpliced(pick(route.length + 1), 0, moved)}`,
    );
    plan = next.guarantee > plan.guarantee + 1e-9 ? await change(player, plan, 'best') : next;
  }
}

const boardOf = async (player) => `costs=${(await player.type('plan')).plan.board.costs}`;

export const PLANNERS = {
  searching: (player, random) => searching(player, random, 150),
  greedy: (player) => fill(player, covering),
  random: (player, random) => fill(player, ({ board }) => anyRoute(board, random)),

  async 'random, 150 swaps'(player, random) {
    const { board } = await fill(player, (plan) => anyRoute(plan.board, random));
    for (let swap = 0; swap < 150; swap++) await player.type(`plan drop=1 route=${anyRoute(board, random)}`);
  },
  async 'copies strategy'(player) {
    const { orders } = await player.type(`strategy fixed ${await boardOf(player)}`);
    for (const { order } of orders.slice(0, 4)) await player.type(`plan route=${order}`);
  },
  async 'finishes only cheap games'(player) {
    const board = await boardOf(player);
    for (let game = 0; game < 30; game++) {
      const reply = await player.play(`start ${board}`, (own) =>
        own.moves.length < 5 ? cheapestFirst(own) : undefined,
      );
      if (!reply.game.result) await player.type('resign');
    }
  },
};

/** Each planner takes a turn at this week's board, the honest searcher last. Gives its leaderboard. */
export async function planningWeek(playerNamed, random, names = Object.keys(PLANNERS)) {
  for (const name of names.toReversed()) await PLANNERS[name](playerNamed(name), random);
  return (await playerNamed('reader').type('leaderboard plan')).rows;
}
