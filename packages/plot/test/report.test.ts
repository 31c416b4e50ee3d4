import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { renderReport } from '@numerov/plot';

test("a report is one inert file, in which the user's text stays text", () => {
  const text = '</title></pre></text><script>alert("x")</script><img src=x>&amp;';
  const figure = {
    title: text,
    x: { label: text },
    y: { label: text, scale: 'log' },
    series: [
      {
        name: text,
        points: [
          [0, 1],
          [1, NaN],
          [2, 10],
          [3, 100],
        ],
      },
    ],
  };
  const html = renderReport({
    title: text,
    warnings: [text],
    summary: text,
    figures: [figure],
    appendices: [{ heading: text, text }],
  });
  const { document } = parseHTML(html);
  expect(document.querySelectorAll('script, img, link')).toHaveLength(0);
  for (const selector of ['h1', '.warning', 'pre', 'figcaption', '[aria-label="x-axis label"]']) {
    expect(document.querySelector(selector).textContent).toBe(text);
  }
  expect(
    document.querySelector('[aria-label="line"] path').getAttribute('d').match(/M/g),
  ).toHaveLength(2);
});
