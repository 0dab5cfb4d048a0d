import { app } from 'electron';
import { pathOfArgument } from '../paths';
import { CHANNELS } from './channels';
import { Mailbox } from './mailbox';

/** The files that a launch was asked to open. Unpackaged, they follow the project's folder. */
function filesToOpen(argv: string[], folder: string): string[] {
  const words = argv
    .slice(1)
    .filter((word) => !word.startsWith('-'))
    .map((word) => pathOfArgument(word, folder));
  return app.isPackaged ? words : words.slice(words.indexOf(app.getAppPath()) + 1);
}

/** Files that the system sends: at launch, from a second launch, or from the Finder, which may not wait for `ready`. */
export function collectOpenings(): Mailbox {
  const openings = new Mailbox(CHANNELS.open);
  openings.post(...filesToOpen(process.argv, process.cwd()));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    openings.post(file);
  });
  // Not through the lock's own data, which Electron loses for some names.
  app.on('second-instance', (_event, argv, folder) => openings.post(...filesToOpen(argv, folder)));
  return openings;
}
