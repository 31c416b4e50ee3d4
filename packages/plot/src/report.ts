import type { ContourFigure, Figure } from './figure.js';
import { renderSvg } from './svg.js';

/** Everything in a report is text, never markup. */
export interface Report {
  readonly title: string;
  readonly warnings: readonly string[];
  /** Set in fixed width. */
  readonly summary: string;
  readonly figures: readonly (Figure | ContourFigure)[];
  /** Folded away under their headings. */
  readonly appendices?: readonly { readonly heading: string; readonly text: string }[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #202428; background: white; max-width: 1180px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; overflow-wrap: anywhere; }
pre { background: #f4f5f6; padding: 1rem; overflow: auto; max-height: 28rem; font-size: 13px; }
.warning { background: #fff4e0; border-left: 4px solid #e69f00; padding: 0.5rem 1rem; }
.figures { display: flex; flex-wrap: wrap; gap: 1.5rem; margin: 1.5rem 0; }
figure { margin: 0; max-width: 100%; }
figcaption { font-weight: 600; }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** One HTML file that needs no script and no network. */
export function renderReport({
  title,
  warnings,
  summary,
  figures,
  appendices = [],
}: Report): string {
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    `<title>${escapeHtml(title)}</title>`,
    `<style>${STYLE}</style>`,
    '</head>',
    '<body>',
    `<h1>${escapeHtml(title)}</h1>`,
    ...warnings.map((warning) => `<p class="warning">${escapeHtml(warning)}</p>`),
    `<pre>${escapeHtml(summary)}</pre>`,
    '<div class="figures">',
    ...figures.map(
      (figure) =>
        `<figure><figcaption>${escapeHtml(figure.title)}</figcaption>${renderSvg(figure)}</figure>`,
    ),
    '</div>',
    ...appendices.map(
      ({ heading, text }) =>
        `<details><summary>${escapeHtml(heading)}</summary><pre>${escapeHtml(text)}</pre></details>`,
    ),
    '</body>',
    '</html>',
    '',
  ].join('\n');
}
