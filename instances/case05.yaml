# rsp-bench generate --ships 17 --berths 4 --seed 5
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 4
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.95, containers: 1613}
  - {name: S002, arrival: 5.12, containers: 1914}
  - {name: S003, arrival: 7.82, containers: 1884}
  - {name: S004, arrival: 7.87, containers: 1198}
  - {name: S005, arrival: 13.62, containers: 1474}
  - {name: S006, arrival: 18.24, containers: 669}
  - {name: S007, arrival: 19.51, containers: 870}
  - {name: S008, arrival: 21.08, containers: 1361}
  - {name: S009, arrival: 21.10, containers: 825}
  - {name: S010, arrival: 21.76, containers: 1875}
  - {name: S011, arrival: 24.66, containers: 739}
  - {name: S012, arrival: 27.85, containers: 708}
  - {name: S013, arrival: 29.77, containers: 690}
  - {name: S014, arrival: 29.78, containers: 1807}
  - {name: S015, arrival: 30.25, containers: 823}
  - {name: S016, arrival: 38.33, containers: 1809}
  - {name: S017, arrival: 39.01, containers: 1943}
