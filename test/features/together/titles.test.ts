import { expect, test } from 'vitest';
import { dayNumber } from '../../../src/common/calendar.js';
import { seededRandom } from '../../../src/common/random.js';
import { weekBoard } from '../../../src/features/plan/plan.js';
import { onEachDatabase } from '../../support/database/fresh.js';
import { best } from '../../support/play/careful.js';
import { DAY, HOUR, MONDAY } from '../../support/play/core.js';
import { repeat } from '../../support/play/gamers.js';
import { titleWeek } from '../../support/play/title-hunters.js';
import { startServer } from '../../support/play/together.js';

const names = ({ rows }) => rows.map(({ player }) => player);
const WEEK = 'week:2027-01-04';

/** Ada and Bo tie at the daily, and Cy plays it once. Bo has the better plan. */
async function firstWeek(kind = 'sqlite') {
  const game = await startServer({ kind });
  const [ada, bo, cy] = ['ada', 'bo', 'cy'].map((name) => game.member(name));
  await game.admin.type('settings digest=here');
  await cy.play('daily', best());
  await repeat(3, async () => {
    for (const player of [ada, bo]) await player.play('daily', best());
    game.time.now += DAY;
  });
  const { board } = (await ada.type('plan route=1,2,3,4,5')).plan;
  await bo.type('plan route=1,2,3,4,5');
  const { plan } = await bo.type('plan route=3,3,2,2');
  return { ...game, ada, bo, cy, board, plan };
}

onEachDatabase((kind) => {
  test('Monday’s digest names last week’s winners and shows the plan, which a later plan does not displace', async () => {
    const { ada, bo, cy, board, plan, time, tick, admin } = await firstWeek(kind);
    expect((await bo.type('stats')).titles).toEqual([]);
    expect((await tick())[0].text).not.toContain('winners');
    time.now = MONDAY + 7 * DAY - 11 * HOUR;
    let late;
    for (const route of ['3,3,2,2', '5,5,4,4', '2,3,5,4'])
      late = await ada.type(`plan k=2 costs=${board.costs} route=${route}`);
    expect(late.plan.guarantee).toBeLessThan(plan.guarantee);

    time.now += 8 * HOUR;
    const [{ text }] = await tick();
    expect(text).toMatch(/Last week’s winners\n🏆 Plan: bo\n🏆 Daily: ada, bo\n.*winning plan.*3,3,2,2/s);
    expect(text).toContain(`Guarantee ${Number(plan.guarantee.toFixed(2))}`);
    expect(names(await cy.type('leaderboard plan period=lastweek'))).toEqual(['bo', 'ada']);
    expect(names(await cy.type('leaderboard daily last week'))).toEqual(['ada', 'bo', 'cy']);
    expect(names(await cy.type('leaderboard daily week'))).toEqual([]);
    const titles = async (player) => (await cy.type('stats', { mentions: [player] })).titles;
    expect(await Promise.all([ada, bo, cy].map(titles))).toEqual([
      [{ name: 'daily', period: WEEK }],
      [
        { name: 'plan', period: WEEK },
        { name: 'daily', period: WEEK },
      ],
      [],
    ]);
    time.now += DAY;
    expect((await tick())[0].text).not.toContain('winners');
    await admin.type('settings remove', { mentions: [bo] });
    expect((await ada.type('stats')).text).toContain('Titles: Plan, Daily');
  });

  test('a new season names the old one’s winners in public, and every season can be seen', async () => {
    const { ada, cy, admin, time } = await firstWeek(kind);
    const begun = await admin.type('settings season=new');
    expect([begun.to, begun.text]).toEqual([
      ['private', 'public'],
      expect.stringMatching(/winners of season 1\n🏆 Daily: ada, bo/),
    ]);
    time.now += HOUR;
    await cy.play('daily', best());
    const second = await cy.type('leaderboard daily');
    const first = await cy.click(second.button('Season 1'));
    expect([names(second), first.rows.map(({ games }) => games)]).toEqual([['cy'], [3, 3, 1]]);
    expect((await cy.type('leaderboard daily season 1')).rows).toEqual(first.rows);
    expect(names(await cy.type('leaderboard daily today'))).toEqual(['cy']);
    expect((await cy.type('leaderboard season=3')).refusal.id).toBe('standings.no-such-season');
    expect((await admin.type('settings season=new')).to).toEqual(['private']);
    expect((await ada.type('stats')).titles).toEqual([{ name: 'daily', period: 'season:1' }]);
  });
});

test('if Monday’s digest is missed, the week’s first names the winners', async () => {
  const { time, tick } = await firstWeek();
  await tick();
  time.now = MONDAY + 9 * DAY;
  expect((await tick())[0].text).toContain('Last week’s winners');
});

test('a plan made before its week wins no tie by that', async () => {
  const { member, time } = await startServer();
  const [ada, eve] = [member('ada'), member('eve')];
  await eve.type(`plan k=2 costs=${weekBoard({ day: dayNumber(MONDAY) + 7 }).costs} route=1`);
  time.now += 7 * DAY;
  for (const player of [ada, eve]) await player.type('plan route=1').then(() => player.type('plan'));
  time.now += 7 * DAY;
  expect(names(await ada.type('leaderboard plan lastweek'))).toEqual(['ada', 'eve']);
});

test.each([
  ['contest', 'guesses fast'],
  ['contest', 'forgets herself, to play again'],
  ['ranked', 'stops after five games'],
  ['plan', 'honest'],
  ['plan', 'improves on it after the week'],
])('the %s title does not go to a rival whose way is “%s”', async (title, trick) => {
  const { player, time, post } = await startServer();
  expect(await titleWeek(title, trick, { player, time, post, random: seededRandom(trick) })).toBe('honest');
});
