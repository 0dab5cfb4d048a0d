import type { Place } from './pages';

/** Every place in the manual that the window leads to: by screen or kind of study, and then the Help menu's. */
export const PLACES = {
  design: { page: 'guides/network.md', anchor: 'draw-a-network' },
  requirements: { page: 'guides/planning.md', anchor: 'say-what-you-require' },
  health: { page: 'guides/planning.md', anchor: 'see-what-is-at-risk' },
  plan: { page: 'guides/planning.md', anchor: 'get-the-order' },
  advisor: { page: 'guides/advisor.md' },
  trace: { page: 'guides/traces.md' },
  butterfly: { page: 'guides/butterfly.md' },
  access: { page: 'guides/shared-access.md' },
  tutorial: { page: 'tutorial.md' },
  guides: { page: 'README.md' },
  terms: { page: 'glossary.md' },
} satisfies Record<string, Place>;
