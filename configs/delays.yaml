# Ours, not the paper's: does PACS keep its lead when ships are late, and how far is each algorithm from hindsight?
# Each seed is a scenario. buffers.yaml asks what a buffer is worth on a quay, which the ants cannot plan.
name: delays
seeds: 20
reference: PACS
cases:
  - {name: "13", file: case13, delays: {late: 5, spread: 0.2, notice: 12}, sweep: {delays.every: [never, 24, 4, event]}}
  - {name: "16", file: case16, delays: {late: 5, spread: 0.2, notice: 12}, sweep: {delays.every: [never, 24, 4, event]}}
  - {name: "18", file: case18, delays: {late: 5, spread: 0.2, notice: 12}, sweep: {delays.every: [never, 24, 4, event]}}
algorithms:
  - fcfs
  - fcfs-fast
  - acs
  - pacs
  - {function: ../examples/shortest_first.py:shortest_first, label: SPT}  # shortest processing time
