format: 1
name: Backbone
description: Synthetic. Eleven routers carry 7 Gbit/s on 10 Gbit/s links. The question is about one 20 Mbit/s access link.
nodes:
  - { id: seattle, name: Seattle, position: { x: 0, y: 0 } }
  - { id: sunnyvale, name: Sunnyvale, position: { x: 0, y: 230 } }
  - { id: angeles, name: Los Angeles, position: { x: 110, y: 420 } }
  - { id: denver, name: Denver, position: { x: 260, y: 170 } }
  - { id: kansas, name: Kansas City, position: { x: 460, y: 220 } }
  - { id: houston, name: Houston, position: { x: 420, y: 450 } }
  - { id: chicago, name: Chicago, position: { x: 610, y: 20 } }
  - { id: indy, name: Indianapolis, position: { x: 660, y: 200 } }
  - { id: atlanta, name: Atlanta, position: { x: 700, y: 420 } }
  - { id: washington, name: Washington, position: { x: 880, y: 260 } }
  - { id: newyork, name: New York, position: { x: 900, y: 40 } }
  - { id: customer, name: Customer, position: { x: 920, y: 450 } }
links:
  - { from: seattle, to: sunnyvale, capacity: 10 Gbit/s, delay: 6 ms, metric: 6 }
  - { from: seattle, to: denver, capacity: 10 Gbit/s, delay: 8 ms, metric: 8 }
  - { from: sunnyvale, to: angeles, capacity: 10 Gbit/s, delay: 3 ms, metric: 3 }
  - { from: sunnyvale, to: denver, capacity: 10 Gbit/s, delay: 8 ms, metric: 8 }
  - { from: angeles, to: houston, capacity: 10 Gbit/s, delay: 11 ms, metric: 11 }
  - { from: denver, to: kansas, capacity: 10 Gbit/s, delay: 4 ms, metric: 4 }
  - { from: kansas, to: houston, capacity: 10 Gbit/s, delay: 5 ms, metric: 5 }
  - { from: kansas, to: indy, capacity: 10 Gbit/s, delay: 4 ms, metric: 4 }
  - { from: houston, to: atlanta, capacity: 10 Gbit/s, delay: 6 ms, metric: 6 }
  - { from: indy, to: chicago, capacity: 10 Gbit/s, delay: 2 ms, metric: 2 }
  - { from: indy, to: atlanta, capacity: 10 Gbit/s, delay: 4 ms, metric: 4 }
  - { from: chicago, to: newyork, capacity: 10 Gbit/s, delay: 6 ms, metric: 6 }
  - { from: atlanta, to: washington, capacity: 10 Gbit/s, delay: 4 ms, metric: 4 }
  - { from: washington, to: newyork, capacity: 10 Gbit/s, delay: 2 ms, metric: 2 }
  - { from: atlanta, to: customer, capacity: 20 Mbit/s, delay: 1 ms }
flows:
  - id: customer-data
    from: seattle
    to: customer
    count: 24
    source: { type: on-off, peak: 2 Mbit/s, on: 10 ms, off: 40 ms, packet: 1500 B }
  - id: customer-video
    from: newyork
    to: customer
    count: 3
    source: { type: ar1, rate: 1.5 Mbit/s, deviation: 400 kbit/s, slot: 20 ms, correlation: 0.5, packet: 1200 B }
  - id: seattle-atlanta
    from: seattle
    to: atlanta
    rate: 1500 Mbit/s
    source: &transit { type: on-off, peak: 10 Mbit/s, on: 50 ms, off: 200 ms, packet: 1500 B }
  - { id: sunnyvale-chicago, from: sunnyvale, to: chicago, rate: 1000 Mbit/s, source: *transit }
  - { id: angeles-washington, from: angeles, to: washington, rate: 1000 Mbit/s, source: *transit }
  - { id: newyork-houston, from: newyork, to: houston, rate: 1000 Mbit/s, source: *transit }
  - { id: denver-newyork, from: denver, to: newyork, rate: 1000 Mbit/s, source: *transit }
  - { id: chicago-angeles, from: chicago, to: angeles, rate: 500 Mbit/s, source: *transit }
  - { id: washington-seattle, from: washington, to: seattle, rate: 500 Mbit/s, source: *transit }
  - { id: houston-indy, from: houston, to: indy, rate: 500 Mbit/s, source: *transit }
targets:
  - { queue: atlanta->customer, backlog: 64 kB, probability: 1e-3 }
  - { flow: customer-data, delay: 50 ms, probability: 1e-3 }
