/** A scheduler that never interrupts. */
export const NO_DEADLINE = { yield() {} };

/** One mesh whose cells are these surfaces. Each one's `volume` is needed only on the torus. */
export function cellMeshOf(...surfaces) {
  const cellOf = [];
  const triangles = surfaces.flatMap((surface, cell) => {
    const first = cellOf.length;
    cellOf.push(...new Array(surface.positions.length / 3).fill(cell));
    return Array.from(surface.triangles, (vertex) => first + vertex);
  });
  return {
    positions: Float64Array.from(surfaces.flatMap(({ positions }) => [...positions])),
    triangles: Uint32Array.from(triangles),
    cellOf: Uint16Array.from(cellOf),
    volumes: surfaces.map(({ volume = 0 }) => volume),
  };
}
