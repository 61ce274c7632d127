# Five of the variants in readings.yaml, on all our 25 cases.
name: variants
seeds: 10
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
algorithms:
  - pacs
  # An ACS that chooses the speeds of its best plan anew (the paper's Step 4)
  - {name: pacs, label: ACS + speeds, preselect_pheromone: false, preselect_start: false}
  - {name: sfla, form: textbook, label: SFLA small memeplexes, frogs: 10, rounds: 5}
  # The paper says that these three reinitialise their infeasible solutions.
  - {name: ivgga, form: textbook, label: IVGGA reinitialising, reinitialise: true}
  - {name: rcmga, form: textbook, label: RCMGA reinitialising, reinitialise: true}
  - {name: aea, form: textbook, label: AEA reinitialising, reinitialise: true}
  - exact
