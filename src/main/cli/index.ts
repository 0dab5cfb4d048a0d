import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { InputError } from '../../engine/base/input-error';
import { withoutPasswords } from '../cluster/address';
import { aboutMachine } from '../files/faults';
import { addAccess } from './access';
import { addButterfly } from './butterfly';
import { addHosts } from './hosts';
import { addImport } from './import';
import { guardOutput } from './output';
import { addPlanning } from './planning';
import { addReport } from './report';
import { addSimulations } from './simulation';
import { addSweep } from './sweep';
import { describeRefusal, say } from './terminal';
import { addTrace } from './trace';
import { addWorker } from './worker';

const EXIT = { badInput: 2, fault: 70 };

const program = new Command('tailplan').description(description).version(version).exitOverride();
program.configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) });
addSimulations(program);
addSweep(program);
addPlanning(program);
addReport(program);
addTrace(program);
addImport(program);
addButterfly(program);
addAccess(program);
addHosts(program);
addWorker(program);

/** Says why the command failed, and gives the exit status. */
function explain(failure: unknown): number {
  const error = aboutMachine(failure);
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof InputError) {
    say(`tailplan: ${withoutPasswords(describeRefusal(error))}`);
    return EXIT.badInput;
  }
  console.error('tailplan: an internal fault stopped the command.', error);
  return EXIT.fault;
}

guardOutput((error) => {
  const status = explain(error);
  // The command may yet set a status of its own.
  process.on('exit', () => (process.exitCode = status));
});
program.parseAsync().catch((error: unknown) => (process.exitCode = explain(error)));
