import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

/**
 * Serves on loopback. `routes` maps the start of a path, such as `/dist/`, to a folder or to a request handler.
 * The longest match wins.
 */
export async function serve(routes, { port = 0 } = {}) {
  const mounts = Object.entries(routes)
    .sort(([a], [b]) => b.length - a.length)
    .map(([prefix, target]) => ({ prefix, handle: typeof target === 'string' ? sirv(target, { dev: true }) : target }));

  const server = createServer((request, response) => {
    const mount = mounts.find(({ prefix }) => request.url.startsWith(prefix));
    if (!mount) return response.writeHead(404).end();
    request.url = request.url.slice(mount.prefix.length - 1);
    mount.handle(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
