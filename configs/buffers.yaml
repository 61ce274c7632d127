# Ours, not the paper's: what is a buffer worth on a quay when ships are late, and the first plan stands?
# Each seed is a scenario.
name: buffers
seeds: 20
reference: anneal
cases:
  - {name: quiet, ships: 20, quay: 1200, cranes: 18, mean_gap: 4, delays: {}, sweep: {buffer: [0, 0.5, 1, 2, 4]}}
  - {name: busy, ships: 20, quay: 1200, cranes: 18, mean_gap: 2, delays: {}, sweep: {buffer: [0, 0.5, 1, 2, 4]}}
algorithms: [fcfs-fast, anneal]
