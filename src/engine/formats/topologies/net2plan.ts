import { InputError, quote, suggest } from '../../base/input-error';
import { rateUnit } from '../../base/unit-names';
import { Numbers } from '../text/numbers';
import type { Demand, GraphLink, TopologyFormat } from './graph';
import type { Importing } from './import-options';
import { parseXml, type Element } from '../text/xml';

const numbers = new Numbers('.');
const first = (element: Element, ...names: string[]) =>
  names.map((name) => element.attribute(name)).find((value) => value !== undefined);

function linkOf(link: Element, unit?: number): GraphLink {
  const kilometres = numbers.amount(first(link, 'lengthInKm', 'linkLengthInKm') ?? '0', 'a length');
  const speed = numbers.peek(link.attribute('propagationSpeedInKmPerSecond'));
  return {
    from: link.attribute('originNodeId') ?? '',
    to: link.attribute('destinationNodeId') ?? '',
    oneWay: true,
    capacity: { value: numbers.amount(first(link, 'capacity', 'linkCapacityInErlangs') ?? '0', 'a capacity'), unit },
    ...(speed > 0 ? { delay: { value: kilometres / speed, unit: 1 } } : { kilometres }),
  };
}

const demandOf = (demand: Element, unit?: number): Demand => ({
  from: demand.attribute('ingressNodeId') ?? '',
  to: demand.attribute('egressNodeId') ?? '',
  rate: { value: numbers.amount(first(demand, 'offeredTraffic', 'offeredTrafficInErlangs') ?? '', 'a demand'), unit },
});

/** Packets queue in the top layer. The links of a lower one carry its links, not its packets. */
function chooseLayers(root: Element, importing: Importing): Element[] {
  const layers = root.all('layer');
  if (layers.length < 2) return layers;
  const names = layers.map((layer, i) => layer.attribute('name') || String(i + 1));
  const carrying = new Set(root.all('layerCouplingDemand').map((coupling) => coupling.attribute('lowerLayerDemandId')));
  const top =
    names[
      layers.findLastIndex((layer) => !layer.all('demand').some((demand) => carrying.has(demand.attribute('id'))))
    ] ?? names[0];
  const wanted = importing
    .choose('layer', [top, `Of the layers ${names.join(', ')}, only the top one, ${top}, was read.`])
    .toLowerCase();
  const chosen = layers.filter((_, i) => wanted === 'all' || names[i].toLowerCase() === wanted);
  if (chosen.length === 0)
    throw new InputError(`there is no layer ${quote(wanted)}. ${suggest(wanted, [...names, 'all'])}`);
  return chosen;
}

export const net2plan: TopologyFormat = {
  name: 'net2plan-n2p',
  recognizes: (text) => /<network[\s>]/.test(text) && /<physicalTopology|<demandSet|<layer |xCoord=/.test(text),
  read(text, importing) {
    const root = parseXml(text).at('network');
    // Files without a version have one unnamed layer, and call nodes by their place.
    const physical = root.at('physicalTopology');
    const layers = chooseLayers(root, importing);
    const unitOf = (layer: Element, name: string) => rateUnit(layer.attribute(name) ?? '');
    if (/<(route|forwardingRule|multicastDemand)\s/.test(text))
      importing.warn('Routes, forwarding rules and multicast demands were left out. Flows take shortest paths.');
    return {
      name: root.attribute('name'),
      nodes: [...physical.all('node'), ...root.all('node')].map((node, i) => ({
        key: node.attribute('id') ?? String(i),
        name: node.attribute('name'),
        x: numbers.peek(node.attribute('xCoord')),
        y: numbers.peek(node.attribute('yCoord')),
      })),
      links: [physical, ...layers].flatMap((layer) =>
        layer.each('link', (link) => linkOf(link, unitOf(layer, 'linkCapacityUnitsName'))),
      ),
      demands: [
        ...root.at('demandSet').each('demandEntry', (demand) => demandOf(demand)),
        ...layers.flatMap((layer) =>
          layer.each('demand', (demand) => demandOf(demand, unitOf(layer, 'demandTrafficUnitsName'))),
        ),
      ],
    };
  },
};
