import type { Estimate } from '../../statistics/estimate';

interface Reading {
  /** ln of the strain allowed. Where answers come in steps, the strain that was measured may lie below it. */
  x: number;
  measuredAt: number;
  /** ln(−ln p). Tails are near exponential, so this is near a straight line in x. */
  y: number;
  /** The probability was 0 or 1, which says on which side the answer lies, but not how far. */
  saturated: boolean;
}

const heightOf = (probability: number) => Math.log(-Math.log(Math.min(0.97, Math.max(1e-60, probability))));
/** In ln strain. Over less than the shortest, a slope says more of rounding and of other targets than of this one. */
const STEP = { shortest: 0.02, longest: Math.log(30), blind: 0.15 };

/** Learns how much strain gives one target a wanted probability, from readings that may be noisy. */
export class Dial {
  private readings: Reading[] = [];
  private slope = -1;

  /** Readings of another kind or run cannot be compared with these, but their slope is a fair guess. */
  forget(): void {
    this.readings = [];
  }

  read(strain: number, { value, high }: Estimate, allowed = strain): void {
    const saturated = value < 1e-60 || value > 0.97;
    const reading = {
      x: Math.log(allowed),
      measuredAt: Math.log(strain),
      y: heightOf(value > 0 ? value : high / 4),
      saturated,
    };
    // Simulated readings close together differ mostly by noise.
    const apart = high === value ? 1e-6 : 0.08;
    const other = this.readings.findLast(
      (each) =>
        !each.saturated &&
        Math.abs(reading.y - each.y) > apart &&
        Math.abs(reading.measuredAt - each.measuredAt) > STEP.shortest,
    );
    if (other && !saturated) {
      const slope = (reading.y - other.y) / (reading.measuredAt - other.measuredAt);
      if (slope < -0.02 && slope > -200) this.slope = slope;
    }
    this.readings.push(reading);
  }

  /** The strain to try next. */
  toward(probability: number): number {
    const goal = heightOf(probability);
    const last = this.readings[this.readings.length - 1];
    const way = last.y >= goal ? 1 : -1;
    const along = (goal - last.y) / this.slope;
    const beyond = this.readings.filter(({ x, y }) => way * (x - last.x) > 0 && way * (goal - y) > 0);
    const other = beyond.sort((a, b) => way * (a.x - b.x)).at(0);
    if (!other) {
      const before = this.readings.at(-2) ?? last;
      // A step that got nowhere is doubled.
      const stalled = last.saturated || Math.abs(goal - last.y) > 0.7 * Math.abs(goal - before.y);
      const least = Math.max(last.saturated ? STEP.blind : 0, stalled ? 2 * way * (last.x - before.x) : 0);
      return Math.exp(last.x + way * Math.min(STEP.longest, Math.max(least, way * along)));
    }
    const span = other.x - last.x;
    // The latest slope is the better guide, as long as it points inside the bracket.
    if (!last.saturated && along / span < 0.9) return Math.exp(last.x + along);
    const share = last.saturated || other.saturated ? 0.5 : Math.min(0.9, (goal - last.y) / (other.y - last.y));
    return Math.exp(last.x + share * span);
  }

  /** How much ln strain it takes to move between two probabilities. */
  between(from: number, to: number): number {
    return (heightOf(to) - heightOf(from)) / this.slope;
  }
}
