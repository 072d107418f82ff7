export const T = (globalThis as unknown as { T?: Record<string, number> }).T ?? {};
