// Conveniences only: every page works without this script.

const ASK_EVERY_MS = 2000;
const RETRY_MS = 700;
const TYPING_MS = 150;
/** A request that a change of network has cut off would otherwise be waited for without end. */
const ANSWER_LIMIT_MS = 10_000;
/** A match's page, or a student's. */
const IN_PLAY = /^\/(?:(?!class\/)\w+\/[\da-f-]{36}|c\/\w+)$/;
const LOCAL_TIME = new Intl.DateTimeFormat(document.documentElement.lang, {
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

/** Nothing without a connection. @type {(address: string, sending?: RequestInit) => Promise<Document | undefined>} */
async function load(address, sending) {
  try {
    const response = await fetch(address, { ...sending, signal: answerLimit() });
    // A page of ours says what went wrong, which a player wants to know. Whoever only polls tries again.
    if (response.status >= 500 && !sending) return undefined;
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    if (!fresh.getElementById('announcer')) return undefined;
    for (const fallback of fresh.querySelectorAll('noscript')) fallback.remove();
    fresh.body.dataset.address ??= response.url;
    return fresh;
  } catch {
    return undefined;
  }
}

/** The page holds the words. Only a screen reader gets them, unless they are `isSeen`. @type {(name: string, isSeen?: boolean) => void} */
function announce(name, isSeen = false) {
  const announcer = document.getElementById('announcer');
  const words = announcer?.dataset[name] ?? '';
  if (announcer && announcer.textContent !== words) announcer.textContent = words;
  announcer?.classList.toggle('notice', isSeen);
}

/** @type {(page: Document) => void} */
function settleIn({ body }) {
  // A reload then asks for the page, and does not send the form again.
  if (body.dataset.address) history.replaceState(null, '', body.dataset.address);
  for (const time of document.querySelectorAll('time')) time.textContent = LOCAL_TIME.format(new Date(time.dateTime));
}

let isLoading = false;

/** In place of this page, in the history too, so that one Back leaves a game. @type {typeof load} */
async function loadInPlace(address, sending) {
  if (isLoading) return undefined;
  isLoading = true;
  const [fresh, before] = [await load(address, sending), location.pathname];
  isLoading = false;
  if (!fresh) return void announce('unsent', true);
  const pressed = document.activeElement?.matches('a') && document.activeElement.textContent;
  document.title = fresh.title;
  document.body.replaceChildren(...fresh.body.children);
  settleIn(fresh);
  if (location.pathname !== before) scrollTo(0, 0);
  // Whoever steps through a review stays on its button.
  const same = [...document.querySelectorAll('a')].find(({ textContent }) => textContent === pressed);
  (same ?? document.querySelector('h1'))?.focus();
  return fresh;
}

/** Swaps in only the parts that were waiting, so that nothing typed or unfolded is lost. */
async function followProgress() {
  for (
    let waiting = document.querySelector('[data-pending]');
    waiting;
    waiting = document.querySelector('[data-pending]')
  ) {
    await pause(RETRY_MS);
    const fresh = await load(location.href);
    announce(fresh ? 'solving' : 'offline', !fresh);
    if (!fresh) continue;
    if (!fresh.getElementById(waiting.id)) return location.reload();
    // Another replica may not have got as far.
    const [reached, bar] = [waiting.querySelector('progress')?.value, fresh.querySelector(`#${waiting.id} progress`)];
    if (reached && bar && reached > Number(bar.getAttribute('value'))) bar.setAttribute('value', `${reached}`);
    for (const id of waiting.id === 'value' ? ['value', 'details'] : [waiting.id]) {
      const part = fresh.getElementById(id);
      if (part) document.getElementById(id)?.replaceWith(part);
    }
    unfold(document);
    if (!document.querySelector('[data-pending]')) announce('solved');
  }
}

async function followClass() {
  for (;;) {
    await pause(ASK_EVERY_MS);
    const live = document.querySelector('[data-live]');
    if (document.hidden || !(live instanceof HTMLElement)) continue;
    /** @type {{ step: string, count: string, leaders?: string[][] } | undefined} */
    const news = await fetch(live.dataset.live ?? '', { signal: answerLimit() })
      .then((response) => response.json())
      .catch(() => undefined);
    if (!news || !live.isConnected) continue;
    if (news.step > (live.dataset.step ?? '')) {
      location.reload();
      // If this page is still here after that, the reload got no answer.
      await pause(ANSWER_LIMIT_MS);
    } else if (news.step === live.dataset.step) {
      if (live.textContent !== news.count) live.textContent = news.count;
      if (news.leaders) document.querySelector('[data-leaders] tbody')?.replaceChildren(...news.leaders.map(leaderRow));
    }
  }
}

/** The name comes second, and heads its row. @type {(cells: string[]) => HTMLElement} */
function leaderRow(cells) {
  const row = document.createElement('tr');
  for (const [at, textContent] of cells.entries()) {
    const look = at === 1 && { className: 'words', scope: 'row' };
    row.append(Object.assign(document.createElement(look ? 'th' : 'td'), { textContent }, look));
  }
  return row;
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

let latestWeights = '';

/** The address takes the weights too, so that it can be shared. @type {(form: HTMLFormElement) => Promise<void>} */
async function showReply(form) {
  const address = `/explore?${new URLSearchParams([...new FormData(form)].map((field) => field.map(String)))}#odds`;
  latestWeights = address;
  await pause(TYPING_MS);
  const fresh = address === latestWeights ? await load(address) : undefined;
  if (address !== latestWeights) return;
  const reply = fresh?.getElementById('reply');
  announce(reply ? '' : 'offline', !reply);
  if (!reply) return;
  history.replaceState(null, '', address);
  document.getElementById('reply')?.replaceChildren(...reply.children);
  if (document.getElementById('replying')) showReply(form);
}

document.addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement && target.form?.className === 'weights') showReply(target.form);
  if (!(target instanceof HTMLInputElement) || target.id !== 'moved') return;
  for (const part of document.querySelectorAll('[data-point]')) {
    part.classList.toggle('chosen', part.getAttribute('data-point') === target.value);
  }
  target.ariaValueText = document.querySelector('.reading.chosen')?.getAttribute('data-words') ?? null;
});

