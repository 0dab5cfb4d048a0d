import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { InputError } from '../../engine/input-error';
import { codeOf } from '../files/text';
import { addHosts } from './hosts';
import { addStudies } from './studies';
import { describeRefusal, say } from './terminal';

const EXIT = { badInput: 2, fault: 70 };

const program = new Command('tailplan').description(description).version(version).exitOverride();
addStudies(program);
addHosts(program);

// A reader such as `head` may stop early.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else if (error instanceof InputError) {
    say(`tailplan: ${describeRefusal(error)}`);
    process.exitCode = EXIT.badInput;
  } else {
    console.error('tailplan: an internal fault stopped the command.', error);
    process.exitCode = EXIT.fault;
  }
});
