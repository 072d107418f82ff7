// An ablation study: solves each case with one heuristic switched off, and compares with the full method.
import { solve } from '../src/solver/run/solve.js';
import type { DomainInput, Problem, Result } from '../src/solver/index.js';
import { startTable, type Print } from './markdown.js';

export interface AblationCase {
  problem: Problem;
  /** Stands for the domain in the table, where that is not a short text. */
  name?: string;
  options: { domain: DomainInput } & Record<string, unknown>;
}

export interface Ablation {
  /** As it is printed, and matched by the command's pattern: the stage, then the heuristic. */
  name: string;
  /** The `heuristics` of a stage's parameters file, and the entry to switch off. */
  heuristics: Record<string, boolean>;
  key: string;
  /** Cases in which the heuristic can act. The full method solves each case object once. */
  cases: AblationCase[];
  /** Smaller relative changes in the value count as none. */
  tolerance: number;
}

interface Trial {
  /** The logarithm of the value, signed so that less is better. Infinite if the solve failed. */
  cost: number;
  cpuMs: number;
}

const fullTrials = new Map<AblationCase, Trial>();

/** Prints a Markdown row for each heuristic. Times are processor times, as a ratio within this run. */
export async function runAblations(ablations: Ablation[], print: Print): Promise<void> {
  const changes = ['Worse', 'Better', 'Largest loss', 'Largest gain', 'Time'];
  const printRow = startTable(print, ['Switched off', 'Cases', ...changes, 'Case of the largest loss']);
  for (const ablation of ablations) printRow(await compare(ablation));
}

async function compare({ name, heuristics, key, cases, tolerance }: Ablation): Promise<(string | number)[]> {
  const losses: number[] = [];
  let [fullMs, ablatedMs] = [0, 0];
  // The first solve of a kind also pays for compiling the code.
  if (!fullTrials.has(cases[0])) await trial(cases[0]);
  for (const each of cases) {
    const full = fullTrials.get(each) ?? (await trial(each));
    if (full.cost === Infinity) throw new Error(`The full method fails on ${labelOf(each)}.`);
    fullTrials.set(each, full);
    heuristics[key] = false;
    const ablated = await trial(each);
    heuristics[key] = true;
    losses.push(ablated.cost - full.cost);
    fullMs += full.cpuMs;
    ablatedMs += ablated.cpuMs;
  }
  const [loss, gain] = [Math.max(...losses), -Math.min(...losses)];
  const format = (change: number): string =>
    change === Infinity ? 'no solution' : change > tolerance ? change.toExponential(1) : '';
  return [
    name,
    cases.length,
    losses.filter((change) => change > tolerance).length,
    losses.filter((change) => change < -tolerance).length,
    format(loss),
    format(gain),
    `${(ablatedMs / fullMs).toFixed(2)}×`,
    loss > tolerance ? labelOf(cases[losses.indexOf(loss)]) : '',
  ];
}

async function trial({ problem, options }: AblationCase): Promise<Trial> {
  const before = process.cpuUsage();
  const cost = await solve(problem, options).then(costOf, () => Infinity);
  return { cost, cpuMs: process.cpuUsage(before).user / 1000 };
}

function costOf({ problem, input, value, centres }: Result): number {
  if (problem !== 'packing') return Math.log(value);
  return -Math.log(input.radius === undefined ? value : centres.length);
}

function labelOf({ name, options: { domain, ...options } }: AblationCase): string {
  return [name ?? domain, ...Object.entries(options).map(([option, value]) => `${option} ${value}`)].join(', ');
}
