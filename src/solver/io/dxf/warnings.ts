import type { DxfEntity } from './entities.js';

/** Every case in which the domain may differ from what a CAD program shows. */
const WARNINGS = {
  text: 'Text was ignored. Explode it to curves to use it.',
  dimension: 'A dimension or a leader was ignored.',
  hatch: 'A hatch or a solid fill was ignored. Only outlines count.',
  hidden: 'An entity that is invisible, or on a layer that is hidden, frozen or not plotted, was ignored.',
  construction: 'A line with a centre, phantom or hidden line type was ignored. Make it continuous to use it.',
  paperSpace: 'An entity in paper space was ignored. Only model space counts.',
  reference: 'A block that is missing, or is in another file, was ignored.',
  clip: 'The clipping boundary of a block was ignored, so all of the block counts.',
  tilted: 'An entity that is not parallel to the xy plane was ignored.',
  projected: 'A curve that varies in z was projected on the xy plane.',
  open: 'A line that is not part of a closed outline was ignored. Close it to use it.',
  dividing: 'A line that divides a shape, or that two parts share, is not a wall: the parts are united.',
  crossing: 'An outline that crosses the edge of another was united with it, and not cut out.',
  other: 'An entity that is not a curve was ignored. Explode it to use it.',
};

type DxfWarning = keyof typeof WARNINGS;

const UNREAD_TYPES: [RegExp, DxfWarning][] = [
  [/^(?:M?TEXT|ATTRIB|ATTDEF)$/, 'text'],
  [/DIMENSION|LEADER|TOLERANCE/, 'dimension'],
  [/^(?:HATCH|SOLID|TRACE)$/, 'hatch'],
];

/** Collects the entities that each kind of warning applies to. */
export class DxfWarnings {
  private readonly recorded = new Map<DxfWarning, Set<DxfEntity>>();

  add(warning: DxfWarning, entity?: DxfEntity): void {
    const entities = this.recorded.get(warning) ?? new Set();
    this.recorded.set(warning, entity ? entities.add(entity) : entities);
  }

  /** For an entity that is neither a stroke nor an insert. Points and viewports draw nothing that could be missed. */
  addUnread(entity: DxfEntity): void {
    if (entity.kind === 'tilted') this.add('tilted', entity);
    else if (entity.type !== 'POINT' && entity.type !== 'VIEWPORT')
      this.add(UNREAD_TYPES.find(([types]) => types.test(entity.type))?.[1] ?? 'other', entity);
  }

  /** One message for each kind of warning, with its first occurrence. */
  describe(): string[] {
    return [...this.recorded].map(([warning, entities]) => {
      const [first] = entities;
      const others = entities.size > 1 ? `, and ${entities.size - 1} more` : '';
      return WARNINGS[warning] + (first ? ` (The ${first.type} on line ${first.line}${others}.)` : '');
    });
  }
}
