import type { BitsPerSecond } from '../base/units';
import type { Estimate, TailPoint } from '../statistics/estimate';
import type { Timeline } from './kernel/timeline';
import type { Percentile } from './marks';
import type { TargetFigures } from './target-figures';
import type { TransferFigures } from './transfer-figures';

/** Its loss includes what the policer and the AQM drop. */
export interface ClassFigures {
  id: string;
  utilization: number;
  meanWait: Estimate;
  loss: Estimate;
}

export interface QueueFigures {
  id: string;
  capacity: BitsPerSecond;
  utilization: number;
  packets: number;
  /** Its waits were still changing, so the run does not show a steady state. */
  drifting: boolean;
  meanWait: Estimate;
  loss: Estimate;
  overflow: TailPoint[];
  backlogPercentiles: Percentile[];
  /** At a port with a policy. */
  classes?: ClassFigures[];
}

/** For TCP, packets are those with data, resent ones included. */
export interface FlowFigures extends Partial<TransferFigures> {
  id: string;
  tcp?: true;
  /** 0 for a flow that reaches no kept queue, and so was not simulated. */
  packets: number;
  meanWait: Estimate;
  meanDelay: Estimate;
  /** The part of the mean wait that is estimated for removed queues. */
  addedWait: number;
  loss: Estimate;
  /** In bit/s for all copies: payload for TCP, and whole packets for other sources. Runs stored by 0.1.0 have none. */
  throughput?: Estimate;
  waitTail: TailPoint[];
  delayTail: TailPoint[];
  waitPercentiles: Percentile[];
  delayPercentiles: Percentile[];
}

export interface Figures {
  packetHops: number;
  queues: QueueFigures[];
  flows: FlowFigures[];
  targets: TargetFigures[];
  /** Where there is TCP. */
  timeline?: Timeline;
}
