import { expect } from 'chai';
import { captionText, cellCaption, resultCaption } from '../../../src/render/text/caption.ts';
import {
  formatCoordinate,
  formatLowerBound,
  formatUpperBound,
  unitSuffix,
} from '../../../src/render/text/number-format.ts';
import { savedResult, squareLattice } from '../../components/helpers.js';

function captionOf(fields) {
  const cells = [{ perimeter: 3.5449, measure: 0.93968 }];
  return captionText(resultCaption(savedResult({ input: { alpha: 1 }, cells, density: 0.5, ...fields }), false));
}

function numberOf(text) {
  const digits = '⁰¹²³⁴⁵⁶⁷⁸⁹';
  return Number(
    text
      .replace('×10', 'e')
      .replace('⁻', '-')
      .replace(/[^\d.e-]/g, (sign) => digits.indexOf(sign)),
  );
}

describe('formatted numbers', () => {
  it('stop where the accuracy does, and round away from the optimum', () => {
    expect(formatUpperBound(2 + Math.sqrt(Math.PI), 1e-5)).to.equal('3.7725');
    expect(formatUpperBound(3.77241, 1e-5)).to.equal('3.7725');
    expect([4 + 1e-15, 4 + 1e-9].map((value) => formatUpperBound(value, 1e-4))).to.deep.equal(['4.000', '4.001']);
    expect(formatUpperBound(9.99999, 1e-4)).to.equal('10.000');
    expect(formatUpperBound(1234567, 1e-4)).to.equal('1.2346×10⁶');
    expect(formatLowerBound(2 / 3, 1e-9)).to.equal('0.666666666');
    expect(formatLowerBound(0.1 - 1e-15, 1e-9)).to.equal('0.1');
    expect([30, 100, 2e-7, 1.05].map((value) => formatLowerBound(value, 1e-9))).to.deep.equal([
      '30',
      '100',
      '2×10⁻⁷',
      '1.05',
    ]);
    expect([formatUpperBound(3.0006, 5e-4), formatUpperBound(1.117507, 1e-5)]).to.deep.equal(['3.001', '1.11751']);
  });

  it('keep a bound a bound over the whole range of a double', () => {
    for (let power = -300; power <= 300; power += 0.37) {
      const value = 10 ** power;
      expect(numberOf(formatUpperBound(value, 1e-5)) / value).to.be.within(1, 1 + 1e-4);
      expect(numberOf(formatLowerBound(value, 1e-9)) / value).to.be.within(1 - 1e-8, 1 + 1e-11);
    }
  });

  it('give a coordinate to the precision of the cell’s size, and a unit its exponent', () => {
    expect([formatCoordinate(5000000.12345, 2), formatCoordinate(-1e-17, 0.3)]).to.deep.equal(['5000000.123', '0']);
    expect([2, -1, 0, -0.5].map((power) => unitSuffix('mm', power))).to.deep.equal([' mm²', ' mm⁻¹', '', ' mm^−0.5']);
  });
});

describe('a caption', () => {
  it('gives five digits for a set, four for a cluster, four in 3D, and fewer at the time limit', () => {
    const value = 5.381234;
    expect(captionOf({ problem: 'cheeger-set', value, unit: 'mm' })).to.equal(
      'Least perimeter per area ≤ 5.3813 mm⁻¹: the Cheeger constant, perimeter 3.54 mm, area 0.94 mm²',
    );
    expect(captionOf({ problem: 'cheeger-cluster', value })).to.contain('Total perimeter per area ≤ 5.382:');
    expect(captionOf({ problem: 'cheeger-set', value, dimension: 3 })).to.contain('≤ 5.382:');
    expect(captionOf({ problem: 'cheeger-set', value, run: { stoppedBy: 'time-limit' } })).to.match(
      /≤ 5\.39:.*time limit/,
    );
  });

  it('says so where no ball fits', () => {
    const empty = { problem: 'packing', value: 2, centres: [], input: { radius: 2 } };
    expect(captionOf(empty)).to.match(/^No circle of radius 2 fits:/);
  });

  it('gives the latitude and longitude of a cell in a geographic domain', () => {
    const plot = { ...squareLattice(1), lonLat: [[-58.39951234, 34.6]] };
    expect(cellCaption(plot, 0).details).to.include('centre 34.600000° N, 58.399512° W');
  });

  it('compares a partition with the regular hexagon', () => {
    // A hexagon of side 1 has the area 3√3/2, and a square of that area a perimeter 7.46% longer.
    const measure = 1.5 * Math.sqrt(3);
    const cells = [{ measure }, { measure }];
    expect(captionOf({ problem: 'partition', value: 6, cells })).to.contain('as short as regular hexagons');
    const total = { problem: 'partition', value: 8 * Math.sqrt(measure), cells, input: { objective: 'sum' } };
    expect(captionOf(total)).to.contain('7.46% longer than regular hexagons');
  });
});
