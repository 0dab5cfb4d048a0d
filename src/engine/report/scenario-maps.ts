import type { Block } from '../document/document';
import { placeNodes } from '../editing/layout';
import { changedDocument } from '../editing/site-changes';
import type { Annotations, Mark } from '../map/annotations';
import { diagramOf, type Diagram } from '../map/diagram';
import { loadLand, type Land } from '../map/land';
import type { Part } from '../map/parts';
import { keyOf } from '../network/topology';
import type { QueueDemand } from '../planning/failures';
import type { Plan } from '../planning/plan';
import type { ScenarioDocument } from '../scenario/schema';
import { largestFirst } from './decision';
import { networkPicture } from './network-picture';

/** In points. */
const TALLEST = 330;

/** The maps of one scenario's report, which all put its nodes in the same places. */
export class ScenarioMaps {
  private constructor(
    private readonly document: ScenarioDocument,
    private readonly land?: Land,
  ) {}

  static async of(document: ScenarioDocument): Promise<ScenarioMaps> {
    return new ScenarioMaps(placeNodes(document), document.geographic === true ? await loadLand() : undefined);
  }

  /** With `changes`, of the network once they are made. */
  loads(name: string, readings: QueueDemand[], { limit, changes = [], tallest = TALLEST }: LoadView): Block {
    const caption = 'A figure is the mean load in the busier direction, and the capacity.';
    return networkPicture(this.diagram(changes, { readings, limit }), { name, caption, tallest, land: this.land });
  }

  /** The first `listed` of the largest purchases are numbered, as in the table above the map. */
  purchases({ order, changes }: Plan, listed: number, tallest: number): Block {
    const sites = largestFirst(order).map(({ site }) => site);
    const marks = sites.map((site, i): Mark => ({ site, kind: 'purchase', label: i < listed ? `${i + 1}` : '' }));
    const diagram = this.diagram(changes, { marks });
    const numbered = new Set(sites.slice(0, listed).map(keyOf));
    const focus = [...diagram.nodes, ...diagram.arrows]
      .filter(({ site }) => numbered.has(keyOf(site)))
      .flatMap((part) => ('ends' in part ? part.ends : part.site.index));
    const quiet = <Shown extends Part>(part: Shown) => (part.mark ? part : { ...part, captions: [] });
    const shown = { ...diagram, nodes: diagram.nodes.map(quiet), arrows: diagram.arrows.map(quiet) };
    return networkPicture(shown, { name: 'On the map', tallest, land: this.land, focus });
  }

  private diagram(changes: Plan['changes'], annotations: Annotations): Diagram {
    const builds = changes.map(({ site, capacity, members }) => ({ site, capacity, members }));
    return diagramOf(changedDocument(this.document, builds), annotations);
  }
}

interface LoadView {
  limit?: number;
  changes?: Plan['changes'];
  tallest?: number;
}
