# The benchmark for a continuous quay with cranes. Its files are not ours to ship: docs/input.md says where to get them.
name: quay
seeds: 3
time_limit: 10
reference: anneal
cases:
  - {file: ../quay/*.dat}
algorithms:
  - fcfs
  - fcfs-fast
  - anneal
  - {name: exact, time_limit: 30}
