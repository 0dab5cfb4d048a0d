import { hasWord, type Heading } from '../tables/heading';
import type { Term } from '../tables/ranking';

const isNoTraffic = (heading: Heading) =>
  hasWord(heading, /^(err(or)?s?|discards?|drop(s|ped)?|packets?|pkts?|pps|[umb]cast|(multi|broad)cast)$/);

function direction(words: string): Term {
  const noun = '(traffic|rate|bits|bytes|octets|bps|util|utili[sz]ation|throughput|bandwidth|load)';
  return {
    plain: new RegExp(`^(if(hc)?)?${noun}?(${words})${noun}?$`),
    // In "speed in Mbit/s", "in" is no direction.
    among: new RegExp(`^(${words.replace('in|', '')})$`),
    unless: isNoTraffic,
    measure: 'rate',
  };
}

export const PORT_TERMS = {
  time: { plain: /^(time(stamp)?|datetime|clock|zeit)(utc|gmt)?$/, among: /^(time(stamp)?)$/ },
  date: { plain: /^(date|day|datum)$/ },
  device: { plain: /^(device|router|host|node|sys|switch)(name)?$|^instance$/, vague: /^(agent|source|target)$/ },
  port: { plain: /^(interface|port|if)(name)?$/, vague: /^(ifdescr|name)$/ },
  description: { plain: /^(interface|port|if)?(description|alias)$|^descr?$/, vague: /^(caption|comment|label)$/ },
  address: { plain: /^(interface|port|if)?(ip(v4)?)?(addr(ess)?|ip)$/ },
  speed: {
    plain: /^(interface|port|if|link)?(high)?speed$|^capacity$/,
    vague: /^(bandwidth|bw)$/,
    measure: 'rate',
  },
  in: direction('in|inbound|incoming|input|ingress|rx|received?'),
  out: direction('out|outbound|outgoing|output|egress|tx|sent|transmit|transmitted'),
} satisfies Record<string, Term>;
