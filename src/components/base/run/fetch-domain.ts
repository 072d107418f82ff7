import { readDomainInPool } from '../../../runtime/index.js';
import { CheegerError } from '../../../solver/core/errors.js';
import type { Domain } from '../../../solver/core/types.js';

const MAX_URL_LENGTH = 200;

export async function fetchDomain(src: string, signal: AbortSignal): Promise<Domain> {
  const url = parse(src);
  const data = await download(url, signal);
  const name = url.pathname.startsWith('/') ? url.pathname.split('/').pop()! : '';
  return readDomainInPool(data, name, signal);
}

function parse(src: string): URL {
  try {
    return new URL(src, document.baseURI);
  } catch (cause) {
    throw loadError(src, 'src must be a URL.', cause);
  }
}

async function download(url: URL, signal: AbortSignal): Promise<Uint8Array> {
  let response: Response;
  try {
    response = await fetch(url, { signal });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    signal.throwIfAborted();
    throw loadError(url.href, `no answer came. ${likelyCause(url)}`, cause);
  }
  throw loadError(url.href, `the server answered ${`${response.status} ${response.statusText}`.trim()}.`);
}

/** A browser does not tell a script why a request failed. */
function likelyCause({ origin, protocol }: URL): string {
  if (protocol === 'file:') return 'A page cannot read a file: URL; serve the folder over HTTP.';
  const others = 'the network and the connect-src of the page’s Content-Security-Policy.';
  if (origin === location.origin || !protocol.startsWith('http')) return `Check ${others}`;
  return `The file is on another origin, so its server must allow CORS (Access-Control-Allow-Origin). Also check ${others}`;
}

function loadError(url: string, reason: string, cause?: unknown): CheegerError {
  const shown = url.length > MAX_URL_LENGTH ? `${url.slice(0, MAX_URL_LENGTH)}…` : url;
  return new CheegerError('load-failed', `Could not load ${shown}: ${reason}`, { cause });
}
