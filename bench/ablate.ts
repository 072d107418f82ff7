import { runAblations } from './ablation.js';
import * as curves from './ablations/curves.js';
import * as packing from './ablations/packing.js';
import * as partition from './ablations/partition.js';
import * as search from './ablations/search.js';
import * as surfaces from './ablations/surfaces.js';

const only = new RegExp(process.argv[2] ?? '');
const all = [search, curves, partition, surfaces, packing].flatMap(({ ablations }) => ablations);
await runAblations(
  all.filter(({ name }) => only.test(name)),
  console.log,
);
