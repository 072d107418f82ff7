// A border that runs into a wall can cut a cell in two. Where cells must be connected, the wall is an obstacle instead:
// a contact is a fixed node near the wall, which leaves the cell a narrow neck. Contacts form an active set.
import type { Vec2 } from '../../../geometry/vector.js';
import { modulo } from '../../../numerics/scalars.js';
import { wallCrossings, type WallCrossing } from '../network/crossings.js';
import { hasSplitCell } from '../network/cycles.js';
import type { ArcModel, ModelArc, ModelNode } from './model.js';
import { endOf, startOf, type Border, type BorderNetwork, type NetworkNode } from '../network/network.js';
import { MAX_CONTACT_DEPTH, NECK_WIDTH } from '../parameters.js';
import { widthAt, type PartitionProblem } from '../problem.js';
import { repairNetwork, type RepairedNetwork } from '../network/repair.js';

/** Leads the borders round the walls that they cross. Any pieces that remain go to their neighbours. */
export function keepNecksOpen(network: BorderNetwork, problem: PartitionProblem): RepairedNetwork | undefined {
  const borders = network.borders.flatMap((border) => addContacts(border, problem, MAX_CONTACT_DEPTH));
  const repaired = repairNetwork({ ...network, borders }, problem, Infinity);
  return repaired && !hasSplitCell(repaired.cycles) ? { ...repaired, changed: true } : undefined;
}

/** The contacts of collapsed arcs, and at a minimum those that their borders pull away from the wall. */
export function contactsToRelease({ nodes }: ArcModel, collapsed: ModelArc[], atMinimum: boolean): ModelNode[] {
  return nodes.filter((own) => {
    const normal = own.node.contact;
    if (!normal) return false;
    if (atMinimum) return own.gradientX * normal[0] + own.gradientY * normal[1] < 0;
    return collapsed.some(({ from, to }) => from === own || to === own);
  });
}

/** Bends the border at the first wall that it leaves and enters again, and then each part in turn. */
function addContacts(border: Border, problem: PartitionProblem, depth: number): Border[] {
  const crossings = depth ? wallCrossings(border, problem.walls) : [];
  const first = crossings.findIndex(
    ({ entering, wall }, i) => !entering && crossings.at(i + 1)?.wall.ring === wall.ring,
  );
  if (first < 0) return [border];
  const { point, normal } = findContact(crossings[first], crossings[first + 1], border, problem);
  const node: NetworkNode = { contact: normal };
  return [
    { ...border, to: node, points: [...startOf(border), ...point] },
    { ...border, from: node, points: [...point, ...endOf(border)] },
  ].flatMap((part) => addContacts(part, problem, depth - 1));
}

/** Beside the point of the wall between two crossings that lies furthest beyond the border. */
function findContact(
  exit: WallCrossing,
  entry: WallCrossing,
  border: Border,
  problem: PartitionProblem,
): { point: Vec2; normal: Vec2 } {
  const { rings, region } = problem.walls;
  const ring = rings[exit.wall.ring];
  const forward = modulo(entry.wall.at - exit.wall.at, ring.length);
  const [from, to, length] = forward < ring.length / 2 ? [exit, entry, forward] : [entry, exit, ring.length - forward];
  const [dx, dy] = [to.point[0] - from.point[0], to.point[1] - from.point[1]];
  const normal: Vec2 = [-dy / Math.hypot(dx, dy), dx / Math.hypot(dx, dy)];
  const height = ([x, y]: number[]): number => x * normal[0] + y * normal[1];
  const vertices = ring.verticesWithin(from.wall.at, length);
  let furthest: number[] = ring.pointAt(from.wall.at + length / 2).point;
  for (let i = 0; i < vertices.length; i += 2) {
    const vertex = vertices.slice(i, i + 2);
    if (height(vertex) > height(furthest)) furthest = vertex;
  }
  const offset = (distance: number): Vec2 => [furthest[0] + distance * normal[0], furthest[1] + distance * normal[1]];
  // The neck must leave room for the cell on the other side.
  const wanted = NECK_WIDTH * widthAt(problem, border);
  let neck = wanted;
  while (neck > wanted / 100 && region.signedDistance(...offset(2 * neck), 0) < neck) neck /= 2;
  return { point: offset(neck), normal };
}
