import { isPrometheus, seriesIn } from '../../text/prometheus';
import { byDocument, type ToolOutput } from './tool-output';

/** Labels that say again what others do. */
const REDUNDANT = /^(job|ifAlias|ifIndex|ifDescr)$/;
const COUNTS_BYTES = /octets|bytes_total/i;

/** An answer of Prometheus's `query_range`. A series is called by the values of its labels. */
export const prometheus: ToolOutput = {
  name: 'prometheus',
  recognizes: isPrometheus,
  custom: { mark: '.' },
  open: () =>
    byDocument((text) => {
      const all = seriesIn(text);
      const counters = all.filter(({ labels }) => COUNTS_BYTES.test(labels.__name__ ?? ''));
      const rows = (counters.length > 0 ? counters : all).flatMap(({ labels, samples }) => {
        const { __name__: metric, ...others } = labels;
        const telling = Object.entries(others).filter(([label]) => !(labels.ifName && REDUNDANT.test(label)));
        const name = [...telling.map(([, value]) => value).sort(), metric].filter(Boolean).join(', ') || 'only';
        return samples.map(([time, value]) => [time, name, value]);
      });
      // A query's result has lost its name, and with it any unit.
      return [['Time (s)', 'Series', counters.length > 0 ? 'Counter (octets)' : 'Value'], ...rows];
    }),
};
