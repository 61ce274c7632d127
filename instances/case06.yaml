# rsp-bench generate --ships 17 --berths 6 --seed 6
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 6
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 3.15, containers: 1733}
  - {name: S002, arrival: 4.48, containers: 892}
  - {name: S003, arrival: 4.48, containers: 1494}
  - {name: S004, arrival: 5.75, containers: 1640}
  - {name: S005, arrival: 6.69, containers: 1655}
  - {name: S006, arrival: 7.32, containers: 1703}
  - {name: S007, arrival: 9.94, containers: 1121}
  - {name: S008, arrival: 11.49, containers: 1523}
  - {name: S009, arrival: 11.92, containers: 1330}
  - {name: S010, arrival: 15.19, containers: 898}
  - {name: S011, arrival: 18.44, containers: 1529}
  - {name: S012, arrival: 22.16, containers: 1003}
  - {name: S013, arrival: 22.35, containers: 1701}
  - {name: S014, arrival: 25.62, containers: 1168}
  - {name: S015, arrival: 25.82, containers: 795}
  - {name: S016, arrival: 27.83, containers: 937}
  - {name: S017, arrival: 33.88, containers: 1383}
