// Draws the payloads that Discord and Slack are sent, about as their apps would on a phone.

const escaped = (text: string) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const clock = (seconds: number) => new Date(seconds * 1000).toUTCString().slice(5, 22);

function markdown(line: string): string {
  const html = escaped(line)
    .replace(/\\(.)/g, (_, character) => `&#${character.charCodeAt(0)};`)
    .replace(/\*\*(.+?)\*\*/g, '<b>$1</b>')
    .replace(/~~(.+?)~~/g, '<s>$1</s>')
    .replace(/`(.+?)`/g, '<code>$1</code>')
    .replace(/&#60;t:(\d+):\w&#62;/g, (_, seconds) => `<code>${clock(seconds)}</code>`);
  if (html.startsWith('### ')) return `<h3>${html.slice(4)}</h3>`;
  return html.startsWith('-# ') ? `<small>${html.slice(3)}</small>` : `<div>${html || '&nbsp;'}</div>`;
}

const row = (buttons: string[]) => `<p class="row">${buttons.join('')}</p>`;

export function discordHtml({ body, files }): string {
  const [{ accent_color, components }] = body.components;
  const parts = components.map(({ content, components: buttons }) => {
    if (buttons) {
      return row(
        buttons.map(
          ({ label, style, disabled }) =>
            `<button class="s${style}" ${disabled ? 'disabled' : ''}>${escaped(label)}</button>`,
        ),
      );
    }
    if (!content) return `<img src="data:image/png;base64,${files[0].data.toString('base64')}">`;
    const pieces = content
      .split(/\n?```\n?/)
      .map((piece, at) =>
        at % 2 ? `<pre>${escaped(piece)}</pre>` : piece.split('\n').filter(Boolean).map(markdown).join(''),
      );
    return `<section>${pieces.join('')}</section>`;
  });
  return `<div class="discord"><article style="border-color:#${accent_color.toString(16)}">${parts.join('')}</article></div>`;
}

function richText({ text, fallback, style = {} }): string {
  const tag = style.bold ? 'b' : style.strike ? 's' : style.code ? 'code' : 'span';
  return `<${tag}>${escaped(text ?? fallback ?? '@player').replaceAll('\n', '<br>')}</${tag}>`;
}

export function slackHtml({ blocks }): string {
  const parts = blocks.map(({ type, text, elements, rows }) => {
    if (type === 'table')
      return `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td>${escaped(cell.text)}`).join('')}`).join('')}</table>`;
    if (elements?.[0].type === 'rich_text_preformatted') return `<pre>${escaped(elements[0].elements[0].text)}</pre>`;
    if (type === 'header') return `<h3>${escaped(text.text)}</h3>`;
    if (type === 'rich_text') return `<section>${elements[0].elements.map(richText).join('')}</section>`;
    if (type === 'context')
      return elements[0].text
        .replace(/<!date[^|]*\|(.*?)>/g, '$1')
        .split('\n')
        .map((line) => markdown(`-# ${line}`))
        .join('');
    if (type === 'actions')
      return row(elements.map((each) => `<button class="${each.style}">${escaped(each.text.text)}</button>`));
    return `<pre>${text?.text.replaceAll('```', '') ?? 'Slack draws this chart'}</pre>`;
  });
  return `<div class="slack"><article>${parts.join('')}</article></div>`;
}

export function terminalHtml(text: string): string {
  return `<div class="discord"><pre class="terminal">${escaped(text)}</pre></div>`;
}

const STYLE = `
body { margin: 0; display: inline-grid; grid-template-columns: repeat(var(--columns), 360px); gap: 6px; font: 15px/1.4 Lato, sans-serif }
body > div { padding: 12px }
article { display: grid; gap: 8px; overflow-wrap: anywhere }
h3, p, pre { margin: 0 } h3 { font-size: 18px } small { display: block; font-size: 12px; opacity: .75 }
img { width: 100% } pre { white-space: pre-wrap; font: 14px/1.3 'DejaVu Sans Mono'; background: #8882; padding: 6px; border-radius: 4px } .terminal { font-size: 13px }
table { border-collapse: collapse } td { border: 1px solid #ddd; padding: 2px 6px } code { font-size: 85%; background: #8883; padding: 0 3px }
.row { display: flex; flex-wrap: wrap; gap: 6px } button { font: 600 14px Lato; padding: 7px 12px; border-radius: 8px }
.discord { background: #1c1d22; color: #dfe0e2 }
.discord article { background: #26272e; border-left: 4px solid; border-radius: 8px; padding: 12px }
.discord button { border: 0; color: #fff; background: #4e5058 } .discord button:disabled { opacity: .5 }
.discord .s1 { background: #5865f2 } .discord .s3 { background: #248046 } .discord .s4 { background: #da373c }
.slack { background: #fff; color: #1d1c1d; outline: 1px solid #ddd } .slack button { border: 1px solid #bbb; background: #fff }
.slack .primary { background: #007a5a; color: #fff; border: 0 } .slack .danger { background: #e01e5a; color: #fff; border: 0 }`;

export function phonesHtml(messages: readonly string[], columns: number): string {
  return `<!doctype html><meta charset="utf-8"><style>${STYLE}</style><body style="--columns:${columns}">${messages.join('')}`;
}
