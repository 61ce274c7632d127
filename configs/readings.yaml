# Do our readings of the paper matter? Three congested cases: as they are, with whole-hour gaps, and denser.
name: readings
seeds: 20
cases:
  - {name: "13", ships: 20, berths: 2, seed: 13}
  - {name: "18", ships: 40, berths: 2, seed: 18}
  - {name: "22", ships: 60, berths: 2, seed: 22}
  - {name: "13 whole", ships: 20, berths: 2, seed: 13, whole_hours: true}
  - {name: "18 whole", ships: 40, berths: 2, seed: 18, whole_hours: true}
  - {name: "22 whole", ships: 60, berths: 2, seed: 22, whole_hours: true}
  - {name: "13 dense", ships: 20, berths: 2, seed: 13, mean_gap: 1.25}
  - {name: "18 dense", ships: 40, berths: 2, seed: 18, mean_gap: 1.25}
  - {name: "22 dense", ships: 60, berths: 2, seed: 22, mean_gap: 1.25}
algorithms:
  - pacs
  - {name: pacs, label: PACS random ties, ties: random}
  - {name: pacs, label: PACS first free berth, first_free_berth: true}
  - {name: pacs, label: PACS reselect every ant, reselect_every_ant: true}
  - acs
  - {name: pacs, label: ACS + pheromone, preselect_start: false, preselect_speeds: false}
  - {name: pacs, label: ACS + start, preselect_pheromone: false, preselect_speeds: false}
  - {name: pacs, label: ACS + speeds, preselect_pheromone: false, preselect_start: false}
  - sfla
  - {name: sfla, label: SFLA plain keys, arrival_keys: false}
  - ivgga
  - {name: ivgga, label: IVGGA plain keys, arrival_keys: false}
  - rcmga
  - {name: rcmga, label: RCMGA plain keys, arrival_keys: false}
  - aea
  - {name: aea, label: AEA plain keys, arrival_keys: false}
  - fcfs-fast
  - exact
