// Compiled, not run: the package's types must accept each use, and refuse each line that expects an error.
import type {} from 'cheeger-elements/react';
import type {} from 'cheeger-elements/vue';
import { solvePacking, type Result } from 'cheeger-elements/solver';
import type { GlobalComponents } from 'vue';

export const solving: Promise<Result> = document.createElement('circle-packing').solved;
document.body.addEventListener('cheeger-result', ({ detail }) => detail.centres.length);
// @ts-expect-error: a packing has no such objective.
solvePacking({ domain: 'disk', k: 7, objective: 'max' });

export const jsx = <circle-packing k={7} time-limit-ms="500" oncheeger-result={({ detail }) => detail.value} />;
// @ts-expect-error: there is no such view.
export const wrongJsx = <circle-packing view="dense" />;

type VueProps = InstanceType<GlobalComponents['cheeger-cluster']>['$props'];
export const props: VueProps = { k: 5, onCheegerResult: ({ detail }) => detail.value };
// @ts-expect-error: k is no flag.
export const wrongProps: VueProps = { k: true };
