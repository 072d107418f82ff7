// Pages depend on these names. The lists may grow, and must not lose one.
import { expect } from 'chai';
import { mountSaved, part, refusal, squareLattice } from './helpers.js';

const words = (text) => text.split(' ');

const SHARED = 'domain src unit labels seed effort time-limit-ms backend resolution epsilon p discretization';
const VIEWING = 'view explode cut controls controls-list editable loading';
const PACKING = 'k radius diameter radii diameters gap margin objective alpha contacts';
const OWN = {
  'cheeger-set': 'alpha exact',
  'cheeger-cluster': 'k alpha objective',
  'circle-packing': PACKING,
  'sphere-packing': PACKING,
  'equal-area-partition': 'k objective weights connected',
};
const FRAME_PARTS = 'figure stage progress caption headline detail warnings controls';
const PICTURE_PARTS = 'picture domain wall cell edge loose contacts highlight exact';

const LIME = 'rgb(0, 255, 0)';
/** A value for each custom property, and the part and the style that take it. */
const CUSTOM_PROPERTIES = {
  'color-1': [LIME, 'cell', 'color'],
  ink: [LIME, 'wall', 'stroke'],
  'domain-fill': [LIME, 'domain', 'fill'],
  'exact-color': [LIME, 'exact', 'stroke'],
  'line-width': ['3px', 'edge', 'stroke-width'],
};

describe('the promised names', () => {
  for (const [tag, own] of Object.entries(OWN)) {
    it(`are the attributes of <${tag}>`, () => {
      expect(customElements.get(tag).observedAttributes).to.have.members([SHARED, VIEWING, own].flatMap(words));
    });
  }

  it('are the parts', async () => {
    const element = await mountSaved('<circle-packing controls>', { ...squareLattice(1), warnings: ['A warning'] });
    const parts = [...element.shadowRoot.querySelectorAll('[part]')].flatMap((node) => [...node.part]);
    expect([...new Set(parts)]).to.have.members([FRAME_PARTS, PICTURE_PARTS].flatMap(words));
    await refusal(Object.assign(element, { result: '{}' }).solved);
    expect(part(element, 'error')).not.to.equal(null);
  });

  it('are the custom properties, which an ancestor may set', async () => {
    const element = await mountSaved('<circle-packing style="width: 300px">', squareLattice(1));
    const set = (name, value) => element.parentNode.style.setProperty(`--cheeger-${name}`, value);
    for (const [name, [value, target, style]] of Object.entries(CUSTOM_PROPERTIES)) {
      set(name, value);
      expect(getComputedStyle(part(element, target)).getPropertyValue(style), name).to.equal(value);
      set(name, '');
    }
    set('aspect-ratio', '3');
    expect(part(element, 'stage').offsetHeight).to.equal(100);
    set('accent', LIME);
    part(element, 'picture').focus({ focusVisible: true });
    expect(getComputedStyle(part(element, 'picture')).outlineColor).to.equal(LIME);
  });
});
