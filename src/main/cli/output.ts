import { fstatSync, writeFileSync } from 'node:fs';
import { aboutFile, codeOf } from '../files/faults';

/** Makes sure that every byte of standard output is written, or that `onFailure` is told why not. */
export function guardOutput(onFailure: (error: unknown) => void): void {
  // To a file, Node writes once, and drops what the system did not take.
  if (fstatSync(process.stdout.fd).isFile()) {
    process.stdout._write = (chunk: Buffer, _, done) => {
      try {
        writeFileSync(process.stdout.fd, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
  process.stdout.on('error', (error) => {
    // A reader such as `head` may stop early.
    if (codeOf(error) !== 'EPIPE') onFailure(aboutFile(error, 'the output is cut short'));
  });
  // With a closed terminal or a full log there is nobody to tell, and the work can go on.
  process.stderr.on('error', () => undefined);
}
