import { commandButton } from '../../../ui/buttons.js';
import type { Button } from '../../../ui/card.js';
import { buttonsOf } from '../../../ui/card.js';
import { ask, click, typed } from '../ask.js';
import type { Visit } from '../site.js';
import { Buttons, PressForm } from '../views/buttons.js';
import { blocksView, CardView, withButtons } from '../views/card.js';
import { NicknameField } from '../views/fields.js';
import { type Html, page } from '../views/layout.js';
import { showReply } from '../views/replies.js';

const NEXT_LESSON = { name: 'play', subject: ['mode', 'lesson'] } as const;

/** In chat these are typed. */
const MORE_WAYS: readonly Button[] = [
  { ...commandButton('Lessons', NEXT_LESSON), line: ['🎓 ', { bold: 'Lessons' }, ': one idea at a time'] },
  {
    ...commandButton('Plain game', { name: 'start' }),
    line: ['📦 ', { bold: 'Plain game' }, ': a small board, and no clues'],
  },
  { ...commandButton('Hide', { name: 'hide' }), line: ['🙈 ', { bold: 'Hide' }, ': outwit the best Searcher'] },
];

function Welcome(): Html {
  return (
    <section class="hero">
      <h1>Find the balls. Pay as little as you can.</h1>
      <p class="lead">
        Each box has a price. A game takes two minutes, and you are scored on your choices, not your luck.
      </p>
      <div class="inline-form">
        <NicknameField />
        <Buttons buttons={[commandButton('Start playing', NEXT_LESSON, 'primary')]} />
      </div>
    </section>
  );
}

export async function showHome(visit: Visit): Promise<Response> {
  const { guest } = visit.var;
  const reply = await ask(visit, typed('play menu'));
  if (reply.outcome !== 'done') return showReply(visit, reply);
  const [{ card: menu }] = reply.messages;
  const ways = [...buttonsOf(menu).filter(({ line }) => line), ...MORE_WAYS];
  const listed = guest && (await ask(visit, click('games'))).messages[0].card;
  const open = listed && withButtons(listed, ({ line }) => line !== undefined);
  return page(visit, { title: 'Play' }, [
    <PressForm from="/">
      {!guest && <Welcome />}
      <section class="card">
        {guest ? [<h1>{menu.title}</h1>, blocksView(menu)[0]] : <h2>Or jump in</h2>}
        <Buttons buttons={ways.map((way) => ({ ...way, style: undefined }))} />
        <p class="note">
          To set the prices yourself, <a href="/explore">explore a board</a> and play it.
        </p>
      </section>
    </PressForm>,
    open && buttonsOf(open).length > 0 && <CardView card={open} from="/" isSecond />,
  ]);
}
