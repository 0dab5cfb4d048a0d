import type { CommandInput, CommandName, CommandOutput, Failure } from '../../main/commands/table';
import type { Bridge } from '../../main/desktop/channels';
import { overBridge, overHttp, type Listener } from './transport';

declare global {
  interface Window {
    tailplan?: Bridge;
  }
}

export const inWindow = window.tailplan !== undefined;
const transport = window.tailplan ? overBridge(window.tailplan) : overHttp;

export class CommandError extends Error {
  constructor(
    readonly kind: Failure['kind'],
    message: string,
  ) {
    super(message);
  }
}

/** Calls a command, in the window or the browser alike. It throws only CommandError. */
export async function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
  listener: Listener = {},
): Promise<CommandOutput<Name>> {
  const outcome = await transport.send(name, input, listener).catch((error: unknown) => {
    if (listener.signal?.aborted) throw new CommandError('cancelled', 'Cancelled.');
    throw new CommandError('fault', `Tailplan did not answer. ${error instanceof Error ? error.message : ''}`);
  });
  if ('failure' in outcome) throw new CommandError(outcome.failure.kind, outcome.failure.message);
  return outcome.output as CommandOutput<Name>;
}

export const pathOf = (file: File) => transport.pathOf(file);
