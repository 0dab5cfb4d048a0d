import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../engine/base/input-error';
import { FaultAt } from '../../engine/formats/file-fault';

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than this system allows',
  EIO: 'the disk or device failed',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'this is not a valid file name',
  Z_DATA_ERROR: 'the gzip data is damaged',
};

export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');

/** Any call that the system refused has a reason, in its own words if not in ours. Not every Node can name EDQUOT. */
function systemReason(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error && 'errno' in error)) return undefined;
  const errno = Number(error.errno);
  if (errno === -constants.errno.EDQUOT) return REASONS.EDQUOT;
  return REASONS[codeOf(error)] ?? getSystemErrorMap().get(errno)?.[1] ?? `system error ${Math.abs(errno)}`;
}

/** Turns what the system says about a file into something that the user can act on. Other errors pass unchanged. */
export function aboutFile(error: unknown, file: string): unknown {
  const reason = REASONS[codeOf(error)] ?? systemReason(error);
  return reason ? new InputError(`${file}: ${reason}`) : error;
}

/** The same for a failure of the machine that nothing nearer has explained. */
export function aboutMachine(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' || error.message === 'Array buffer allocation failed')
    return new InputError('There is not enough memory for this.');
  if (!systemReason(error)) return error;
  return aboutFile(error, 'path' in error ? String(error.path) : 'The system refused');
}

/** Puts the file's name in front of any refusal from `read`. */
export async function reading<T>(file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw aboutFile(error, file);
    throw new InputError(`${file}${error instanceof FaultAt ? ',' : ':'} ${error.message}`);
  }
}
