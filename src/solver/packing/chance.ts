import type { Random } from '../numerics/random.js';

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

/** As `pick`, but the first items are much likelier than the last. */
export function pickEarly<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() ** 2 * items.length)];
}

/** A number between two others, each order of magnitude being equally likely. */
export function logUniform([low, high]: readonly number[], random: Random): number {
  return low * (high / low) ** random();
}
