// Clicks leave on a fixed schedule, whatever the bot does, and each is timed from when it was due.
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../src/common/random.js';
import { MAX_BALLS } from '../src/rules/board.js';
import { largestSolvableK } from '../src/solver/solve.js';
import { type Bot, openBoxes } from '../test/support/chat/bot.js';
import type { Shown } from '../test/support/chat/bot-action.js';
import type { Chat, Player } from '../test/support/chat/bot-chat.js';
import {
  DATABASE_NAMES,
  type FreshDatabase,
  percentile,
  printTable,
  residentMegabytes,
  START,
  withBot,
} from './load-support.js';

const OPEN_GAMES = 1000;
export const CLICKS_A_SECOND = 100;
const SECONDS = 20;
const SOLVE_BOXES = 10;
export const SET_UPS = [
  ['discord gateway', 'sqlite'],
  ['discord http', 'postgresql'],
  ['slack socket', 'sqlite'],
  ['slack http', 'postgresql'],
] as const;

const random = seededRandom('crowd');
const closeCosts = (): number[] => Array.from({ length: SOLVE_BOXES }, () => 100 + Math.floor(random() * 30));
const SOLVE_BALLS = largestSolvableK({ costs: closeCosts(), k: MAX_BALLS, look: 'multi', payoff: 'cost' });

interface Seat {
  readonly player: Player;
  readonly board: Shown;
}

/** Spread over all stages of a game, as a real crowd is. */
export async function seatCrowd(chat: Chat): Promise<Seat[]> {
  const seats: Seat[] = [];
  const waiting = Array.from({ length: OPEN_GAMES }, (_, at) => chat.player(`Player ${at}`, { space: 1 + (at % 20) }));
  const seatNext = async (): Promise<void> => {
    for (let player = waiting.pop(); player; player = waiting.pop()) {
      let seat = { player, board: await player.say(START) };
      for (let moves = Math.floor(random() * 4); moves > 0; moves--) seat = await move(seat, () => {});
      seats.push(seat);
    }
  };
  await Promise.all(Array.from({ length: 8 }, seatNext));
  return seats;
}

/** A finished game is replaced by a new one, whose command is timed too. */
async function move({ player, board }: Seat, onAcknowledged: (ms: number) => void): Promise<Seat> {
  const boxes = openBoxes(board);
  const click = player.clickId(board, boxes[Math.floor(random() * boxes.length)].id);
  onAcknowledged((await click.acknowledged()) ?? Number.POSITIVE_INFINITY);
  const next = await click.answer(({ id }) => id === board.id);
  if (openBoxes(next).length > 0) return { player, board: next };
  const start = player.type(START);
  onAcknowledged((await start.acknowledged()) ?? Number.POSITIVE_INFINITY);
  return { player, board: await start.answer() };
}

export async function clickFor(seconds: number, seats: Seat[]): Promise<number[]> {
  const delays: number[] = [];
  const moves: Promise<unknown>[] = [];
  const began = performance.now();
  for (let sent = 0; sent < seconds * CLICKS_A_SECOND; sent++) {
    const due = began + (1000 * sent) / CLICKS_A_SECOND;
    if (due > performance.now()) await sleep(due - performance.now());
    const late = Math.max(0, performance.now() - due);
    const seat = seats.shift();
    if (!seat) throw new Error('Every game is waiting for the bot.');
    moves.push(move(seat, (ms) => delays.push(late + ms)).then((next) => seats.push(next)));
  }
  await Promise.all(moves);
  return delays;
}

/** New costs each time, so that the cache is no help, and two askers, so that one solve always waits behind another. */
async function keepSolving(chat: Chat, name: string, until: AbortSignal): Promise<void> {
  while (!until.aborted) {
    const answer = await chat.player(name).say(`value k=${SOLVE_BALLS} costs=${closeCosts()}`);
    if (!/value/i.test(answer.text) || /try again/i.test(answer.text)) throw new Error(`No solve ran: ${answer.text}`);
  }
}

function figuresOf(delays: readonly number[]): string {
  return [0.5, 0.99, 1].map((share) => Math.round(percentile(delays, share))).join(', ');
}

async function measure(bot: Bot, [chat]: Chat[]): Promise<Record<string, string>> {
  const seats = await seatCrowd(chat);
  const alone = await clickFor(SECONDS, seats);
  const megabytes = await residentMegabytes(bot);
  const done = new AbortController();
  const solving = Promise.all(['Ada', 'Bob'].map((name) => keepSolving(chat, name, done.signal)));
  const beside = await Promise.race([clickFor(SECONDS, seats), solving.then((): number[] => [])]).finally(() =>
    done.abort(),
  );
  return { 'No solve': figuresOf(alone), 'With the solve': figuresOf(beside), 'Memory, no solve': `${megabytes} MB` };
}

export async function measureCrowd(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const [transport, kind] of SET_UPS) {
    const figures = await withBot([transport], await freshDatabase(kind), measure);
    rows.push({ 'Set-up': `${transport}, ${DATABASE_NAMES[kind]}`, ...figures });
  }
  printTable(
    `Acknowledgements in ms (median, 99th, slowest) with ${OPEN_GAMES} open games and ${CLICKS_A_SECOND} clicks a second for ${SECONDS} s. ` +
      `The solve is boards of ${SOLVE_BOXES} boxes and ${SOLVE_BALLS} balls, without a break. Targets: 99th 300, slowest 3,000.`,
    rows,
  );
}
