# Alberto Santini's benchmark for a quay (2025, doi:10.5281/zenodo.17665596). Its files are not ours to ship:
# docs/input.md says where to get them. barcelona.csv has the best plans and bounds that he published for 14 of them,
# at commit 203cc6d of github.com/alberto-santini/berth-allocation-problems.
name: barcelona
seeds: 3
time_limit: 10
reference: anneal
best_known: barcelona.csv
cases:
  - {file: ../barcelona/*.json}
algorithms:
  - fcfs
  - anneal
  - {name: exact, time_limit: 60}
