# The paper's Table 4: its seven algorithms, with the baselines in their tuned form, then our three.
name: large
seeds: 50
stop_at: optimum
cases:
  - {name: "16", ships: 30, berths: 2, seed: 16}
  - {name: "17", ships: 35, berths: 2, seed: 17}
  - {name: "18", ships: 40, berths: 2, seed: 18}
  - {name: "19", ships: 45, berths: 2, seed: 19}
  - {name: "20", ships: 50, berths: 2, seed: 20}
  - {name: "21", ships: 55, berths: 2, seed: 21}
  - {name: "22", ships: 60, berths: 2, seed: 22}
  - {name: "23", ships: 65, berths: 2, seed: 23}
  - {name: "24", ships: 70, berths: 2, seed: 24}
  - {name: "25", ships: 75, berths: 2, seed: 25}
algorithms: [fcfs, sfla, ivgga, rcmga, aea, acs, pacs, fcfs-fast, anneal, exact]