// A digit opens that box while the focus is on its card. Past nine boxes, it could be the start of a number.
document.addEventListener('keydown', ({ target, key, ctrlKey, metaKey, altKey, repeat }) => {
  if (!(target instanceof Element) || !/^[1-9]$/.test(key) || ctrlKey || metaKey || altKey || repeat) return;
  const boxes = target.closest('.card')?.querySelector('.board')?.querySelectorAll('button');
  if (boxes && boxes.length <= 9) boxes[Number(key) - 1]?.click();
});

async function copyShared() {
  const words = /** @type {HTMLTextAreaElement} */ (document.getElementById('shared'));
  words.select();
  // Only a page with TLS has the clipboard's own interface.
  const isCopied = await (navigator.clipboard?.writeText(words.value).then(
    () => true,
    () => false,
  ) ?? document.execCommand('copy'));
  announce(isCopied ? 'copied' : 'selected', true);
}

document.addEventListener('click', (event) => {
  const pressed = event.target instanceof Element && event.target.closest('button, a');
  if (!pressed) return;
  const isPlainClick = !(event.ctrlKey || event.metaKey || event.shiftKey);
  if (isPlainClick && pressed instanceof HTMLAnchorElement && pressed.search.startsWith('?move=')) {
    event.preventDefault();
    loadInPlace(pressed.href, {});
  }
  // The second half of a double click would land on whatever the next page has there. base.css sees to taps.
  else if (event.detail > 1) event.preventDefault();
  else if (pressed.id === 'copy') copyShared();
});

document.addEventListener('submit', (event) => {
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || form.method !== 'post') return;
  if (!navigator.cookieEnabled) {
    // Otherwise each try would put a name in the class that nobody can play under.
    event.preventDefault();
    location.assign(`${location.pathname}?cookie=new`);
  } else if (IN_PLAY.test(location.pathname) && submitter instanceof HTMLButtonElement) {
    event.preventDefault();
    const fields = [...new FormData(form), [submitter.name, submitter.value]].map((field) => field.map(String));
    loadInPlace(form.action, { method: 'POST', body: new URLSearchParams(fields) });
  }
});

// After Back, the form must be that of the answer on show.
addEventListener('pageshow', ({ persisted }) => {
  const form = document.querySelector('form[action="/explore"]');
  if (persisted && form instanceof HTMLFormElement) form.reset();
});

// Empty fields would clutter an address that people share.
document.querySelector('form[action="/explore"]')?.addEventListener('formdata', (event) => {
  const { formData } = /** @type {FormDataEvent} */ (event);
  for (const [name, value] of [...formData]) if (value === '') formData.delete(name);
});

settleIn(document);
followClass();
followProgress();
unfold(document);
