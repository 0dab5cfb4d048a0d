format: 1
name: Nine-node network
description: Synthetic. Five kinds of traffic cross a mesh at 75% load. Which nodes matter to the slow link at node 8? After Eun and Shroff.
nodes:
  - { id: '1', capacity: 280.587 kbit/s }
  - { id: '2', capacity: 140.293 kbit/s }
  - { id: '3' } # No route uses it, so it has no queue.
  - { id: '4', capacity: 739.841 kbit/s }
  - { id: '5', capacity: 3278.325 kbit/s }
  - { id: '6', capacity: 440.067 kbit/s }
  - { id: '7', capacity: 3437.805 kbit/s }
  - { id: '8', capacity: 140.293 kbit/s }
  - { id: '9', capacity: 599.548 kbit/s }
links:
  - { from: '1', to: '5' }
  - { from: '5', to: '6' }
  - { from: '5', to: '7' }
  - { from: '6', to: '2' }
  - { from: '6', to: '3' }
  - { from: '6', to: '7' }
  - { from: '7', to: '4' }
  - { from: '4', to: '8' }
  - { from: '4', to: '9' }
flows:
  # A Pareto source stands in for a measured Ethernet trace of the same mean rate. To use the Bellcore trace itself:
  #   source: { type: trace, file: BC-pAug89-small.TL, stretch: 140 }
  - id: S1
    count: 10
    path: ['1', '5', '7', '4', '8']
    source:
      type: pareto
      peak: 21.044 kbit/s
      on: 1 s
      off: 1 s
      shape: 1.6
      packet: { sizes: [64 B, 162 B, 1082 B, 1518 B], shares: [0.25, 0.43, 0.24, 0.08] }
  - id: S2
    count: 100
    path: ['5', '7']
    source: &voice { type: on-off, peak: 64 kbit/s, on: 352 ms, off: 650 ms, packet: 53 B }
  - id: S3
    count: 20
    path: ['1', '5', '6', '2']
    source: { type: fgn, rate: 5.261 kbit/s, deviation: 5.261 kbit/s, slot: 200 ms, hurst: 0.8, packet: 53 B }
  - id: S4
    count: 5
    path: ['6', '7', '4', '9']
    source: { type: mmpp, rates: [134.898 kbit/s, 22.483 kbit/s], dwell: [100 ms, 400 ms], packet: 200 B }
  - id: S5
    count: 10
    path: ['4', '9']
    source: *voice
targets:
  - { queue: '8', backlog: 64 kB, probability: 0.01 }
  - { flow: S1, delay: 4 s, probability: 0.01 }
