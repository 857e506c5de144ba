import { stringify } from 'csv-stringify/sync';
import { BadInput } from '../../common/bad-input.js';
import type { Services } from '../../engine/feature.js';
import { ballBoxes } from '../../rules/hidings.js';
import { clipped } from '../../words/users-text.js';
import { SHORT_ID } from './cards.js';
import { type Entry, entriesOf, loadRound } from './entries.js';
import { findRounds, type Round } from './round.js';

const COLUMNS = {
  race: ['player', 'finished', 'rank', 'payoff', 'par', 'mistakes', 'luck', 'searched', 'route'],
  class: ['player', 'finished', 'hid', 'payoff', 'searched', 'route'],
};

/** A spreadsheet reads these as a formula, a number, a date or a truth value. */
const NOT_TEXT = /^(?:[^\p{L}]|(?:true|false)$|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]*\d)/iu;

function asText(name: string): string {
  return NOT_TEXT.test(name) && !/^\p{Extended_Pictographic}/u.test(name) ? `'${name}` : name;
}

const boxNumbers = (boxes: readonly number[], separator: string): string => boxes.map((box) => box + 1).join(separator);

function rowOf({ name, hid, finish }: Entry): Record<string, string | number | undefined> {
  const figures = (['payoff', 'par', 'mistakes', 'luck'] as const).map((key) => [
    key,
    finish && Number(finish.result[key].toFixed(6)),
  ]);
  return {
    player: asText(name),
    finished: finish ? 'yes' : 'no',
    rank: finish?.rank,
    hid: hid && boxNumbers(ballBoxes(hid), '+'),
    searched: finish && boxNumbers(ballBoxes(finish.hiding), '+'),
    route: finish && boxNumbers(finish.moves, '>'),
    ...Object.fromEntries(figures),
  };
}

/**
 * With the mark by which Excel knows UTF-8. Where the comma is the decimal mark, Excel splits cells at semicolons, so
 * those are quoted in either form.
 */
export async function roundCsv(services: Services, round: Round, { decimalComma = false } = {}): Promise<string> {
  const rows = (await entriesOf(services, round)).map(rowOf);
  return stringify(rows, {
    header: true,
    columns: COLUMNS[round.kind],
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    ...(decimalComma && { delimiter: ';', cast: { number: (figure) => `${figure}`.replace('.', ',') } }),
  });
}

/** By its id, or by the end of it that its results show. */
export async function roundNamed(services: Services, typed: string): Promise<Round> {
  const id = typed.trim().toLowerCase();
  const found =
    /^[\da-f-]+$/.test(id) && id.length >= SHORT_ID ? await findRounds(services, { id: { endsWith: id } }, 2) : [];
  if (found.length > 1)
    throw new BadInput(`Two rounds end in that. Give the whole id: ${found.map((each) => each.id).join(' or ')}.`);
  const round = found[0] && (await loadRound({ ...services, now: services.clock() }, { id: found[0].id }));
  if (!round)
    throw new BadInput(`There is no round “${clipped(typed)}” in this database. Its id is at the foot of its results.`);
  return round;
}
