import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { renderReport, renderSvg } from '@numerov/plot';

const square = (s, t) => [s, t];
const ring = (s, t) => [Math.cos, Math.sin].map((f) => (1 + 3 * s * s) * f(2 * Math.PI * t));

function figureOf(nodes, place, valueAt, options = {}) {
  const [x, y, values] = [0, 1, 2].map(() => new Float64Array(nodes * nodes));
  for (let n = 0; n < values.length; n++) {
    [x[n], y[n]] = place((n % nodes) / (nodes - 1), Math.floor(n / nodes) / (nodes - 1));
    values[n] = valueAt(x[n], y[n], n);
  }
  const field = { label: 'u', shape: [nodes, nodes], x, y, values };
  return { title: 'u', x: { label: 'x' }, y: { label: 'y' }, field, ...options };
}

/** A figure's drawing, with the points of its paths as shares of the frame from its lower left. */
function draw(figure) {
  const { document } = parseHTML(renderSvg(figure));
  const all = (selector) => [...document.querySelectorAll(selector)];
  const frame = document.querySelector('[aria-label="contours"] svg');
  const [left, top, width, height] = frame.getAttribute('viewBox').split(' ').map(Number);
  const points = (selector) =>
    all(selector)
      .flatMap((path) => [...path.getAttribute('d').matchAll(/([-\d.]+),([-\d.]+)/g)])
      .map(([, x, y]) => [(x - left) / width, 1 - (y - top) / height]);
  return {
    aspect: width / height,
    points,
    levels: all('[data-level]').map((path) => Number(path.getAttribute('data-level'))),
    fills: all('.band').map((path) => path.getAttribute('fill')),
    labels: all('[aria-label="colour bar"] text').map((text) => text.textContent),
  };
}

function span(numbers) {
  return [Math.min(...numbers), Math.max(...numbers)];
}

const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 2));

test('a line on a stretched polar grid lies at its level, and follows no edge or seam', () => {
  const options = { style: 'lines', contours: [2] };
  const { points } = draw(figureOf(41, ring, (x, y) => Math.hypot(x, y), options));
  const radii = (selector) => points(selector).map(([x, y]) => Math.hypot(x - 0.5, y - 0.5));
  expect(span(radii('.line'))).toEqual(near(2 / 8, 2 / 8));
  expect(span(radii('.edge'))).toEqual(near(1 / 8, 4 / 8));
});

test('a line on the seam itself is drawn', () => {
  const { points } = draw(figureOf(40, ring, (_, y) => y, { style: 'lines', contours: [0] }));
  expect(span(points('.line').map(([x]) => x))).toEqual(near(0, 1));
  expect(span(points('.line').map(([, y]) => y))).toEqual(near(0.5, 0.5));
});

test('a band covers the values above its level, out to the edges of a thinned grid', () => {
  const figure = figureOf(602, square, (x, y) => x + y * y, { contours: [0.25] });
  const band = draw(figure).points('[data-level]');
  expect(span(band.map(([x, y]) => x + y * y))).toEqual(near(0.25, 2));
  expect(band).toContainEqual([1, 1]);
  expect(band.length).toBeLessThan(100);
});

test('masked nodes are a solid, even a plate thinner than the picture resolves', () => {
  const hole = (x, y) => (Math.hypot(x - 0.5, y - 0.5) < 0.2 ? NaN : x);
  const rim = draw(figureOf(41, square, hole)).points('.solid');
  const [inner, outer] = span(rim.map(([x, y]) => Math.hypot(x - 0.5, y - 0.5)));
  expect(inner).toBeGreaterThan(0.199);
  expect(outer).toBeLessThan(0.2 + 1 / 40);
  const plate = figureOf(601, square, (x, _, n) => (n % 601 === 301 ? Infinity : x));
  expect(
    span(
      draw(plate)
        .points('.solid')
        .map(([x]) => x),
    ),
  ).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
});

