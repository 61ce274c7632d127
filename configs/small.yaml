# The paper's Table 3: its seven algorithms, with the baselines in their tuned form, then our three.
name: small
seeds: 50
stop_at: optimum
cases:
  - {name: "1", ships: 16, berths: 2, seed: 1}
  - {name: "2", ships: 16, berths: 4, seed: 2}
  - {name: "3", ships: 16, berths: 6, seed: 3}
  - {name: "4", ships: 17, berths: 2, seed: 4}
  - {name: "5", ships: 17, berths: 4, seed: 5}
  - {name: "6", ships: 17, berths: 6, seed: 6}
  - {name: "7", ships: 18, berths: 2, seed: 7}
  - {name: "8", ships: 18, berths: 4, seed: 8}
  - {name: "9", ships: 18, berths: 6, seed: 9}
  - {name: "10", ships: 19, berths: 2, seed: 10}
  - {name: "11", ships: 19, berths: 4, seed: 11}
  - {name: "12", ships: 19, berths: 6, seed: 12}
  - {name: "13", ships: 20, berths: 2, seed: 13}
  - {name: "14", ships: 20, berths: 4, seed: 14}
  - {name: "15", ships: 20, berths: 6, seed: 15}
algorithms: [fcfs, sfla, ivgga, rcmga, aea, acs, pacs, fcfs-fast, anneal, exact]
