import { hasWord, type Heading } from './heading';
import type { Term } from './ranking';

const DEVICE = 'node|router|device|switch|host|system|object|endpoint|knoten|id|name';
const PLACE = 'site|end|side|location|loc|city|pop|termination|standort';

/** A link's end is a side, such as "from" or "A", with nouns around it. A device is more exact than its site. */
function end(sides: string, letters: string, alone: string): Term {
  const [device, any] = [`(${DEVICE})`, `(${DEVICE}|${PLACE})`];
  return {
    plain: new RegExp(
      `^${device}{0,3}(${sides})${device}{0,3}$|^${device}{1,3}(${letters})${device}?$|^(${letters})(end|side)?${device}{1,3}$`,
    ),
    vague: new RegExp(`^${any}{0,3}(${sides}|${letters})${any}{0,3}$|^(${alone})$`),
    unless: ({ stem }) => /^\d+$/.test(stem),
  };
}

const ENDS = {
  from: end(
    'from|source|src|ingress|von|quelle',
    'a|1|origin|local|near|start',
    'device(name)?|host(name)?|router|switch|node(objectname)?|sender',
  ),
  to: end(
    'to|target|dst|dest|destination|egress|nach|ziel',
    'b|z|2|remote|far|peer|neighbou?r',
    'end(node|site)?|receiver',
  ),
};

const isMoney = (heading: Heading) =>
  heading.units.money !== undefined ||
  hasWord(heading, /^(price|month(ly)?|year(ly)?|annual|mo|yr|mrc|nrc|setup|capex|opex|lease)$/);
const isNoRate = (heading: Heading) =>
  isMoney(heading) ||
  heading.units.share !== undefined ||
  hasWord(heading, /^(cost|packets|pps|class|type|id|source|growth)$/);
/** A name that is only a unit, such as "Mbit/s", means what that unit measures. */
const isOtherUnit = ({ stem, units }: Heading, measure: 'rate' | 'time' | 'length') => stem === '' && !units[measure];

const DEMAND = /^(offered|total)?(demand|traffic|volume|throughput|verkehr)(value|rate)?$|^offered$/;

const STATUS: Term = {
  plain:
    /^(link|circuit|port|if)?(oper(ational)?|admin)?(status|state)$|^(is)?(up|down|enabled|disabled|active|shutdown|failed)$/,
};

export const LINK_TERMS = {
  ...ENDS,
  rawSpeed: { plain: /^linkspeedraw$/ },
  capacity: {
    plain:
      /^(link|circuit|installed|total)?(capacity|bandwidth|bw|cap|kapazität|bandbreite|capacité)$|^commit(ted)?(rate|bandwidth)$|^cir$/,
    vague: /^(link|port|line|interface|if|circuit)?speed$|^(line|link|data|bit)rate$/,
    among: /^(capacit(y|ies)|bandwidths?|speeds?|bw)$/,
    unless: (heading) =>
      isNoRate(heading) || hasWord(heading, /^(used|available|free|spare|(un)?reserv.*|util.*|propagation)$/),
    measure: 'rate',
  },
  demand: { plain: DEMAND, vague: /^load$/, among: /^(demands?|traffic)$/, unless: isNoRate, measure: 'rate' },
  rate: { plain: /^(rate|value|)$/, unless: (heading) => isOtherUnit(heading, 'rate'), measure: 'rate' },
  delay: {
    plain: /^(link|oneway|prop|propagation)?(delay|latency|latenz)$/,
    vague: /^$/,
    among: /^(delays?|latency|latencies)$/,
    unless: (heading) =>
      isOtherUnit(heading, 'time') || hasWord(heading, /^(rtt|round|variation|jitter|queue(ing)?|metric)$/),
    measure: 'time',
  },
  metric: {
    plain: /^(igp|ospf|isis|link|routing|wide)*metri[ck]$|^(igp|ospf|isis|routing)(link)?(cost|weight)$/,
    vague: /^(link)?(cost|weight)$/,
    among: /^(metric)$/,
    unless: isMoney,
  },
  length: {
    plain: /^(link|cable|fib(re|er)|route|span)?(dist|distance|length|länge|longueur)$/,
    vague: /^$/,
    among: /^(lengths?|distances?)$/,
    unless: (heading) => isOtherUnit(heading, 'length') || hasWord(heading, /^(queue|prefix|packet|buffer|admin.*)$/),
    measure: 'length',
  },
  label: { plain: /^linklabel$/, vague: /^(label|name|(link|line|circuit|interface|port)type|technology)$/ },
  type: { plain: /^type$/ },
  oneWay: { plain: /^(oneway|directed)$/ },
  status: STATUS,
  circuit: { plain: /^(circuit|cable)(id|number|no)?$|^cid$/ },
} satisfies Record<string, Term>;

export const DEMAND_TERMS = {
  ...ENDS,
  demand: {
    plain: DEMAND,
    vague: /^(load|(bit|data)?rate|value|bandwidth|bw|)$/,
    among: /^(demands?|traffic|rate|load)$/,
    unless: (heading) => isNoRate(heading) || (heading.stem === '' && !heading.units.rate && !heading.statistic),
    measure: 'rate',
  },
  capacity: LINK_TERMS.capacity,
  period: { plain: /^(time(stamp)?|date(time)?|hour|day|week|month|year|period|scenario|snapshot)$/ },
} satisfies Record<string, Term>;

export const NODE_TERMS = {
  id: { plain: /^(id|node|nodeid)$/, vague: /^(site|router|device)$/ },
  name: { plain: /^(label|name|nodename)$/, vague: /^(hostname|(site|device|router)name)$/ },
  x: { plain: /^(x|lon|long|lng|longitude|xcoord)$/ },
  y: { plain: /^(y|lat|latitude|ycoord)$/ },
} satisfies Record<string, Term>;
