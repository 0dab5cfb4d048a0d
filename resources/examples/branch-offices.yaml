format: 1
name: Branch offices
description: Synthetic. Three branches get voice, video and data from a data centre across a fast core. Is the 20 Mbit/s line to Leeds enough?
nodes:
  - { id: dc, name: Data centre, position: { x: 0, y: 0 } }
  - { id: hq, name: Head office, position: { x: 260, y: -170 } }
  - { id: core, name: Core, position: { x: 260, y: 0 } }
  - { id: north, name: North hub, position: { x: 520, y: -70 } }
  - { id: south, name: South hub, position: { x: 520, y: 110 } }
  - { id: leeds, name: Leeds, position: { x: 780, y: -150 } }
  - { id: york, name: York, position: { x: 780, y: 0 } }
  - { id: bath, name: Bath, position: { x: 780, y: 150 } }
links:
  - { from: dc, to: core, capacity: 1 Gbit/s, delay: 0.5 ms }
  - { from: core, to: hq, capacity: 1 Gbit/s, delay: 0.5 ms }
  - { from: core, to: north, capacity: 400 Mbit/s, delay: 3 ms }
  - { from: core, to: south, capacity: 400 Mbit/s, delay: 2 ms }
  - { from: north, to: leeds, capacity: 20 Mbit/s, delay: 1 ms, scheduler: priority, buffer: 512 kB }
  - { from: north, to: york, capacity: 50 Mbit/s, delay: 1 ms, scheduler: priority, buffer: 1 MB }
  - { from: south, to: bath, capacity: 30 Mbit/s, delay: 1 ms, scheduler: priority, buffer: 1 MB }
flows:
  - id: leeds-voice
    from: dc
    to: leeds
    count: 20
    priority: 1
    source: &voice { type: on-off, peak: 80 kbit/s, on: 352 ms, off: 650 ms, packet: 200 B }
  - id: leeds-video
    from: dc
    to: leeds
    count: 4
    priority: 2
    source: &video { type: ar1, rate: 1.5 Mbit/s, deviation: 450 kbit/s, slot: 40 ms, correlation: 0.8, packet: 1200 B }
  - id: leeds-data
    from: dc
    to: leeds
    count: 40
    priority: 3
    source: &data { type: on-off, peak: 2 Mbit/s, on: 40 ms, off: 360 ms, packet: 1500 B }
  - { id: york-voice, from: dc, to: york, count: 40, priority: 1, source: *voice }
  - { id: york-video, from: dc, to: york, count: 8, priority: 2, source: *video }
  - { id: york-data, from: dc, to: york, count: 100, priority: 3, source: *data }
  - { id: bath-voice, from: dc, to: bath, count: 20, priority: 1, source: *voice }
  - { id: bath-video, from: dc, to: bath, count: 5, priority: 2, source: *video }
  - { id: bath-data, from: dc, to: bath, count: 50, priority: 3, source: *data }
  - { id: hq-video, from: dc, to: hq, count: 30, source: *video }
  - { id: hq-data, from: dc, to: hq, count: 500, source: *data }
targets:
  - { queue: north->leeds, backlog: 200 kB, probability: 1e-3 }
  - { flow: leeds-voice, delay: 10 ms, probability: 1e-3 }
  - { flow: leeds-data, delay: 100 ms, probability: 1e-2 }
