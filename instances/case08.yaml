# rsp-bench generate --ships 18 --berths 4 --seed 8
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 4
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.51, containers: 1944}
  - {name: S002, arrival: 0.78, containers: 1557}
  - {name: S003, arrival: 0.96, containers: 871}
  - {name: S004, arrival: 15.05, containers: 814}
  - {name: S005, arrival: 17.11, containers: 1189}
  - {name: S006, arrival: 18.31, containers: 1242}
  - {name: S007, arrival: 18.74, containers: 1746}
  - {name: S008, arrival: 18.93, containers: 851}
  - {name: S009, arrival: 18.97, containers: 900}
  - {name: S010, arrival: 20.02, containers: 1853}
  - {name: S011, arrival: 20.97, containers: 670}
  - {name: S012, arrival: 21.57, containers: 1988}
  - {name: S013, arrival: 21.70, containers: 1430}
  - {name: S014, arrival: 22.64, containers: 1491}
  - {name: S015, arrival: 23.47, containers: 1537}
  - {name: S016, arrival: 24.85, containers: 1475}
  - {name: S017, arrival: 29.48, containers: 1372}
  - {name: S018, arrival: 29.79, containers: 596}
