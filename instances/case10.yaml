# rsp-bench generate --ships 19 --berths 2 --seed 10
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.69, containers: 1143}
  - {name: S002, arrival: 3.42, containers: 809}
  - {name: S003, arrival: 6.78, containers: 1736}
  - {name: S004, arrival: 8.90, containers: 740}
  - {name: S005, arrival: 10.37, containers: 991}
  - {name: S006, arrival: 10.94, containers: 1930}
  - {name: S007, arrival: 22.29, containers: 566}
  - {name: S008, arrival: 26.22, containers: 1405}
  - {name: S009, arrival: 27.18, containers: 925}
  - {name: S010, arrival: 29.43, containers: 1185}
  - {name: S011, arrival: 31.74, containers: 1493}
  - {name: S012, arrival: 32.03, containers: 1652}
  - {name: S013, arrival: 40.11, containers: 1955}
  - {name: S014, arrival: 42.01, containers: 566}
  - {name: S015, arrival: 42.02, containers: 701}
  - {name: S016, arrival: 47.68, containers: 954}
  - {name: S017, arrival: 48.59, containers: 1848}
  - {name: S018, arrival: 49.35, containers: 1324}
  - {name: S019, arrival: 50.49, containers: 597}
