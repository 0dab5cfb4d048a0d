import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { parseAddress, type RedisAddress } from '../cluster/address';
import { command } from './command';

async function workersAt(address: RedisAddress, version: string) {
  const [{ connect }, { rollCall }] = await Promise.all([import('../cluster/redis'), import('../cluster/roll-call')]);
  const redis = await connect(address);
  return rollCall(redis, address, version).finally(() => redis.disconnect());
}

/** A page may set the address, but is never given the password back. */
export const clusterCommands = {
  'cluster.address': command(z.strictObject({}), (_, { cluster }) =>
    Promise.resolve({ shown: cluster.setting.read()?.shown }),
  ),

  'cluster.workers': command(z.strictObject({}), async (_, { cluster }) => {
    const address = cluster.setting.read();
    if (!address) throw new InputError('No cluster is set.');
    return workersAt(address, cluster.version);
  }),

  /** Keeps an address only if Redis answers there. Without one, this machine's threads do the work again. */
  'cluster.use': command(z.strictObject({ url: z.string().optional() }), async ({ url }, { cluster }) => {
    if (url !== undefined) await workersAt(parseAddress(url), cluster.version);
    cluster.setting.write(url);
  }),
};
