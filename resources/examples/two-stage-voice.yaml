format: 1
name: Two-stage voice
description: Synthetic. 100 calls share a core link; 10 go on to an edge link, where long-memory traffic joins them. After Eun and Shroff.
nodes:
  - { id: core, capacity: 2810.379 kbit/s }
  - { id: edge, capacity: 562.075 kbit/s }
links:
  - { from: core, to: edge, delay: 2 ms }
flows:
  - id: calls
    count: 10
    path: [core, edge]
    source: &voice { type: on-off, peak: 64 kbit/s, on: 352 ms, off: 650 ms, packet: 53 B }
  - id: other-calls
    count: 90
    path: [core]
    source: *voice
  - id: local-data
    path: [edge]
    source: { type: fgn, rate: 224.83 kbit/s, deviation: 56.208 kbit/s, slot: 40 ms, hurst: 0.8, packet: 53 B }
targets:
  - { queue: edge, backlog: 8 kB, probability: 0.05 }
  - { flow: calls, delay: 150 ms, probability: 0.05 }
