import { createRenderer } from '../../../render/create-renderer.js';
import type { HoverListener } from '../../../render/renderer.js';
import { describeDomain } from '../../../runtime/index.js';
import type { DrawnDomain } from '../figure/frames.js';
import { sameData } from '../plain-data.js';
import type { Settings } from '../settings.js';
import { fetchDomain } from './fetch-domain.js';

/** A domain that is ready to be solved in and drawn. It is kept while the other options change. */
export interface LoadedDomain extends DrawnDomain {
  /** The `src` or `domain` that it came from. */
  source: Settings;
}

export function isLoadedFrom(loaded: LoadedDomain | undefined, { src, domain }: Settings): loaded is LoadedDomain {
  return Boolean(loaded && src === loaded.source.src && sameData(domain, loaded.source.domain));
}

export async function loadDomain(source: Settings, onHover: HoverListener, signal: AbortSignal): Promise<LoadedDomain> {
  const domain = source.src ? await fetchDomain(source.src, signal) : source.domain!;
  const renderer = await createRenderer(await describeDomain(domain, signal), onHover);
  signal.throwIfAborted();
  return { source, domain, renderer };
}
