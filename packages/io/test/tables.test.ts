import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disturbanceOf, formatCsv, formatTecplot, parseDataFile, profilesOf } from '@numerov/io';

const rows = [
  [0, 0, 300],
  [0.0005, 410.5, 250.25],
  [0.001, 800.125, 90.5],
  [0.002, 860.5, 60.75],
];
const clean = {
  y: rows.map((row) => row[0]),
  u: rows.map((row) => row[1]),
  temperature: rows.map((row) => row[2]),
};

async function read(content, options = { units: 'si' }) {
  const table = profilesOf(
    await parseDataFile({ name: 'a.csv', content }),
    options,
  ).stations[0].table();
  return { y: [...table.y], u: [...table.u], temperature: [...table.temperature] };
}

const styles = fc.record({
  delimiter: fc.constantFrom(',', ', ', ';', '\t', '   '),
  number: fc.constantFrom('plain', 'fortran', 'comma', 'quoted'),
  header: fc.constantFrom(
    ['y', 'u', 'T'],
    ['Y [m]', 'U (m/s)', 'Temperature [K]'],
    ['CoordinateY', 'VelocityX', 'temp'],
  ),
  top: fc.constantFrom('', 'Run 12 at Mach 6, 20 °C\n\n', '# made by a solver\n# on a grid\n'),
  isHeaderComment: fc.boolean(),
  order: fc.constantFrom([0, 1, 2, 3], [3, 2, 1, 0], [0, 1, 1, 2, 3]),
  gap: fc.constantFrom('\n', '\n\n', '\n% note\n'),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'marked', 'utf16le', 'utf16be', 'latin1'),
});

function save({ delimiter, number, header, top, isHeaderComment, order, gap, ending, encoding }) {
  const formats = {
    plain: String,
    fortran: (value) => value.toExponential(8).replace('e', 'D'),
    comma: (value) =>
      delimiter.includes(',')
        ? `"${String(value).replace('.', ',')}"`
        : String(value).replace('.', ','),
    quoted: (value) => `"${value}"`,
  };
  const body = order.map((index) => rows[index].map(formats[number]).join(delimiter)).join(gap);
  const text =
    `${top}${isHeaderComment ? '# ' : ''}${header.join(delimiter)}\n${body}\n`.replaceAll(
      '\n',
      ending,
    );
  if (encoding === 'marked') return Buffer.from(`\ufeff${text}`);
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  return Buffer.from(encoding === 'utf16le' ? `\ufeff${text}` : text, encoding);
}

test('a table reads alike however it was saved', async () => {
  await fc.assert(
    fc.asyncProperty(styles, async (style) => {
      expect(await read(save(style))).toEqual(clean);
    }),
    { numRuns: 600 },
  );
});

test('units are converted, and a row of units belongs to the header', async () => {
  const table = await read('y;u;T\n[mm];[km/s];[°C]\n0;0;26,85\n0,5;0,4;-23,15\n', {});
  expect(table.y[1]).toBeCloseTo(5e-4, 15);
  expect(table.u[1]).toBeCloseTo(400, 12);
  expect(table.temperature[1]).toBeCloseTo(250, 12);
});

test('the user names the columns that are not recognised', async () => {
  const body = rows.map((row) => `7 ${row.join(' ')}`).join('\n');
  expect(await read(body, { units: 'si', columns: ['-', 'y', 'u', 'T'] })).toEqual(clean);
  expect(
    await read(`i dist speed hot\n${body}`, {
      units: 'si',
      columns: { y: 'dist [m]', u: 3, T: 'HOT' },
    }),
  ).toEqual(clean);
});

test.each([
  ['', /a.csv: is empty/],
  ['y,u,T\n', /no rows of numbers/],
  ['y,u,T\n0,0,300\n1,NaN,200\n2,5,100\n', /a.csv:3: "NaN" in column "u" is not finite/],
  ['y,u,T\n#DIV/0!,0,300\n1,4,200\n2,5,100\n', /a.csv:2: .* is not a number/],
  ['y,u,T\n0,0,300\n1,,200\n2,5,100\n', /a.csv:3: .* is empty/],
  [
    'y,u,T\n0,0,300\n1,4,200\n1.5,4,200\n2,5',
    /a.csv:5: has 2 values where 3 are expected. The file may be cut short/,
  ],
  ['y;u;T\n0,0;0,0;300,5\n0,5;1.234;200,5\n1,5;2,5;100,5\n', /a.csv:3: "1.234" .* is ambiguous/],
  ['y,u,T\n0,0,300\n1,4,200\n1,5,200\n', /a.csv:4: has y = 1 as line 3 does/],
  ['y,u,T\n0,0,300\n1,4,-20\n', /a.csv:3: has a temperature of -20/],
  ['y [furlong],u,T\n0,0,300\n1,4,20\n', /no known unit of length/],
  ['y,u,T,Temp\n0,0,300,1\n1,4,20,2\n', /both "T" and "Temp"/],
  ['0 0 300\n1 4 20\n', /Name its columns in order/],
  ['y,u,T\n0,0,300\n1,4,20\n2,5,20\nend of data\n', /a.csv:5: has text among the numbers/],
])('%j is refused with its line and cause', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe('a disturbance', () => {
  const parse = async (content) => disturbanceOf(await parseDataFile({ name: 'a.csv', content }));

  test('is a complex profile', async () => {
    const { profile } = await parse(
      'y,U_Re,U_Im,v_re,v_im,T_real,T_imag,p_r,p_i\n1,1,2,3,4,5,6,7,8\n0,0,0,0,0,0,0,9,10\n',
    );
    expect([...profile.pressure]).toEqual([9, 10, 7, 8]);
    expect(profile.xDerivative).toBeUndefined();
  });

  test('or a time series, in which t and T differ', async () => {
    const content = 't,y,u,v,T,p\n0,0,1,2,3,4\n1,0,5,6,7,8\n0,1,9,10,11,12\n1,1,13,14,15,16\n';
    const { series } = await parse(content);
    expect([...series.times]).toEqual([0, 1]);
    expect([...series.temperature]).toEqual([3, 11, 7, 15]);
    await expect(parse(`${content}2,0,1,1,1,1\n`)).rejects.toThrow(
      /a.csv:6: has other heights at time 2/,
    );
  });
});

test('written tables keep every digit, and text stays text', async () => {
  const table = {
    headers: ['y', 'u', '=note'],
    zones: [
      {
        title: 'a "b"\nZONE',
        rows: [
          [0.1 + 0.2, -1e-300, '=1+1'],
          [1, 2, 'x,"y"'],
        ],
      },
    ],
  };
  expect(formatCsv(table)).toBe(
    'y,u,"\'=note"\n0.30000000000000004,-1e-300,"\'=1+1"\n1,2,"x,""y"""\n',
  );
  const { zones } = await parseDataFile({
    name: 'a.dat',
    content: formatTecplot(table, 'x"\nVARIABLES = z'),
  });
  expect(zones).toMatchObject([
    { title: 'a "b" ZONE', columns: [{ header: 'y' }, { header: 'u' }] },
  ]);
  expect(zones[0].columns[0].values[0]).toBe(0.1 + 0.2);
});
