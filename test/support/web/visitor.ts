// A browser without script or style, for tests and benchmarks: it keeps its cookie, follows links and sends forms.

import { parse } from 'node-html-parser';

const squeezed = (text: string) => text.replace(/[\s\u2068\u2069]+/g, ' ').trim();
const matches = (name: string | RegExp) => (element) =>
  typeof name === 'string' ? squeezed(element.text).startsWith(name) : name.test(squeezed(element.text));

export type Visitor = ReturnType<typeof visitorOf>;

/** `origin` is a function where the server may be started again on another port. */
export function visitorOf(origin: string | (() => string), always = {}) {
  const originNow = () => (typeof origin === 'string' ? origin : origin());
  const jar = { cookie: '' };

  async function send(path: string, { headers = {}, ...init } = {}) {
    const sent = { ...(jar.cookie && { cookie: jar.cookie }), ...always, ...headers };
    const response = await fetch(originNow() + path, { ...init, headers: sent, redirect: 'manual' });
    const html = Buffer.from(await response.arrayBuffer()).toString();
    const [setCookie] = response.headers.getSetCookie();
    if (setCookie) jar.cookie = /Max-Age=0/.test(setCookie) ? '' : setCookie.split(';')[0];
    const location = response.headers.get('location');
    return location ? { ...(await send(location)), setCookie } : { ...pageOf(path, response, html), setCookie };
  }

  const post = (path: string, fields, headers = {}) =>
    send(path, { method: 'POST', body: new URLSearchParams(fields), headers: { origin: originNow(), ...headers } });

  function pageOf(path: string, { status, headers }: Response, html: string) {
    const root = parse(html.replace('<!doctype html>', ''));
    const find = (selector: string, name: string | RegExp) => {
      const found = root.querySelectorAll(selector).find(matches(name));
      if (!found) throw new Error(`No ${selector} “${name}” on ${path} (${status}):\n${root.structuredText}`);
      return found;
    };
    return {
      ...{ path, status, headers, html, root },
      text: root.querySelector('main')?.structuredText ?? html,
      title: squeezed(root.querySelector('h1')?.text ?? ''),
      boxes: root.querySelectorAll('.board button:not([disabled])').map(({ text }) => squeezed(text)),
      idOf: (name: string | RegExp) => find('button', name).getAttribute('value'),
      hrefOf: (name: string | RegExp) => find('a', name).getAttribute('href'),
      follow: (name: string | RegExp) => send(find('main a', name).getAttribute('href')),
      press(name: string | RegExp, typed = {}) {
        const button = find('button:not([disabled])', name);
        const form = button.closest('form');
        const inputs = [...form.querySelectorAll('input'), button].filter((each) => each.hasAttribute('name'));
        const fields = Object.fromEntries(
          inputs.map((each) => [each.getAttribute('name'), each.getAttribute('value') ?? '']),
        );
        return post(form.getAttribute('action'), { ...fields, ...typed });
      },
    };
  }

  return { jar, get: send, post, click: (button: string) => post('/press', { button }) };
}

/** Opens the first box on offer until none is. */
export async function playOut(first) {
  let page = await first;
  while (page.boxes.length > 0) page = await page.press(page.boxes[0]);
  return page;
}

/** From a class's join page. Boxes count from 1. */
export async function joinAndHide(student: Visitor, link: string, nickname: string, boxes: readonly number[]) {
  let page = await (await student.get(link)).press('Join', { nickname });
  for (const box of boxes) page = await page.press(`Box ${box}`);
  return page.press('Confirm');
}
