// Writes live.svg, the README's animation of three drags, by continuation. Run `npm run build` first, then this with tsx.
import { writeFileSync } from 'node:fs';
import { solveCheegerCluster, solveCheegerSet, solvePacking } from '../../dist/solver.js';
import { FILL_OPACITY, NEUTRAL_INK, PALETTE } from '../../src/render/palette.ts';

const FRAMES = 16;
const SECONDS = 2.4;
/** In pixels: a panel, the unit square in it, and the least step along an outline. */
const [WIDTH, HEIGHT, SIDE, STEP] = [270, 250, 190, 5];
const ACCENT = '#4a8fd0';

const toPixels = ([x, y]) => [(WIDTH - SIDE) / 2 + SIDE * x, 10 + SIDE * (1 - y)].map((at) => Number(at.toFixed(1)));
const polygonText = (corners) => `polygon(${corners.map((corner) => corner.join(' ')).join(', ')})`;

const L_SHAPE = [
  [0, 0],
  [1, 0],
  [1, 0.5],
  [0.5, 0.5],
  [0.5, 1],
  [0, 1],
];
const HEXAGON = [0, 1, 2, 3, 4, 5].map((i) => [
  0.5 + 0.55 * Math.cos((i * Math.PI) / 3),
  0.5 + 0.55 * Math.sin((i * Math.PI) / 3),
]);

const panels = [
  await film(solveCheegerSet, (t) => {
    const alpha = 0.64 * 3 ** (t * t);
    return { corners: L_SHAPE, options: { alpha }, input: slider(t, `α = ${alpha.toFixed(2)}`) };
  }),
  await film(solvePacking, (t) => {
    const k = 4 + Math.round(t * (FRAMES - 1));
    return { corners: HEXAGON, options: { k }, input: slider(t, `k = ${k}`) };
  }),
  await film(solveCheegerCluster, (t) => {
    const corners = [
      [0, 0],
      [1, 0],
      [1.1 - 0.4 * t, 1 - 0.3 * t],
      [0, 1],
    ];
    return {
      corners,
      options: { k: 5 },
      input: corners.map((corner) => handle(toPixels(corner))).join('') + label('editable'),
    };
  }),
];

// The frames lie one below the other, and the animation scrolls through them in whole steps.
writeFileSync(
  new URL('live.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${3 * WIDTH}" height="${HEIGHT}" viewBox="0 0 ${3 * WIDTH} ${HEIGHT}">
<style>
text { font: 14px system-ui, sans-serif; fill: #7d8590; stroke: none; text-anchor: middle }
@keyframes scroll { to { transform: translateY(${-HEIGHT * (FRAMES - 1)}px) } }
@media (prefers-reduced-motion: no-preference) { #frames { animation: scroll ${SECONDS}s steps(${FRAMES}, jump-none) infinite alternate } }
</style>
<svg width="${3 * WIDTH}" height="${HEIGHT}"><g id="frames" stroke="${NEUTRAL_INK}" stroke-linejoin="round">
${panels.flatMap((frames, x) => frames.map((frame, y) => `<g transform="translate(${x * WIDTH} ${y * HEIGHT})">${frame}</g>`)).join('\n')}
</g></svg>
</svg>
`,
);

async function film(solve, at) {
  const frames = [];
  let from;
  for (let frame = 0; frame < FRAMES; frame++) {
    const { corners, options, input } = at(frame / (FRAMES - 1));
    from = await solve({ domain: polygonText(corners), ...options, from, effort: from ? 0 : 1 });
    const wall = `<path d="M${corners.map(toPixels).join(' ')}Z" fill="none" stroke-width="1.5"/>`;
    frames.push(`<g fill-opacity="${FILL_OPACITY}">${cells(from)}</g>${wall}${input}`);
  }
  return frames;
}

function cells({ problem, cells, centres, radii }) {
  const shapes = cells.map(({ outline }, i) => {
    const fill = PALETTE[i % PALETTE.length];
    if (problem !== 'packing') return `<path d="M${decimate(outline[0][0].map(toPixels)).join(' ')}Z" fill="${fill}"/>`;
    const [x, y] = toPixels(centres[i]);
    return `<circle cx="${x}" cy="${y}" r="${(SIDE * radii[i]).toFixed(1)}" fill="${fill}"/>`;
  });
  return shapes.join('');
}

/** Keeps the points that are a step apart, and the corners. */
function decimate(ring) {
  let last = ring[0];
  return ring.filter((point, i) => {
    const isKept = [point, ring[i + 1] ?? ring[0]].some(([x, y]) => Math.hypot(x - last[0], y - last[1]) > STEP);
    if (isKept) last = point;
    return isKept;
  });
}

function slider(t, text) {
  const [left, y] = [(WIDTH - SIDE) / 2, HEIGHT - 32];
  return `<path d="M${left} ${y}h${SIDE}" stroke-width="3" opacity=".4"/>${handle([(left + SIDE * t).toFixed(1), y])}${label(text)}`;
}

function handle([x, y]) {
  return `<circle cx="${x}" cy="${y}" r="6" fill="${ACCENT}" stroke="#fff" stroke-width="1.5"/>`;
}

function label(text) {
  return `<text x="${WIDTH / 2}" y="${HEIGHT - 5}">${text}</text>`;
}
