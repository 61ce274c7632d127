format: 1
name: kept
seeds: 3
evaluations: 200
reference: Ants
cases:
  - {file: instance.yaml}
  - {name: drawn, ships: 8, berths: 2, seed: 5, mean_gap: 1, min_containers: 100, max_containers: 900, whole_hours: true}
algorithms:
  - fcfs
  - {name: pacs, label: Ants, q0: 0.9}
  - {name: aea, sweep: {population: [10, 20]}}
  - {name: exact, time_limit: 30}
