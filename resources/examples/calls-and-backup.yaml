format: 1
name: Calls and a backup
description: Synthetic. A branch office's calls share a 10 Mbit/s line with web use and a backup, which fills the buffer. Can more capacity help?
nodes:
  - { id: dc, name: Data centre, position: { x: 0, y: 0 } }
  - { id: edge, name: Provider edge, position: { x: 260, y: 0 } }
  - { id: branch, name: Branch, position: { x: 520, y: 0 } }
links:
  - { from: dc, to: edge, capacity: 1 Gbit/s, delay: 8 ms, buffer: 10 ms }
  - { from: edge, to: branch, capacity: 10 Mbit/s, delay: 2 ms, buffer: 100 ms }
flows:
  - id: calls
    from: dc
    to: branch
    count: 10
    source: { type: on-off, peak: 80 kbit/s, on: 352 ms, off: 650 ms, packet: 200 B }
  - id: web
    from: dc
    to: branch
    count: 8
    source:
      type: tcp
      extraRtt: 20 ms
      arrivals: 0.35
      size: { sizes: [20 kB, 200 kB, 1 MB], shares: [80, 18, 2] }
  - { id: backup, from: dc, to: branch, count: 2, source: { type: tcp } }
targets:
  - { flow: calls, delay: 30 ms, probability: 1% }
  - { flow: backup, throughput: 5 Mbit/s }
