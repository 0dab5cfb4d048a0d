format: 1
name: Three-stage tandem
description: Synthetic. Ten heavy-tailed flows cross three links at 70% load, and meet five times as much cross traffic at each. After Eun and Shroff.
nodes:
  - { id: '1', capacity: 126.264 Mbit/s }
  - { id: '2', capacity: 126.264 Mbit/s }
  - { id: '3', capacity: 126.264 Mbit/s }
links:
  - { from: '1', to: '2' }
  - { from: '2', to: '3' }
flows:
  # A Pareto source stands in for a measured Ethernet trace of the same mean rate.
  - id: ethernet
    count: 10
    path: ['1', '2', '3']
    source:
      type: pareto
      peak: 4419.252 kbit/s
      on: 20 ms
      off: 40 ms
      shape: 1.4
      packet: { sizes: [64 B, 162 B, 1082 B, 1518 B], shares: [0.25, 0.43, 0.24, 0.08] }
  - id: cross-1
    count: 50
    path: ['1']
    source: { type: on-off, peak: 4193.268 kbit/s, on: 352 ms, off: 650 ms, packet: 1000 B }
  - id: cross-2
    count: 50
    path: ['2']
    source: { type: mmpp, rates: [4419.256 kbit/s, 736.544 kbit/s], dwell: [100 ms, 400 ms], packet: 1000 B }
  - id: cross-3
    count: 50
    path: ['3']
    source: { type: poisson, rate: 1473.088 kbit/s, packet: 1000 B }
targets:
  - { queue: '3', backlog: 16 kB, probability: 1e-3 }
