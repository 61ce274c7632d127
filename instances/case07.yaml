# rsp-bench generate --ships 18 --berths 2 --seed 7
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.78, containers: 726}
  - {name: S002, arrival: 2.89, containers: 608}
  - {name: S003, arrival: 4.42, containers: 1048}
  - {name: S004, arrival: 4.54, containers: 1261}
  - {name: S005, arrival: 4.62, containers: 1150}
  - {name: S006, arrival: 4.76, containers: 636}
  - {name: S007, arrival: 5.87, containers: 1741}
  - {name: S008, arrival: 6.13, containers: 835}
  - {name: S009, arrival: 8.11, containers: 1922}
  - {name: S010, arrival: 9.83, containers: 1095}
  - {name: S011, arrival: 17.31, containers: 569}
  - {name: S012, arrival: 21.22, containers: 934}
  - {name: S013, arrival: 21.53, containers: 676}
  - {name: S014, arrival: 22.27, containers: 1725}
  - {name: S015, arrival: 22.67, containers: 1372}
  - {name: S016, arrival: 24.71, containers: 1058}
  - {name: S017, arrival: 26.29, containers: 594}
  - {name: S018, arrival: 26.42, containers: 809}
