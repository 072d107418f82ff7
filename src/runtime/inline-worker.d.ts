/** The worker as source text, made by scripts/rollup/inline-worker.mjs. */
declare module 'virtual:inline-worker' {
  /** Differs between any two builds of the worker that differ. */
  export const buildId: string;
  /** The source of worker/loader.ts. */
  export const loader: string;
  /** For each chunk of the worker, a function that fetches its source, and the chunks that it imports. */
  export const chunks: Record<string, [fetch: () => Promise<{ default: string }>, ...imports: string[]]>;
}
