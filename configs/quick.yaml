# Every algorithm at the paper's budget, on three cases and five seeds. Takes seconds.
name: quick
seeds: 5
cases:
  - {name: "1", ships: 16, berths: 2, seed: 1}
  - {name: "14", ships: 20, berths: 4, seed: 14}
  - {name: "16", ships: 30, berths: 2, seed: 16}
algorithms: [fcfs, sfla, ivgga, rcmga, aea, acs, pacs, fcfs-fast, anneal, exact]
