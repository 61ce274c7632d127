# Ours, not the paper's: what one more crane is worth on a continuous quay, and what 100 m more of quay.
name: cranes
seeds: 10
reference: anneal
cases:
  - {name: 900 m, ships: 15, quay: 900, cranes: 12, seed: 1, sweep: {cranes: [8, 10, 12, 14, 16, 18]}}
  - {name: 18 cranes, ships: 15, quay: 900, cranes: 18, seed: 1, sweep: {quay: [500, 600, 700, 800, 900]}}
algorithms: [fcfs, fcfs-fast, anneal, {name: exact, time_limit: 10}]
