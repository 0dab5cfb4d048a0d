import type { Command } from 'commander';
import { InputError } from '../../engine/base/input-error';
import { SCENARIO_SECTIONS } from '../../engine/report/scenario-choices';
import { planOptionsOf, sizing, type PlanFlags } from './planning';
import { reportFile, reporting, type ReportFlags } from './report-file';
import { withCommands } from './terminal';

export function addReport(program: Command): void {
  const command = program
    .command('report <file>')
    .description('write the plan and its evidence as PDF, HTML, XLSX or CSV');
  sizing(reporting(command, SCENARIO_SECTIONS))
    .option('--horizon <n>', 'with --growth: how many years the growth section looks (default: 10, or --years if more)')
    .option('--currency <name>', 'of the costs, such as EUR, if the price list does not say')
    .option('--json', 'print one JSON object that names the file and its sections')
    .action(async (file: string, flags: PlanFlags & ReportFlags & { horizon?: string; currency?: string }) => {
      const report = flags.out === undefined ? undefined : reportFile(flags, SCENARIO_SECTIONS, file);
      if (!report) throw new InputError('give --out NAME.pdf, .html, .xlsx or .csv');
      const { sections } = report;
      await withCommands(flags, async (call) => {
        const { horizon, currency } = flags;
        const options = { ...(await planOptionsOf(flags, call)), horizon, ...(currency && { currency }) };
        const document = await call('plan.report', { scenario: { file }, confirmed: true, options, sections });
        await report.write(call, document);
        const written = document.sections.filter(({ id, blocks }) => sections.includes(id) && blocks.length > 0);
        if (flags.json)
          process.stdout.write(`${JSON.stringify({ out: flags.out, sections: written.map(({ id }) => id) })}\n`);
      });
    });
}
