import { ref, shallowRef } from 'vue';
import type { CommandInput, CommandName, CommandOutput, Failure, Report } from '../../main/commands/table';
import type { Bridge } from '../../main/desktop/channels';
import { noteContact, noteOutage, UNREACHABLE } from './connection';
import { once } from './once';
import { overBridge, overHttp, Unreachable, type Listener } from './transport';

declare global {
  interface Window {
    tailplan?: Bridge;
  }
}

export const inWindow = window.tailplan !== undefined;
const transport = window.tailplan ? overBridge(window.tailplan) : overHttp;

export const callsUnderWay = ref(0);
/** The latest warning of a command whose caller does not listen. */
export const unheard = shallowRef<{ warning: string }>();

export class CommandError extends Error {
  constructor(
    readonly kind: Failure['kind'] | 'unreachable',
    message: string,
    readonly recoverable = false,
  ) {
    super(message);
  }
}

const ping = () => void call('settings.get', { key: 'ping' }).catch(() => undefined);

function refuse(error: unknown): never {
  if (!(error instanceof Unreachable)) throw new CommandError('fault', error instanceof Error ? error.message : '');
  noteOutage(error.message, ping);
  throw new CommandError('unreachable', UNREACHABLE);
}

function overhear(report: Report): void {
  if ('warning' in report) unheard.value = report;
}

async function send(name: CommandName, input: unknown, { signal, onReport = overhear }: Listener): Promise<unknown> {
  callsUnderWay.value++;
  const outcome = await transport
    .send(name, input, { signal, onReport })
    .catch((error: unknown) =>
      signal?.aborted ? Promise.reject(new CommandError('cancelled', 'Cancelled.')) : refuse(error),
    )
    .finally(() => callsUnderWay.value--);
  noteContact();
  if ('output' in outcome) return outcome.output;
  throw new CommandError(outcome.failure.kind, outcome.failure.message, outcome.failure.recoverable);
}

/** Calls a command, in the window or the browser alike. It throws only CommandError. */
export function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
  listener: Listener = {},
): Promise<CommandOutput<Name>> {
  return once(name, input, () => send(name, input, listener)) as Promise<CommandOutput<Name>>;
}

export const pathOf = (file: File) => transport.pathOf(file).catch(refuse);
