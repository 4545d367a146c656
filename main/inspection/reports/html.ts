import type { Language } from '../../../shared/countries';
import { formatMessage } from '../../../shared/messages/format';
import { COLOURS, type Row, type Section, type Sheet } from './sheet';

const STYLE = `
body { margin: 0; background: #f3f4f6; color: #1a202c; font: 14px/1.45 system-ui, sans-serif; }
article { max-width: 52rem; margin: 2rem auto; padding: 2rem 2.5rem; background: #fff; }
h1 { margin: 0; font-size: 1.4rem; }
h2 { margin: 1.6rem 0 .4rem; font-size: 1rem; }
p { margin: .2rem 0; }
header p, th { color: #566070; }
.verdict { margin-top: 1rem; padding: .8rem 1rem; border-left: 4px solid var(--ink); background: var(--tint); }
.verdict strong { color: var(--ink); font-size: 1.3rem; }
.beside { display: flex; gap: 1.5rem; align-items: flex-start; }
img { width: 9rem; height: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .3rem .8rem .3rem 0; border-top: 1px solid #e2e5ea; text-align: left; vertical-align: top; }
th { width: 13rem; font-weight: normal; }
th, td, p { overflow-wrap: anywhere; }
td.result { width: 8rem; color: var(--ink); font-weight: 600; }
.part th { padding-left: 1rem; width: 12rem; }
.code td { font: 12px/1.7 ui-monospace, monospace; }
@media print { body { background: none; } article { margin: 0; padding: 0; break-after: page; } }
${Object.entries(COLOURS)
  .map(([result, { ink, tint }]) => `.${result} { --ink: ${ink}; --tint: ${tint}; }`)
  .join('\n')}`;

/** Even text that slipped through unescaped could run nothing and fetch nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** One page that needs no other file. */
export function toHtml(sheets: readonly Sheet[], language: Language): string {
  const say = (key: string) => escape(formatMessage({ key }, language));

  const row = ({ label, result, text, style }: Row) =>
    `<tr${style ? ` class="${style}"` : ''}><th scope="row">${escape(label)}</th>` +
    (result ? `<td class="result ${result}">${say(`result.${result}`)}</td>` : '') +
    `<td>${escape(text)}</td></tr>`;

  const section = ({ title, rows, picture }: Section) =>
    `<h2>${escape(title)}</h2>\n<div class="beside"><table>\n${rows.map(row).join('\n')}\n</table>` +
    (picture ? `<img alt="${say('report.portrait')}" src="${escape(picture.url)}">` : '') +
    '</div>';

  const sheet = ({ title, subtitle, verdict, sections }: Sheet) =>
    `<article>\n<header><h1>${escape(title)}</h1><p>${escape(subtitle)}</p></header>\n` +
    (verdict
      ? `<div class="verdict ${verdict.result}"><strong>${escape(verdict.word)}</strong>` +
        `<p>${escape(verdict.headline)}</p><p>${escape(verdict.advice)}</p></div>\n`
      : '') +
    `${sections.map(section).join('\n')}\n</article>`;

  return `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>${say('report.title')}</title>
<style>${STYLE}</style>
${sheets.map(sheet).join('\n')}
</html>
`;
}
