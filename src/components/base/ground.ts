import { createPainter } from '../../render/create-painter.js';
import type { Painter, PointListener } from '../../render/painter.js';
import { describeDomain } from '../../runtime/index.js';
import type { DomainInput } from '../../solver/types.js';
import { sameData } from './data.js';
import { fetchDomain } from './fetch-domain.js';
import type { Settings } from './settings.js';

/** A domain that is ready to be solved in and drawn. It is kept while the other options change. */
export interface Ground {
  /** The `src` or `domain` that it came from. */
  source: Settings;
  domain: DomainInput;
  painter: Painter;
}

export function isGroundOf(ground: Ground | undefined, { src, domain }: Settings): ground is Ground {
  return Boolean(ground && src === ground.source.src && sameData(domain, ground.source.domain));
}

export async function loadGround(source: Settings, onPoint: PointListener, signal: AbortSignal): Promise<Ground> {
  const domain = source.src ? await fetchDomain(source.src, signal) : source.domain!;
  const painter = await createPainter(await describeDomain(domain, signal), onPoint);
  signal.throwIfAborted();
  return { source, domain, painter };
}
