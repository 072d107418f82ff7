/** Lets other work in, and throws if the work is to stop. Long loops await it every few milliseconds. */
export type Breathe = () => Promise<void>;
