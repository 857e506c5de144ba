import type { Card } from '../../../ui/card.js';
import { originForOthers } from '../origin.js';
import type { Visit } from '../site.js';
import { type Page, page } from '../views/layout.js';

/** A page has no channel to post in, so the card's last line is offered to copy. */
export function showShare(visit: Visit, { blocks }: Card, from: string): Page {
  const line = blocks.flatMap((block) => (block.kind === 'text' ? block.lines : [])).at(-1) ?? [];
  const words = [line.filter((span) => typeof span === 'string').join(''), originForOthers(visit)].join('\n');
  const title = 'Share your result';
  return page(visit, { title, address: from }, [
    <section class="card">
      <h1>{title}</h1>
      <div class="field">
        <label for="shared">It names no box, so it spoils nothing</label>
        <textarea id="shared" rows={4} readonly>
          {words}
        </textarea>
      </div>
      <div class="buttons">
        <button id="copy" type="button" class="button primary">
          Copy
        </button>
        <p id="announcer" role="status" />
      </div>
    </section>,
    <a class="back" href={from}>
      Go back
    </a>,
  ]);
}
