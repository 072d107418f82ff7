import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { parseRecords, reportRecords, selectRecords } from '../../bench/records.ts';
import { root } from '../../scripts/lib/paths.mjs';
import { scratchFolder } from '../support/project.js';

const RECORDS = [
  { k: 1, radius: 0.5 },
  { k: 4, radius: 0.25 },
  { k: 9, radius: 0.16 },
];

describe('a table of records', () => {
  it('may have a byte order mark, comments, blank lines, CRLF, tabs and commas', () => {
    assert.deepEqual(
      parseRecords('\uFEFF# k, radius\r\n1\t0.5\r\n\r\n 4 , .25 # a grid\r\n9,1.6e-1', 'a.csv'),
      RECORDS,
    );
  });

  for (const [line, message] of [
    ['4', /expected k and a radius/],
    ['4\t0,25', /expected k and a radius/],
    ['k radius', /k must be a whole number from 1, not "k"/],
    ['2.5 0.2', /k must be a whole number/],
    ['4,', /the radius must be a positive number/],
    ['4 Infinity', /the radius must be a positive number/],
    ['1 0.4', /k = 1 is listed twice/],
  ]) {
    it(`is refused at the line ${JSON.stringify(line)}`, () => {
      const parse = () => parseRecords(`1 0.5\n\n${line}\n`, 'a.tsv');
      assert.throws(parse, { name: 'CheegerError', message });
      assert.throws(parse, { message: /^a\.tsv, line 3: / });
    });
  }

  it('is selected from by numbers and ranges', () => {
    assert.deepEqual(selectRecords(RECORDS, '2..50'), RECORDS.slice(1));
    assert.deepEqual(selectRecords(RECORDS, '1, 5..9'), [RECORDS[0], RECORDS[2]]);
    assert.throws(() => selectRecords(RECORDS, '2-50'), /numbers or ranges/);
    assert.throws(() => selectRecords(RECORDS, '10..20'), /no line for --k 10\.\.20/);
  });

  it('counts a radius within the tolerance, or above the record, as reached', async () => {
    const radii = { 1: 0.5 * (1 - 1e-10), 4: 0.25 * (1 - 1e-8), 9: 1 / 6 };
    const lines = [];
    await reportRecords(RECORDS, async (k) => radii[k], lines.push.bind(lines));
    assert.match(lines.join('\n'), /Reached 2 of 3, .*\nMissed k = 4\. The largest gap is 1\.0e-8\./);
  });
});

describe('npm run bench -- --records', () => {
  const folder = scratchFolder();
  // The first radius is far below the optimum, and the second cannot be reached.
  writeFileSync(join(folder, 'table.tsv'), '2 0.01\n3 0.9\n');
  const bench = (...flags) =>
    spawnSync(process.execPath, ['--import', 'tsx', 'bench/run.ts', '--records', ...flags], {
      cwd: root,
      env: { ...process.env, INIT_CWD: folder },
      encoding: 'utf8',
    });

  it('solves each line of a file in the user’s folder', () => {
    const { status, stdout } = bench('table.tsv', '--domain', 'square', '--time-limit-ms', '100');
    assert.equal(status, 0);
    assert.match(stdout, /Reached 1 of 2, .*\nMissed k = 3\./);
  });

  it('reports a missing file in one line', () => {
    const { status, stderr } = bench('missing.tsv', '--domain', 'square');
    assert.equal(status, 1);
    assert.match(stderr, /^The table could not be read: .*missing\.tsv'$/m);
  });
});
