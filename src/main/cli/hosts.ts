import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { plural } from '../../engine/base/display';
import { parseWith, record, wholeNumber } from '../../engine/base/fields';
import { Application } from '../commands/application';
import { clearAbandonedScratch } from '../files/scratch';
import { installedSetup, pathOfArgument, paths } from '../paths';
import { canOpenStore } from '../store/database';
import { onLastPort } from '../web/last-port';
import { serve } from '../web/server';
import { findElectron, hasDisplay } from './find-electron';
import { say, STOP_SIGNALS, stopRequested, withCommands } from './terminal';

/** A window that fails sooner than this never opened. */
const LAUNCH_MS = 10_000;

export function addHosts(program: Command): void {
  program
    .command('app [files...]')
    .description('open the window, or serve it where there can be none')
    .action(openWindow);
  program
    .command('serve')
    .description('serve the application to a browser on this machine')
    .option('--port <n>', 'the port on 127.0.0.1 (default: the last one, or any that is free)')
    .action((flags: { port?: string }) =>
      serveInBrowser(parseWith(record({ port: wholeNumber(0, 65_535).default(0) }), flags).port),
    );
  program.command('recover').description('rebuild a damaged library from all that can be read of it').action(recover);
}

/** Runs a program in our place, and passes on any request to stop. Gives its exit status, or null if it could not run or crashed. */
async function handOver(program: string, args: string[]): Promise<number | null> {
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  const pass = (signal: NodeJS.Signals) => child.kill(signal === 'SIGHUP' ? 'SIGTERM' : signal);
  for (const signal of STOP_SIGNALS) process.on(signal, pass);
  await once(child, 'exit').catch(() => undefined);
  for (const signal of STOP_SIGNALS) process.off(signal, pass);
  return child.killed ? 0 : child.pid === undefined ? null : child.exitCode;
}

async function openWindow(files: string[]): Promise<void> {
  const instead = (reason: string) => {
    say(`${reason}, so Tailplan is served to your browser instead.`);
    return serveInBrowser(0);
  };
  if (!hasDisplay()) return instead('There is no display');
  const electron = findElectron(paths.root);
  if (!electron) return instead('Electron is not installed, or could not be downloaded');

  const began = Date.now();
  // Chromium refuses to start its sandbox as root.
  const status = await handOver(electron, [
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    paths.root,
    ...files.map((file) => pathOfArgument(file)),
  ]);
  if (status !== 0 && Date.now() - began < LAUNCH_MS) return instead('Electron did not start');
  process.exitCode = status ?? 1;
}

/** Runs a command on the checkout's own Node, if this one is too old for the library. False if there is no call for that. */
async function ranOnNewerNode(...args: string[]): Promise<boolean> {
  const newerNode = path.join(paths.root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (canOpenStore() || !existsSync(newerNode) || newerNode === process.execPath) return false;
  process.exitCode = (await handOver(newerNode, [process.argv[1], ...args])) ?? 1;
  return true;
}

async function recover(): Promise<void> {
  if (await ranOnNewerNode('recover')) return;
  const { news } = await withCommands({}, (call) => call('library.recover', {}));
  process.stdout.write(`${news}\n`);
}

async function serveInBrowser(port: number): Promise<void> {
  if (await ranOnNewerNode('serve', '--port', String(port))) return;
  const setup = installedSetup();
  const application = new Application(setup);
  const serveOn = (chosen: number) => serve(application, paths.renderer, chosen);
  try {
    await clearAbandonedScratch();
    await application.store();
    const host = await (port === 0 ? onLastPort(setup.dataFolder, serveOn) : serveOn(port));
    const stopped = stopRequested();
    process.stdout.write(`Tailplan is at ${host.url}\n`);
    say('Anyone on this machine who has that address can use your library. Press Ctrl+C to stop.');
    await stopped;
    await host.close();
    const lost = await application.unsavedRuns();
    if (lost > 0) say(`Warning: ${plural(lost, 'finished run')} could not be saved in the library.`);
  } finally {
    await application.close();
  }
}
