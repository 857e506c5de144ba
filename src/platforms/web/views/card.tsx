import type { Child } from 'hono/jsx';
import type { Block, Button, Card, Line } from '../../../ui/card.js';
import { buttonsOf } from '../../../ui/card.js';
import { Buttons, PressForm } from './buttons.js';
import { ChartView } from './charts.js';
import type { Html } from './layout.js';
import { fitsPage, lineView } from './lines.js';

export function withButtons(card: Card, keeps: (button: Button) => boolean): Card {
  const blocks = card.blocks.map((block) =>
    block.kind === 'buttons' ? { ...block, buttons: block.buttons.filter(keeps) } : block,
  );
  return { ...card, blocks };
}

function isHeading([first]: Line): boolean {
  return typeof first === 'object' && 'bold' in first;
}

function blockView(block: Block, isShown: (line: Line) => boolean): Child {
  switch (block.kind) {
    case 'text':
    case 'note': {
      const lines = block.lines.filter(isShown);
      return (
        lines.length > 0 && (
          <div class={block.kind}>
            {lines.map((line) => (
              <p class={isHeading(line) ? 'headed' : undefined}>{lineView(line)}</p>
            ))}
          </div>
        )
      );
    }
    case 'code':
      return <pre>{block.text}</pre>;
    case 'chart':
      return <ChartView chart={block.chart} />;
    case 'buttons':
      return block.buttons.length > 0 && <Buttons buttons={block.buttons} />;
  }
}

export function blocksView(card: Card): Child[] {
  const onButtons = new Set(buttonsOf(card).map(({ line }) => JSON.stringify(line)));
  return card.blocks.map((block) => blockView(block, (line) => fitsPage(line) && !onButtons.has(JSON.stringify(line))));
}

interface CardProps {
  readonly card: Card;
  /** The page to come back to. */
  readonly from: string;
  /** Another card is the page's main one. */
  readonly isSecond?: boolean;
  /** What a screen reader says first. */
  readonly echo?: string;
  readonly children?: Child;
}

/** After a move the page is new. The focus starts on the title, which reads out the news, with the boxes one Tab away. */
export function CardView({ card, from, isSecond, echo, children }: CardProps): Html {
  const views = blocksView(card);
  const ids = views.map((view, at) =>
    view && !isSecond && card.blocks[at].kind === 'text' ? `news-${at}` : undefined,
  );
  return (
    <section class={`card ${card.tone}`}>
      <PressForm from={from}>
        {isSecond ? (
          <h2>{card.title}</h2>
        ) : (
          <h1
            tabindex={-1}
            autofocus
            aria-describedby={[echo && 'echo', ...ids].filter(Boolean).join(' ') || undefined}
          >
            {card.title}
          </h1>
        )}
        {echo && (
          <p id="echo" hidden>
            {echo}
          </p>
        )}
        {views.map((view, at) => (ids[at] ? <div id={ids[at]}>{view}</div> : view))}
        {children}
      </PressForm>
    </section>
  );
}
