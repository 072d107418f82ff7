import { CheegerError } from './errors.js';
import { PROBLEM_OPTIONS } from './options.js';
import { MAX_BALLS } from './limits.js';
import type { Problem, Result } from './types.js';

type Predicate = (value: unknown) => boolean;

/**
 * A result from itself or its JSON text. Checks every part that is drawn, quoted, written to a file or continued from.
 * `option` names it in the error. Without `problem`, a result of any problem will do.
 */
export function checkResult(saved: unknown, problem: Problem | undefined, option: string): Result {
  function reject(reason: string): never {
    throw new CheegerError('invalid-option', `${option} must be a saved Result, but ${reason}.`);
  }
  const result = typeof saved === 'string' ? parseJson(saved) : saved;
  if (result === undefined) reject('it is text that is not JSON');
  if (!isObject(result)) reject('it is not an object');
  const check = (name: string, wanted: string, test: Predicate): void => {
    if (!test(result[name])) reject(`its ${name} is not ${wanted}`);
  };
  check('format', '1, the format that this version reads', (format) => format === 1);
  const problems = problem ? [problem] : Object.keys(PROBLEM_OPTIONS);
  check('problem', `"${problems.join('" or "')}"`, (named) => problems.includes(named as string));
  problem = result.problem as Problem;
  check('dimension', '2 or 3', (dimension) => dimension === 2 || dimension === 3);
  check('input', 'the options with their domain', isInput);
  check('run', 'an object', isObject);
  check('unit', 'text or null', optional(isText));
  for (const name of ['value', 'density']) check(name, 'a number', Number.isFinite);
  check('contourValue', 'a number', optional(Number.isFinite));
  check('warnings', 'a list of texts', optional(listOf(isText)));

  const dimension = result.dimension as number;
  check('centres', `a list of points in ${dimension}D`, listOf(listOf(Number.isFinite, dimension)));
  const count = (result.centres as unknown[]).length;
  if (!count && problem !== 'packing') reject('it has no cells');
  const isIndex = indexBelow(count);
  check('radii', `${count} lengths`, listOf(isLength, count));
  check('cells', `${count} cells with their figures and shapes`, listOf(cellPredicate(problem, dimension), count));
  check('contacts', 'a list of pairs of balls', optional(listOf(listOf(isIndex, 2))));
  check('loose', 'a list of balls', optional(listOf(isIndex)));
  check('placed', `${count} indices`, optional(listOf(indexBelow(MAX_BALLS), count)));
  check('containerScale', 'a number above 0', optional(isPositive));
  check('lonLat', `${count} places`, optional(listOf(listOf(Number.isFinite, 2), count)));
  return result as unknown as Result;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isInput(input: unknown): boolean {
  if (!isObject(input) || !(isText(input.domain) || isObject(input.domain))) return false;
  if (!optional(listOf(isLength))(input.radii)) return false;
  return [input.k, input.alpha, input.radius, input.gap, input.margin].every(optional(Number.isFinite));
}

function cellPredicate(problem: Problem, dimension: number): Predicate {
  const isRing: Predicate = (ring) => listOf(isPlanePoint)(ring) && (ring as unknown[]).length > 2;
  const isPiece: Predicate = (rings) => listOf(isRing)(rings) && (rings as unknown[]).length > 0;
  const isOutline: Predicate = (pieces) => listOf(isPiece)(pieces) && (pieces as unknown[]).length > 0;
  return (cell) => {
    if (!isObject(cell) || ![cell.perimeter, cell.measure].every(isLength)) return false;
    if (problem === 'packing') return !cell.outline && !cell.mesh && optional(Number.isFinite)(cell.ratio);
    const shaped = dimension === 2 ? isOutline(cell.outline) && !cell.mesh : isMesh(cell.mesh);
    return shaped && Number.isFinite(cell.ratio);
  };
}

function isMesh(mesh: unknown): boolean {
  if (!isObject(mesh) || !listOf(Number.isFinite)(mesh.positions)) return false;
  const vertexCount = (mesh.positions as unknown[]).length / 3;
  if (!Number.isInteger(vertexCount) || !listOf(indexBelow(vertexCount))(mesh.triangles)) return false;
  return (mesh.triangles as unknown[]).length % 3 === 0;
}

function isPlanePoint(point: unknown): boolean {
  return Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isLength(value: unknown): boolean {
  return Number.isFinite(value) && (value as number) >= 0;
}

function isPositive(value: unknown): boolean {
  return isLength(value) && value !== 0;
}

function indexBelow(count: number): Predicate {
  return (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function listOf(test: Predicate, length?: number): Predicate {
  return (value) => Array.isArray(value) && (length ?? value.length) === value.length && value.every(test);
}

function optional(test: Predicate): Predicate {
  return (value) => value === undefined || value === null || test(value);
}