test('a domain crops the picture and its levels, at equal scales unless it is a sliver', () => {
  const cropped = (domain) =>
    draw(figureOf(41, square, (_, y) => y, { y: { label: 'y', domain } }));
  expect(cropped([0, 0.5]).aspect).toBeCloseTo(2, 1);
  expect(span(cropped([0, 0.5]).levels)).toEqual(near(0.05, 0.45));
  expect(cropped([0, 0.05]).aspect).toBeLessThan(2);
});

test('round levels pass over a singular corner, but reach the top of a narrow pulse', () => {
  const crowded = (s, t) => [s ** 3, t ** 3];
  const corner = draw(figureOf(65, crowded, (x, y) => 1 / (Math.hypot(x, y) + 1e-12)));
  expect(corner.levels.length).toBeGreaterThan(6);
  expect(corner.levels.at(-1)).toBeLessThan(10);
  const pulse = (x, y) => x / 100 + Math.exp(-1000 * ((x - 0.5) ** 2 + (y - 0.5) ** 2));
  expect(draw(figureOf(129, square, pulse)).levels.at(-1)).toBeGreaterThanOrEqual(0.9);
});

test('a field that is constant up to rounding, or all masked, says so', () => {
  const constant = draw(figureOf(9, square, (x) => 3 + 1e-15 * x));
  expect(constant).toMatchObject({ levels: [], labels: ['3', 'u'] });
  expect(draw(figureOf(9, square, () => NaN)).labels).toEqual(['no values', 'u']);
});

test('uneven levels are sorted, labelled, and blue below zero and red above', () => {
  const contours = [1e-7, -0.1, 0, -1e-5, 0.1, 0];
  const { labels, fills } = draw(figureOf(9, square, (x) => x - 0.5, { contours }));
  expect(labels).toEqual(['-0.1', '-1e-5', '0', '1e-7', '0.1', 'u']);
  const redness = fills.map((fill) => fill.match(/\d+/g)).map(([r, , b]) => Math.sign(r - b));
  expect(redness).toEqual([-1, -1, -1, 1, 1, 1]);
});

test('an odd-even oscillation stays visible, in a file of bounded size', () => {
  const svg = renderSvg(figureOf(257, square, (_x, _y, n) => n % 2));
  expect(svg.match(/M/g).length).toBeGreaterThan(1000);
  expect(svg.length).toBeLessThan(1e6);
});

test("the user's text stays text", () => {
  const text = '</text></svg><script>alert("x")</script>&amp;';
  const figure = figureOf(3, square, (x) => x, { series: [{ name: text, points: [[0, 0]] }] });
  const figures = [{ ...figure, field: { ...figure.field, label: text } }];
  const { document } = parseHTML(renderReport({ title: '', warnings: [], summary: '', figures }));
  expect(document.querySelectorAll('script')).toHaveLength(0);
  expect(document.querySelector('[aria-label="colour bar"]').lastChild.textContent).toBe(text);
  expect(document.querySelector('[aria-label="text"]').textContent).toContain(text);
});

const sound = figureOf(2, square, (x) => x);

test.each([
  [{ field: { ...sound.field, shape: [4, 1] } }, /field\.shape: is \[4, 1\]/],
  [{ field: { ...sound.field, values: [1] } }, /field\.values: has 1 values for 2 x 2 nodes/],
  [{ field: { ...sound.field, y: [0, 0, NaN, 1] } }, /field\.y: is NaN at node 2/],
  [{ x: { label: 'x', scale: 'log' } }, /field\.x: is 0 at node 0.*positive/],
  [{ x: { label: 'x', domain: [1, 1] } }, /x\.domain: is \[1, 1\]/],
  [{ x: { label: 'x', domain: [2, 3] } }, /has no cell in view/],
  [{ contours: [NaN] }, /contours: is \[NaN\]/],
])('bad figure %# is refused', (change, message) => {
  expect(() => renderSvg({ ...sound, ...change })).toThrow(message);
});
