// Conveniences only: every page works without this script.

const ASK_EVERY_MS = 2000;
const RETRY_MS = 700;
/** A request that a change of network has cut off would otherwise be waited for without end. */
const ANSWER_LIMIT_MS = 10_000;
const LOCAL_TIME = new Intl.DateTimeFormat('en', {
  weekday: 'short',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

/** @type {(ms: number) => Promise<void>} */
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Older phones lack `AbortSignal.timeout`. */
function answerLimit() {
  const limit = new AbortController();
  setTimeout(() => limit.abort(), ANSWER_LIMIT_MS);
  return limit.signal;
}

/** @type {(address: string) => Promise<Document | undefined>} */
async function load(address) {
  try {
    const response = await fetch(address, { signal: answerLimit() });
    if (response.status >= 500) return undefined;
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    for (const fallback of fresh.querySelectorAll('noscript')) fallback.remove();
    return fresh;
  } catch {
    return undefined;
  }
}

/** In the page's status line. @type {(words: string) => void} */
function announce(words) {
  const announcer = document.getElementById('announcer');
  if (announcer && announcer.textContent !== words) announcer.textContent = words;
}

/** Swaps in only the parts that were waiting, so that nothing typed or unfolded is lost. */
async function followProgress() {
  for (
    let waiting = document.querySelector('[data-pending]');
    waiting;
    waiting = document.querySelector('[data-pending]')
  ) {
    await pause(RETRY_MS);
    announce('Solving.');
    const fresh = await load(location.href);
    if (!fresh) continue;
    if (!fresh.getElementById(waiting.id)) return location.reload();
    for (const id of waiting.id === 'value' ? ['value', 'details'] : [waiting.id]) {
      const part = fresh.getElementById(id);
      if (part) document.getElementById(id)?.replaceWith(part);
    }
    unfold(document);
    if (!document.querySelector('[data-pending]')) announce('Solved.');
  }
}

/** @type {(live: HTMLElement) => Promise<void>} */
async function followClass(live) {
  for (;;) {
    await pause(ASK_EVERY_MS);
    if (document.hidden) continue;
    /** @type {{ step: string, count: string } | undefined} */
    const news = await fetch(live.dataset.live ?? '', { signal: answerLimit() })
      .then((response) => response.json())
      .catch(() => undefined);
    if (!news) continue;
    if (news.step > (live.dataset.step ?? '')) {
      location.reload();
      // If this page is still here after that, the reload got no answer.
      await pause(ANSWER_LIMIT_MS);
    } else if (news.step === live.dataset.step && live.textContent !== news.count) live.textContent = news.count;
  }
}

/** If it cannot be had, the link stays. @type {(link: Element) => Promise<void>} */
async function graft(link) {
  link.removeAttribute('data-unfold');
  const branch = (await load(link.getAttribute('href') ?? ''))?.getElementById('branch');
  if (branch?.hasAttribute('data-pending')) return pause(RETRY_MS).then(() => graft(link));
  if (branch) link.replaceWith(...branch.children);
}

/** Fetches the branches of the tree that have come into view. @type {(within: ParentNode) => void} */
function unfold(within) {
  for (const link of within.querySelectorAll('a[data-unfold]')) if (!link.closest('details:not([open])')) graft(link);
}

document.addEventListener('toggle', ({ target }) => target instanceof Element && unfold(target), true);

document.addEventListener('input', ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.id !== 'moved') return;
  for (const part of document.querySelectorAll('[data-point]')) {
    part.classList.toggle('chosen', part.getAttribute('data-point') === target.value);
  }
  target.ariaValueText = document.querySelector('.reading.chosen')?.getAttribute('data-words') ?? null;
});

// A digit opens that box while the focus is on its card. Past nine boxes, it could be the start of a number.
document.addEventListener('keydown', ({ target, key, ctrlKey, metaKey, altKey, repeat }) => {
  if (!(target instanceof Element) || !/^[1-9]$/.test(key) || ctrlKey || metaKey || altKey || repeat) return;
  const boxes = target.closest('.card')?.querySelector('.boxes')?.querySelectorAll('button');
  if (boxes && boxes.length <= 9) boxes[Number(key) - 1]?.click();
});

// The second half of a double click would land on whatever the next page has there. base.css sees to taps.
document.addEventListener('click', (event) => {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest('button, a')) event.preventDefault();
});

// Otherwise each try would put a name in the class that nobody can play under.
document.addEventListener('submit', (event) => {
  if (navigator.cookieEnabled || !(event.target instanceof HTMLFormElement) || event.target.method !== 'post') return;
  event.preventDefault();
  location.assign(`${location.pathname}?cookie=new`);
});

document.getElementById('copy')?.addEventListener('click', async () => {
  const words = /** @type {HTMLTextAreaElement} */ (document.getElementById('shared'));
  words.select();
  // Only a page with TLS has the clipboard's own interface.
  const isCopied = await (navigator.clipboard?.writeText(words.value).then(
    () => true,
    () => false,
  ) ?? document.execCommand('copy'));
  announce(isCopied ? 'Copied.' : 'It is selected: copy it as usual.');
});

// Empty fields would clutter an address that people share.
document.querySelector('form[action="/explore"]')?.addEventListener('formdata', (event) => {
  const { formData } = /** @type {FormDataEvent} */ (event);
  for (const [name, value] of [...formData]) if (value === '') formData.delete(name);
});

// A reload then asks for the page, and does not send the form again.
if (document.body.dataset.address) history.replaceState(null, '', document.body.dataset.address);

for (const time of document.querySelectorAll('time')) time.textContent = LOCAL_TIME.format(new Date(time.dateTime));

const live = document.querySelector('[data-live]');
if (live instanceof HTMLElement) followClass(live);
followProgress();
unfold(document);
