# Instances as congested as the paper's. Each has the first seed, with whole-hour gaps, whose FCFS cost is within 1% of
# the paper's for that case. Nothing else is matched.
name: matched
seeds: 10
stop_at: optimum
cases:
  - {name: "1", ships: 16, berths: 2, seed: 5, whole_hours: true}
  - {name: "2", ships: 16, berths: 4, seed: 617, whole_hours: true}
  - {name: "3", ships: 16, berths: 6, seed: 264, whole_hours: true}
  - {name: "4", ships: 17, berths: 2, seed: 22, whole_hours: true}
  - {name: "5", ships: 17, berths: 4, seed: 167, whole_hours: true}
  - {name: "6", ships: 17, berths: 6, seed: 296, whole_hours: true}
  - {name: "7", ships: 18, berths: 2, seed: 11, whole_hours: true}
  - {name: "8", ships: 18, berths: 4, seed: 593, whole_hours: true}
  - {name: "9", ships: 18, berths: 6, seed: 94, whole_hours: true}
  - {name: "10", ships: 19, berths: 2, seed: 990, whole_hours: true}
  - {name: "11", ships: 19, berths: 4, seed: 355, whole_hours: true}
  - {name: "12", ships: 19, berths: 6, seed: 23, whole_hours: true}
  - {name: "13", ships: 20, berths: 2, seed: 53, whole_hours: true}
  - {name: "14", ships: 20, berths: 4, seed: 81, whole_hours: true}
  - {name: "15", ships: 20, berths: 6, seed: 14, whole_hours: true}
  - {name: "16", ships: 30, berths: 2, seed: 51, whole_hours: true}
  - {name: "17", ships: 35, berths: 2, seed: 12, whole_hours: true}
  - {name: "18", ships: 40, berths: 2, seed: 61, whole_hours: true}
  - {name: "19", ships: 45, berths: 2, seed: 17, whole_hours: true}
  - {name: "20", ships: 50, berths: 2, seed: 19, whole_hours: true}
  - {name: "21", ships: 55, berths: 2, seed: 24, whole_hours: true}
  - {name: "22", ships: 60, berths: 2, seed: 8, whole_hours: true}
  - {name: "23", ships: 65, berths: 2, seed: 4, whole_hours: true}
  - {name: "24", ships: 70, berths: 2, seed: 4, whole_hours: true}
  - {name: "25", ships: 75, berths: 2, seed: 7, whole_hours: true}
algorithms:
  - fcfs
  - {name: sfla, form: textbook}
  - {name: ivgga, form: textbook}
  - {name: rcmga, form: textbook}
  - {name: aea, form: textbook}
  - sfla
  - ivgga
  - rcmga
  - aea
  - acs
  - pacs
  - fcfs-fast
  - exact
