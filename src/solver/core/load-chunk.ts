import { CheegerError } from './errors.js';

/** Waits for code that is fetched on demand. `name` begins the message if it does not come. */
export function loadChunk<Module>(name: string, loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause: Error) => {
    throw new CheegerError('load-failed', `${name} could not be loaded: ${cause.message}`, { cause });
  });
}
