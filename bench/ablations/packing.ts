import type { Ablation } from '../ablation.js';

export const ablations: Ablation[] = [];
