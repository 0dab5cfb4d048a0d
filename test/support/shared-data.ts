import { existsSync } from 'node:fs';
import path from 'node:path';

const folder = path.resolve(process.env.TAILPLAN_DATA ?? path.join(import.meta.dirname, '../../../shared/data'));

/** Public data is read in place, never copied here. */
export const bellcoreTrace = path.join(folder, 'ethernet/BC-pAug89-small.TL');

/** Tests that need the data are skipped without it. In CI they run regardless, and fail. */
export const withoutData = !existsSync(bellcoreTrace) && !process.env.CI;
