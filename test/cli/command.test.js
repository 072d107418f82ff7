import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, test } from 'node:test';
import { dist } from '../../scripts/lib/paths.mjs';
import { assertSevenInADisk } from '../support/known.js';
import { scratchFolder } from '../support/project.js';

let folder;
beforeEach(() => (folder = scratchFolder()));
const read = (name) => readFileSync(join(folder, name), 'utf8');
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));

/** `line` is split at spaces, and `more` is not. */
function start(line, ...more) {
  const child = spawn(process.execPath, [join(dist, 'cli.js'), ...line.split(' '), ...more], { cwd: folder });
  const output = { stdout: '', stderr: '' };
  for (const stream of Object.keys(output))
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

const run = (...parameters) => start(...parameters).ended;

test('the result goes to standard output, and the caption to standard error', async () => {
  const { status, stdout, stderr } = await run('circle-packing --domain disk --k 7');
  assert.equal(status, 0);
  assertSevenInADisk(JSON.parse(stdout));
  assert.match(stderr, /7 circles/);
});

test('any number of threads gives the same answer', async () => {
  const [one, three] = await Promise.all(
    [1, 3].map((count) => run(`circle-packing --domain l-shape --k 9 -f csv --workers ${count}`)),
  );
  assert.equal(rowsOf(one.stdout).length, 10);
  assert.equal(three.stdout, one.stdout);
});

test('the ending of each --out picks its type', async () => {
  await run('sphere-packing --domain cube --k 2 --out a.svg --out a.stl');
  await run('circle-packing --domain disk --radii 2x1 --objective container -o b.cut.svg -o b.tex -o b.html');
  assert.match(read('a.svg'), /^<svg/);
  assert.equal(readFileSync(join(folder, 'a.stl')).length % 50, 34);
  assert.match(read('b.cut.svg'), /id="cut"/);
  assert.match(read('b.tex'), /\\begin\{tikzpicture\}/);
  assert.match(read('b.html'), /^<circle-packing [^>]*radii="1 1"/);
});

test('a domain may come from standard input', async () => {
  const { child, ended } = start('circle-packing --src - --diameter 10cm');
  child.stdin.end('x (mm),y (mm)\n0,0\n300,0\n300,100\n0,100');
  assert.deepEqual(JSON.parse((await ended).stdout).radii, [50, 50, 50]);
});

test('a sweep gives a row or a file for each run, and one that fails loses no other', async () => {
  const { status } = await run('circle-packing --domain square --k 1,0,4 --out all.csv --out {k}.svg');
  const [header, ...rows] = rowsOf(read('all.csv'));
  assert.equal(status, 2);
  assert.deepEqual(header.slice(0, 2), ['k', 'value']);
  assert.deepEqual(
    rows.map(([k, value]) => [k, value && Number(value).toFixed(9)]),
    [
      ['1', '0.500000000'],
      ['0', ''],
      ['4', '0.250000000'],
    ],
  );
  assert.deepEqual(readdirSync(folder).sort(), ['1.svg', '4.svg', 'all.csv']);
});

test('Ctrl-C keeps the best answer so far', { skip: process.platform === 'win32' }, async () => {
  // The run for one disc ends at once. Its caption shows that the other has begun.
  const { child, ended } = start('circle-packing --domain square --k 23,1 --effort 1e9 --workers 2');
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const [stopped] = JSON.parse((await ended).stdout);
  assert.equal(stopped.run.stoppedBy, 'stop');
  assert(stopped.centres.length === 23 && stopped.value > 0);
});

for (const [line, message] of [
  ['circle-packin', /circle-packing/],
  ['circle-packing --radiis 1', /--radi/],
  ['circle-packing --domain sqare', /square/],
  ['circle-packing --objective prodcut', /product/],
  ['circle-packing --src kept.sgv', /kept\.svg/],
  ['circle-packing --out figure.png', /svg/i],
  ['circle-packing --k 2..4', /\{k\}/],
  ['circle-packing --k 2 --labels a,b,c', /labels/],
  ['circle-packing --radii 1000000000x1', /limit of 5000/],
]) {
  test(`"${line}" exits with status 2 and advice, and changes no file`, async () => {
    writeFileSync(join(folder, 'kept.svg'), 'kept');
    const { status, stderr } = await run(`${line} --out kept.svg`);
    assert.equal(status, 2);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
    assert.deepEqual([readdirSync(folder), read('kept.svg')], [['kept.svg'], 'kept']);
  });
}
