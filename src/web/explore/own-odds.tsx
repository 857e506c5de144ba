// The reader's own weights for the hidings, and what the best search would pay against them.

import type { Child } from 'hono/jsx';
import { parseNumber } from '../../engine/parsing/numbers.js';
import { hidingNamed, isDrawable, oddsNamed, replyLines, type Study } from '../../features/lookup/face.js';
import { ballBoxes, countHidings, listHidings } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { isHiding, type ReplyReport } from '../../solver/reports/reply.js';
import { plainBoard } from '../../ui/board.js';
import { lookupQuery, weightField } from '../../ui/explore-link.js';
import { Refusal } from '../../words/refusal.js';
import { listed, t } from '../../words/words.js';
import type { Visit } from '../site.js';
import { BoardView } from '../views/board.js';
import { HiddenFields, Submit } from '../views/fields.js';
import { type Html, Note, Section, shown, useText } from '../views/words.js';
import { createWatch, Progress } from './watch.js';

/** Past this, the rows are the hidings in the address, or else the optimal Hider's likeliest. */
const MOST_ROWS = 60;
const LIKELIEST_ROWS = 15;
const TITLE = t('explore.odds');

/** As typed, by the fields' names. */
type Weights = ReadonlyMap<string, string>;

const nameOf = (field: string): string => field.slice(1).replaceAll('-', '+');

function rowsOf({ report: { board }, play }: Study, given: Weights): readonly Hiding[] {
  if (countHidings(board) <= MOST_ROWS) return listHidings(board);
  const own = [...given.keys()]
    .map((field) => hidingNamed(board, nameOf(field)))
    .filter((each) => isHiding(board, each));
  return own.length > 0 ? own : (play?.hiders.rows.slice(0, LIKELIEST_ROWS).map(({ hiding }) => hiding) ?? []);
}

function WeightInput({ hiding, weights }: { hiding: Hiding; weights: Weights }): Html {
  const [name, boxes] = [weightField(hiding), ballBoxes(hiding).map((box) => box + 1)];
  const label = useText(t('explore.odds.of', { count: boxes.length, boxes: listed(boxes) }));
  const value = weights.get(name) ?? 0;
  return <input type="number" name={name} value={value} min="0" step="any" aria-label={label} autocomplete="off" />;
}

function ReplyView({ reply, study: { report } }: { reply?: ReplyReport; study: Study }): Html {
  if (!reply) return <p>{shown(t('solver.odds.too-large'))}</p>;
  const [pays, ...others] = replyLines(reply, report);
  return (
    <>
      <p>{shown(pays)}</p>
      <meter value={reply.payoff} max={report.upper} aria-label={useText(t('explore.odds.share'))} />
      <p>{shown(listed(others, 'sentences'))}</p>
    </>
  );
}

export function ownOddsSection(): (visit: Visit, study: Study) => Promise<Child> {
  const watch = createWatch<ReplyReport | undefined>();

  async function answerTo(visit: Visit, study: Study, weights: Weights): Promise<Child> {
    const { board, order } = study.report;
    try {
      const named = [...weights].map(([field, typed]) => [nameOf(field), parseNumber(typed.trim() || '0')] as const);
      const task = { board, order, odds: oddsNamed(board, named) };
      const key = lookupQuery(task, Object.fromEntries(weights));
      const state = await watch(visit, key, () => visit.var.site.services.analyst.run('reply', task, visit.var.caller));
      if ('result' in state) return <ReplyView reply={state.result} study={study} />;
      return <Progress id="replying" title={t('explore.solving')} words={t('explore.seconds', state)} />;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return <p class="notice">{shown(error.phrase)}</p>;
    }
  }

  return async (visit, study) => {
    const { board } = study.report;
    const given = new Map([...new URL(visit.req.url).searchParams].filter(([field]) => /^h\d[\d-]*$/.test(field)));
    const rows = isDrawable(board) ? rowsOf(study, given) : [];
    if (rows.length < 2 && given.size === 0) return undefined;
    const weights = given.size > 0 ? given : new Map(rows.map((hiding) => [weightField(hiding), '1']));
    const hidings = { headings: [t('explore.odds.weight')], rows: rows.map((hiding) => ({ hiding, odds: [1] })) };
    return (
      <Section id="odds" title={TITLE}>
        <Note words={t('explore.odds.about')} />
        <div id="reply" role="status">
          {await answerTo(visit, study, weights)}
        </div>
        {rows.length > 0 && (
          <form action="/explore#odds" class="weights">
            <HiddenFields values={Object.fromEntries(new URLSearchParams(lookupQuery(study.report)))} />
            <BoardView
              board={plainBoard(board, hidings)}
              field={(hiding) => <WeightInput hiding={hiding} weights={weights} />}
            />
            <noscript>
              <Submit label={t('explore.solve')} />
            </noscript>
          </form>
        )}
      </Section>
    );
  };
}
