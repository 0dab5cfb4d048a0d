import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { app, screen, type BrowserWindow } from 'electron';
import { z } from 'zod';

const schema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});
type Placement = Partial<z.output<typeof schema>>;

/** Kept outside the library, so that the window can open to say what is wrong with that. */
const placementFile = () => path.join(app.getPath('userData'), 'placement.json');

/** Where the window last was, brought within a screen that is still there. */
export function lastPlacement(): Placement {
  let last: Placement;
  try {
    last = schema.parse(JSON.parse(readFileSync(placementFile(), 'utf8')));
  } catch {
    last = {};
  }
  const { x, y, width = 1440, height = 900, maximized } = last;
  const unplaced = x === undefined || y === undefined;
  const area = (unplaced ? screen.getPrimaryDisplay() : screen.getDisplayMatching({ x, y, width, height })).workArea;
  const size = { width: Math.min(width, area.width), height: Math.min(height, area.height) };
  if (unplaced) return size;
  return {
    ...size,
    maximized,
    x: Math.max(area.x, Math.min(x, area.x + area.width - size.width)),
    y: Math.max(area.y, Math.min(y, area.y + area.height - size.height)),
  };
}

export function rememberPlacement(window: BrowserWindow): void {
  window.on('close', () => {
    try {
      writeFileSync(placementFile(), JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() }));
    } catch (error) {
      console.error('The place of the window could not be remembered.', error);
    }
  });
}
