# Do our readings of the paper matter? Six of our cases, with 2, 4 and 6 berths, and five of them with denser arrivals.
name: readings
seeds: 10
stop_at: optimum
cases:
  - {name: "13", ships: 20, berths: 2, seed: 13}
  - {name: "14", ships: 20, berths: 4, seed: 14}
  - {name: "15", ships: 20, berths: 6, seed: 15}
  - {name: "16", ships: 30, berths: 2, seed: 16}
  - {name: "18", ships: 40, berths: 2, seed: 18}
  - {name: "22", ships: 60, berths: 2, seed: 22}
  - {name: "13 dense", ships: 20, berths: 2, seed: 13, mean_gap: 1.25}
  - {name: "14 dense", ships: 20, berths: 4, seed: 14, mean_gap: 1.25}
  - {name: "15 dense", ships: 20, berths: 6, seed: 15, mean_gap: 1.25}
  - {name: "16 dense", ships: 30, berths: 2, seed: 16, mean_gap: 1.25}
  - {name: "18 dense", ships: 40, berths: 2, seed: 18, mean_gap: 1.25}
algorithms:
  - pacs
  - {name: pacs, sweep: {ties: [random_berth, random, last, first]}}
  - acs
  - {name: acs, sweep: {ties: [random_berth, random, last, first]}}
  # One part of the pre-selection alone
  - {name: pacs, label: ACS + pheromone, preselect_start: false, preselect_speeds: false}
  - {name: pacs, label: ACS + start, preselect_pheromone: false, preselect_speeds: false}
  - {name: pacs, label: ACS + speeds, preselect_pheromone: false, preselect_start: false}
  # Departures from the paper
  - {name: pacs, label: PACS first free berth, first_free_berth: true}
  - {name: pacs, label: PACS reselect every ant, reselect_every_ant: true}
  # The textbook forms. The paper says that AEA starts from FCFS, so its random start is a departure too.
  - {name: sfla, form: textbook}
  - {name: sfla, form: textbook, label: SFLA small memeplexes, frogs: 10, rounds: 5}
  - {name: ivgga, form: textbook, label: IVGGA at random, start: random, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: ivgga, form: textbook, label: IVGGA from FCFS, start: fcfs, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: rcmga, form: textbook, label: RCMGA at random, start: random, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: rcmga, form: textbook, label: RCMGA from FCFS, start: fcfs, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: aea, form: textbook, label: AEA at random, start: random, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: aea, form: textbook, label: AEA from FCFS, start: fcfs, sweep: {mutation: [0.1, 0.3, 0.5]}}
  - {name: ivgga, form: textbook, label: IVGGA reinitialising, reinitialise: true}
  - {name: rcmga, form: textbook, label: RCMGA reinitialising, reinitialise: true}
  - {name: aea, form: textbook, label: AEA reinitialising, reinitialise: true}
  # The tuned forms, with and without the arrivals in their keys
  - sfla
  - {name: sfla, label: SFLA plain keys, arrival_keys: false}
  - ivgga
  - {name: ivgga, label: IVGGA plain keys, arrival_keys: false}
  - rcmga
  - {name: rcmga, label: RCMGA plain keys, arrival_keys: false}
  - aea
  - {name: aea, label: AEA plain keys, arrival_keys: false}
  - fcfs
  - fcfs-fast
  - exact
