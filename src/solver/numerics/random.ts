/** Gives numbers in [0, 1). */
export type Random = () => number;

/**
 * A seeded generator (sfc32, from Doty-Humphrey's PractRand). Each list of keys gives a stream of its own, so a task
 * draws the same numbers whichever worker does it, and whatever ran before.
 */
export function createRandom(...keys: number[]): Random {
  let [a, b, c, counter] = [0x9e3779b9, 0x243f6a88, 0xb7e15162, 1];
  const next = (): number => {
    const sum = (((a + b) | 0) + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (const word of new Uint32Array(Float64Array.from(keys).buffer)) {
    a ^= word;
    for (let round = 0; round < 12; round++) next();
  }
  return next;
}

export function randomItem<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

/** Roulette-wheel selection: one of the keys that are not switched off, with a probability in proportion to its weight. */
export function randomKey<Key extends string>(
  weights: Partial<Record<Key, number>>,
  random: Random,
  switches: Record<string, boolean> = {},
): Key {
  const keys = (Object.keys(weights) as Key[]).filter((key) => switches[key] ?? true);
  let rest = random() * keys.reduce((total, key) => total + weights[key]!, 0);
  return keys.find((key) => (rest -= weights[key]!) < 0) ?? keys[0];
}

/** Sampling without replacement: removes a random item and returns it. The others change their order. */
export function takeRandomItem<Item>(items: Item[], random: Random): Item {
  const index = Math.floor(random() * items.length);
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}

/** A number in the range, each order of magnitude being equally likely. */
export function logUniform([low, high]: readonly number[], random: Random): number {
  return low * (high / low) ** random();
}
