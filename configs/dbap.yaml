# The discrete berth allocation benchmark. Its files are not ours to ship: docs/input.md says where to get them.
name: dbap
seeds: 3
time_limit: 10
reference: anneal
cases:
  - {file: ../dbap/*.txt}
algorithms:
  - fcfs
  - aea
  - pacs
  - anneal
  - {name: exact, time_limit: 30}
