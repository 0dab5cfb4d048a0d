// Flips seeded bits in a library, one at a time, and reads all of it after each. The argument is their number.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { flipBits } from '../test/support/bit-flips';

export async function benchBitFlips(flips = '1000') {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-bench-'));
  try {
    const { items, outcomes, faults } = await flipBits(folder, Number(flips));
    console.log(`${flips} flips in a library of ${items} items`);
    console.table({ ...outcomes, 'wrong data, or no clear message': faults.length });
    for (const fault of faults) console.log(fault);
    return faults.length === 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
