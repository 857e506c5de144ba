// Each click is timed right beside a bare update of a game row, so that both meet the same disk and load.

import { seededRandom } from '../src/common/random.js';
import { DATABASE_KINDS } from '../src/config/location.js';
import type { Input, Reply } from '../src/engine/request.js';
import { type Boxhunt, openBoxhunt } from '../src/server/wiring.js';
import { DATABASE_NAMES, type FreshDatabase, mean, printTable, START, timed } from './load-support.js';

const WARM_UP_GAMES = 300;
const GAMES = 700;

function boxButtons({ messages }: Reply): string[] {
  const buttons = messages[0].card.blocks.flatMap((block) => (block.kind === 'board' && block.buttons) || []);
  return buttons.filter(({ disabled }) => !disabled).map(({ id }) => id);
}

/** Successive requests go to the replicas in turn. */
async function play(replicas: readonly Boxhunt[]): Promise<Record<'bare' | 'middle' | 'last', number[]>> {
  const random = seededRandom('clicks');
  const { client } = replicas[0].database;
  const times = { bare: [] as number[], middle: [] as number[], last: [] as number[] };
  let sent = 0;
  async function send(id: string, input: Input): Promise<Reply> {
    const request = {
      id: `${replicas.length}:${sent}`,
      realm: 'bench',
      scope: 'bench',
      player: { id, name: id },
      isAdmin: false,
      input,
    };
    const reply = await replicas[sent++ % replicas.length].core.handle(request);
    if (reply.outcome !== 'done') throw new Error(`A request was ${reply.outcome}.`);
    return reply;
  }
  const spare = (await send('spare', { kind: 'typed', text: START })).data?.game as { id: string };
  let version = 0;
  const bareUpdate = async (): Promise<number> => {
    const data = { moves: `[${version % 4}]`, version: version + 1 };
    return (await client.game.updateMany({ where: { id: spare.id, version: version++ }, data })).count;
  };

  for (let game = -WARM_UP_GAMES; game < GAMES; game++) {
    const player = `player ${Math.abs(game) % 100}`;
    let boxes = boxButtons(await send(player, { kind: 'typed', text: START }));
    while (boxes.length > 0) {
      const buttonId = boxes[Math.floor(random() * boxes.length)];
      const [bare, count] = await timed(bareUpdate);
      if (count !== 1) throw new Error('The bare update changed nothing.');
      const [click, reply] = await timed(() => send(player, { kind: 'click', buttonId }));
      boxes = boxButtons(reply);
      if (game < 0) continue;
      times.bare.push(bare);
      times[boxes.length > 0 ? 'middle' : 'last'].push(click);
    }
  }
  return times;
}

export async function measureClicks(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const kind of DATABASE_KINDS) {
    for (const count of kind === 'sqlite' ? [1] : [1, 2]) {
      const options = { databaseUrl: await freshDatabase(kind), rateLimit: 100_000, onError: console.error };
      const replicas = await Promise.all(Array.from({ length: count }, () => openBoxhunt(options)));
      const { bare, middle, last } = await play(replicas).finally(() =>
        Promise.all(replicas.map(({ close }) => close())),
      );
      const ratio = (times: number[]): string => `${(mean(times) / mean(bare)).toFixed(2)}×`;
      rows.push({
        Database: `${DATABASE_NAMES[kind]}${count > 1 ? ', two replicas in turn' : ''}`,
        'Bare update': `${mean(bare).toFixed(2)} ms`,
        'Any click (target 2×)': ratio([...middle, ...last]),
        'In mid-game': ratio(middle),
        'Ending a game': ratio(last),
      });
    }
  }
  printTable(
    `A click through the core against one conditional update through Prisma: means over ${GAMES} games.`,
    rows,
  );
}
