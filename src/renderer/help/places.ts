import type { Place } from './pages';

/** Every place in the manual that the window leads to: by screen or kind of study, and then the Help menu's. */
export const PLACES = {
  design: { page: 'workbench.md', anchor: 'draw-a-network' },
  requirements: { page: 'results.md', anchor: 'requirements' },
  health: { page: 'results.md', anchor: 'health' },
  plan: { page: 'results.md', anchor: 'plan' },
  advisor: { page: 'results.md', anchor: 'advisor' },
  trace: { page: 'traces.md' },
  butterfly: { page: 'butterfly.md' },
  access: { page: 'shared-access.md' },
  tutorial: { page: 'tutorial.md' },
  guides: { page: 'guides.md' },
  terms: { page: 'glossary.md' },
} satisfies Record<string, Place>;
