// npm run bench -- tcp           every figure from ns-3 and from Linux, with the run that each case names
// npm run bench -- tcp chosen    the same, with the run that Tailplan chooses
// npm run bench -- tcp CASE ...  some of the cases
import { showCount, showNumber } from '../src/engine/base/display';
import { printRun } from '../src/main/cli/print-simulation';
import { table } from '../src/main/cli/table';
import { pooledJob } from '../test/support/jobs';
import { compareCase, tcpCases } from '../test/support/tcp-cases';

export async function benchTcp(...words: string[]): Promise<boolean> {
  const named = words.filter((word) => word !== 'chosen');
  const job = pooledJob(1);
  const verdicts: boolean[] = [];
  for (const entry of tcpCases.filter(({ id }) => named.length === 0 || named.includes(id))) {
    const { result, rows } = await compareCase(entry, job, words.includes('chosen') ? {} : entry.run);
    const cells = rows.map(({ name, ours, theirs, within }) => [
      name,
      showNumber(ours),
      showNumber(theirs),
      theirs > 0 ? (ours / theirs).toFixed(2) : '',
      within ? '' : 'OUTSIDE',
    ]);
    console.log(table([entry.id, 'Tailplan', 'Reference', 'Ratio', ''], cells));
    console.log(
      [`${printRun(result.run)}: ${showCount(result.packetHops)} packet-hops`, ...result.warnings, ''].join('\n'),
    );
    verdicts.push(...rows.map(({ within }) => within));
  }
  await job.close();
  console.log(`${verdicts.filter(Boolean).length} of ${verdicts.length} figures are within their tolerance.`);
  return verdicts.every(Boolean);
}
