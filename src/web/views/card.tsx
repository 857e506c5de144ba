import { raw } from 'hono/html';
import type { Child } from 'hono/jsx';
import type { Block, Button, Card, MenuItem, TableBlock } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { plotCaption, plotOf } from '../../ui/plot.js';
import { type Maybe, present, t, type Words } from '../../words/words.js';
import { addressOfButton } from '../addresses.js';
import { BoardView } from './board.js';
import { PressForm } from './fields.js';
import { fitsPage, type Html, type Reader, shown, useReader, useText } from './words.js';

export function withButtons(card: Card, keeps: (button: Button) => boolean): Card {
  return {
    ...card,
    blocks: card.blocks.map((block) =>
      block.kind === 'buttons' ? { ...block, buttons: block.buttons.filter(keeps) } : block,
    ),
  };
}

function buttonView(button: Button, look: string, face: Child): Html {
  const href = addressOfButton(button);
  if (href)
    return (
      <a href={href} class={look}>
        {face}
      </a>
    );
  return (
    <button type="submit" name="button" value={button.id} disabled={button.disabled} class={look}>
      {face}
    </button>
  );
}

export function Buttons({ buttons }: { buttons: readonly Button[] }): Html {
  return (
    <div class="buttons">
      {buttons.map((button) => buttonView(button, present(['button', button.style]).join(' '), shown(button.label)))}
    </div>
  );
}

/** The icon is left to the style sheet, so that a button's name begins with its own. */
export function Menu({ items }: { items: readonly MenuItem[] }): Html {
  const face = ({ icon, name, pitch }: MenuItem): Child => [
    <i data-icon={icon} />,
    <strong>{shown(name)}</strong>,
    pitch && [' ', <span>{shown(pitch)}</span>],
  ];
  return (
    <div class="tiles">
      {items.map((item) => buttonView(item, present(['tile', item.style]).join(' '), face(item)))}
    </div>
  );
}

export function TableView({ table: { title, head, wordsAt, rows, legend } }: { table: TableBlock }): Html {
  const look = (at: number): string | undefined => (at === wordsAt ? 'words' : undefined);
  return (
    <figure>
      <table class="figures">
        {title && <caption>{shown(title)}</caption>}
        <thead>
          <tr>
            {head.map((words, at) => (
              <th scope="col" class={look(at)}>
                {shown(words)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, isMarked }) => (
            <tr class={isMarked ? 'marked' : undefined}>
              {cells.map((words, at) =>
                at === (wordsAt ?? 0) ? (
                  <th scope="row" class={look(at)}>
                    {shown(words)}
                  </th>
                ) : (
                  <td>{shown(words)}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {legend && <figcaption class="note">{shown(legend)}</figcaption>}
    </figure>
  );
}

/** `children` lie under the plot. */
export function ChartView({ chart, children }: { chart: Chart; children?: Child }): Html {
  const { height, shapes } = plotOf(chart, useReader().language);
  return (
    <figure>
      <h2>{shown(chart.title)}</h2>
      <svg class={`plot ${chart.kind}`} role="img" aria-label={useText(chart.alt)} height={height}>
        {children}
        {raw(shapes)}
      </svg>
      <figcaption class="note">{shown(chart.kind === 'bar' ? chart.alt : plotCaption(chart))}</figcaption>
    </figure>
  );
}

function blockView(block: Block, id: string | undefined, reader: Reader): Child {
  switch (block.kind) {
    case 'text':
    case 'note': {
      const lines = 'isAboutTyping' in block ? [] : block.lines.filter((line) => fitsPage(reader, line));
      return (
        lines.length > 0 && (
          <div id={id} class={block.kind}>
            {lines.map((line) => (
              <p>{shown(line)}</p>
            ))}
          </div>
        )
      );
    }
    case 'code':
    case 'file':
      return <pre>{block.text}</pre>;
    case 'chart':
      return <ChartView chart={block.chart} />;
    case 'board':
      return <BoardView board={block} />;
    case 'table':
      return <TableView table={block} />;
    case 'menu':
      return <Menu items={block.buttons} />;
    case 'buttons':
      return block.buttons.length > 0 && <Buttons buttons={block.buttons} />;
  }
}

/** The eye sees which box has changed. */
function echoOf({ blocks }: Card): Maybe<Words> {
  const [box = -1] = blocks.flatMap((block) =>
    block.kind === 'board' && block.shows === 'found' ? block.boxes.findIndex(({ isLatest }) => isLatest) : [],
  );
  return box >= 0 && t('web.opened', { box: box + 1 });
}

interface CardProps {
  readonly card: Card;
  /** The page to come back to. */
  readonly from: string;
  /** Another card is the page's main one. */
  readonly isSecond?: boolean;
  readonly children?: Child;
}

/** After a move the focus starts on the title, which reads out the news, with the boxes one Tab away. */
export function CardView({ card, from, isSecond, children }: CardProps): Html {
  const ids = card.blocks.map(({ kind }, at) => (kind === 'text' && !isSecond ? `news-${at}` : undefined));
  const views = card.blocks.map((block, at) => blockView(block, ids[at], useReader()));
  const echo = !isSecond && echoOf(card);
  const news = present([echo && 'echo', ...ids.filter((_, at) => views[at])]).join(' ');
  return (
    <section class={`card ${card.tone}`}>
      <PressForm from={from}>
        {isSecond ? (
          <h2>{shown(card.title)}</h2>
        ) : (
          <h1 tabindex={-1} autofocus aria-describedby={news || undefined}>
            {shown(card.title)}
          </h1>
        )}
        {echo && (
          <p id="echo" hidden>
            {shown(echo)}
          </p>
        )}
        {views}
        {children}
      </PressForm>
    </section>
  );
}
