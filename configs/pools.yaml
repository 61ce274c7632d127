# Ours, not the paper's: terminals whose equipment runs short, and what more yard cranes are worth at one of them.
name: pools
seeds: 10
stop_at: optimum
cases:
  - {name: 12 yard cranes, ships: 20, berths: 2, seed: 1, shared: {yard_cranes: 12}}
  - {name: 71 workers, ships: 30, berths: 2, seed: 2, shared: {workers: 71}}
  - {name: 14 quay cranes, ships: 30, berths: 4, seed: 3, shared: {quay_cranes: 14, vehicles: 70}}
  - {name: 3 berths, ships: 20, berths: 3, seed: 4, sweep: {shared.yard_cranes: [9, 12, 15, 18, 21, 24, 27]}}
algorithms: [fcfs, sfla, ivgga, rcmga, aea, acs, pacs, fcfs-fast, anneal, exact]
