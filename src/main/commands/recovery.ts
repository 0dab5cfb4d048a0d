import { z } from 'zod';
import { DamagedLibrary } from '../store/database';
import { recoverLibrary } from '../store/recovery';
import { command } from './command';
import { rowId } from './scenario-ref';

const byId = z.strictObject({ id: rowId });

/** What can be done about damage, each only when the user asks. */
export const recoveryCommands = {
  /** Rebuilds a library that cannot be opened for damage, and says what it did. */
  'library.recover': command(z.strictObject({}), async (_, context) => {
    try {
      await context.store();
      return { news: 'The library opens, so there is nothing to recover.' };
    } catch (error) {
      if (!(error instanceof DamagedLibrary)) throw error;
    }
    const kept = await recoverLibrary(context.libraryFile);
    await context.store();
    return { news: `The library now holds all that could be read; some may be missing. The damaged file is ${kept}.` };
  }),

  'library.rescue': command(byId, async ({ id }, context) => (await context.store()).scenarios.rescue(id)),
  'studies.rescue': command(byId, async ({ id }, context) => (await context.store()).studies.rescue(id)),
};
