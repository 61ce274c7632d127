# rsp-bench generate --ships 16 --berths 6 --seed 3
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 6
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.54, containers: 1316}
  - {name: S002, arrival: 1.47, containers: 1406}
  - {name: S003, arrival: 3.43, containers: 598}
  - {name: S004, arrival: 3.46, containers: 1757}
  - {name: S005, arrival: 4.06, containers: 851}
  - {name: S006, arrival: 14.93, containers: 1205}
  - {name: S007, arrival: 18.55, containers: 1215}
  - {name: S008, arrival: 20.59, containers: 726}
  - {name: S009, arrival: 22.61, containers: 1802}
  - {name: S010, arrival: 24.09, containers: 1612}
  - {name: S011, arrival: 26.31, containers: 596}
  - {name: S012, arrival: 29.15, containers: 1387}
  - {name: S013, arrival: 29.87, containers: 546}
  - {name: S014, arrival: 33.88, containers: 1209}
  - {name: S015, arrival: 36.42, containers: 1819}
  - {name: S016, arrival: 38.93, containers: 1882}
