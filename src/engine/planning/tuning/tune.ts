import { toBitsPerSecond, type BitsPerSecond, type Seconds } from '../../base/units';
import { MeanLoads } from '../../network/mean-loads';
import { namerOf, type Setup } from '../../network/setup';
import type { Arc, Site } from '../../network/topology';
import { Random, streamKey } from '../../statistics/random';
import { isLimited, limitsOf, type Limits, type LoadRules } from '../search/limits';
import { longestWay } from './longest-way';
import { LARGEST_METRIC, Moves, type Metrics } from './moves';
import { Scorer, type Score } from './scorer';

export interface TuneRequest {
  setup: Setup;
  rules: LoadRules;
  /** The most links whose metrics may change. */
  changes: number;
  seed: number;
  /** A share of the usual length of search. */
  effort?: number;
}

export interface Routing {
  /** The highest mean load, in any period and failure. */
  load: number;
  lacking: BitsPerSecond;
  /** Of the longest way that a flow takes with nothing failed: its propagation time, and its links. */
  delay: Seconds;
  hops: number;
}

export interface MetricChange {
  /** Its place in the scenario's links, from 0. */
  link: number;
  site: Site;
  name: string;
  from: string;
  to: string;
  metric: number;
  /** Absent for a one-way link. */
  reverseMetric?: number;
  was: Pick<MetricChange, 'metric' | 'reverseMetric'>;
}

export interface Tuning {
  before: Routing;
  after: Routing;
  changes: MetricChange[];
  limits?: Limits;
  /** How many sets of metrics were tried. */
  steps: number;
  seed: number;
  warnings: string[];
}

/** Nodes passed by traffic, and not seconds, so that the answer is the same on any machine. */
const MOST_WORK = 6e7;
/** What carrying one more period costs, against passing a node. */
const PERIOD_COST = 0.05;
const MOST_STEPS = 60_000;
/** A step that is this much worse, relatively, is taken one time in e at first. The search cools several times over. */
const HEAT = 0.02;
const ROUNDS = 4;

const isBetter = (a: Score, b: Score, limited: boolean) =>
  limited && Math.abs(a.lacking - b.lacking) > 1e-9 * b.lacking ? a.lacking < b.lacking : a.load < b.load * (1 - 1e-9);

class Tuner {
  steps = 0;
  readonly loads: MeanLoads;
  private readonly scorer: Scorer;
  private readonly moves: Moves;
  private readonly random: Random;
  private applied: Metrics = new Map();

  constructor({ setup, rules, changes, seed }: TuneRequest) {
    this.loads = new MeanLoads(setup);
    this.random = new Random(streamKey(['tune', seed]));
    this.scorer = new Scorer(setup, this.loads, rules);
    this.moves = new Moves(this.loads, changes, this.random);
  }

  score(metrics: Metrics, bound?: number): Score | undefined {
    const { arcsOfLink } = this.loads.topology;
    const links = new Set([...this.applied.keys(), ...metrics.keys()]);
    const wanted = (link: number) => metrics.get(link) ?? this.moves.original[link];
    this.loads.setMetrics(
      [...links].flatMap((link) => arcsOfLink[link].map((arc, way): [Arc, number] => [arc, wanted(link)[way]])),
    );
    this.applied = metrics;
    return this.scorer.score(bound);
  }

  exactly(metrics: Metrics): Score {
    const score = this.score(metrics);
    if (!score) throw new Error('a score without a bound is always found');
    return score;
  }

  search(start: Score, effort: number, onProgress?: (fraction: number) => void): Metrics {
    const { loads, random, scorer } = this;
    let best = { metrics: this.applied, score: start };
    let [present, round] = [best, 0];
    const spent = () =>
      Math.max(
        ((loads.work + scorer.work) * (1 + PERIOD_COST * (loads.width - 1))) / MOST_WORK,
        this.steps / MOST_STEPS,
      ) / effort;
    for (let done = spent(); done < 1; done = spent()) {
      if (this.steps++ % 50 === 0) onProgress?.(done);
      if (Math.floor(ROUNDS * done) > round) [present, round] = [best, round + 1];
      const heat = HEAT * (1 - ((ROUNDS * done) % 1));
      const metrics = this.moves.from(present.metrics, present.score.pressures);
      const score = this.score(metrics, present.score.guide * (1 - heat * Math.log(1 - random.uniform())));
      if (!score) continue;
      present = { metrics, score };
      if (isBetter(score, best.score, scorer.limited)) best = present;
    }
    return this.pruned(best.metrics, best.score);
  }

  /**
   * Every change is work and risk for somebody, so those that gain nothing are undone, a link or a direction at
   * a time.
   */
  private pruned(found: Metrics, score: Score): Metrics {
    let metrics = found;
    const keepIfNoWorse = (other: Metrics) => {
      if (!isBetter(score, this.exactly(other), this.scorer.limited)) metrics = other;
    };
    for (const link of found.keys()) {
      keepIfNoWorse(new Map([...metrics].filter(([other]) => other !== link)));
      this.moves.original[link].forEach((old, way) => {
        const own = metrics.get(link);
        if (own?.length === 2 && own[way] !== old && Number.isInteger(old) && old <= LARGEST_METRIC)
          keepIfNoWorse(new Map(metrics).set(link, own.with(way, old)));
      });
    }
    return metrics;
  }
}

/** Looks for a few metrics that lower the highest load or, under a limit, the capacity lacking. It proves nothing. */
export function tune(request: TuneRequest, onProgress?: (fraction: number) => void): Tuning {
  const { setup, rules, seed, effort = 1 } = request;
  const { scenario } = setup;
  const tuner = new Tuner(request);
  const routingOf = ({ load, lacking }: Score): Routing => ({
    load,
    lacking: toBitsPerSecond(lacking),
    delay: longestWay(scenario, tuner.loads, ({ delay }) => delay),
    hops: longestWay(scenario, tuner.loads, () => 1),
  });
  const start = tuner.exactly(new Map());
  const before = routingOf(start);
  const metrics =
    scenario.links.length > 0 && start.load > 0 ? tuner.search(start, effort, onProgress) : new Map<number, number[]>();
  const after = routingOf(tuner.exactly(metrics));

  const nameOf = namerOf(scenario);
  const changes = [...metrics]
    .sort(([a], [b]) => a - b)
    .map(([link, [metric, reverseMetric]]): MetricChange => {
      const [{ from, to, oneWay, ...old }, site] = [scenario.links[link], { list: 'links', index: link } as const];
      const was = { metric: old.metric, reverseMetric: oneWay ? undefined : (old.reverseMetric ?? old.metric) };
      return { link, site, name: nameOf(site), from, to, metric, reverseMetric, was };
    });
  const limits = limitsOf(rules);
  return {
    before,
    after,
    changes,
    limits: isLimited(limits) ? limits : undefined,
    steps: tuner.steps,
    seed,
    warnings: [],
  };
}
