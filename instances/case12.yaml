# rsp-bench generate --ships 19 --berths 6 --seed 12
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 6
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.29, containers: 1486}
  - {name: S002, arrival: 3.48, containers: 714}
  - {name: S003, arrival: 3.50, containers: 1062}
  - {name: S004, arrival: 4.15, containers: 1716}
  - {name: S005, arrival: 6.49, containers: 1402}
  - {name: S006, arrival: 8.13, containers: 1492}
  - {name: S007, arrival: 8.44, containers: 1160}
  - {name: S008, arrival: 8.79, containers: 1859}
  - {name: S009, arrival: 8.91, containers: 1729}
  - {name: S010, arrival: 9.07, containers: 1531}
  - {name: S011, arrival: 9.89, containers: 1107}
  - {name: S012, arrival: 13.59, containers: 527}
  - {name: S013, arrival: 13.71, containers: 1873}
  - {name: S014, arrival: 15.13, containers: 636}
  - {name: S015, arrival: 23.84, containers: 1921}
  - {name: S016, arrival: 24.08, containers: 1135}
  - {name: S017, arrival: 24.37, containers: 969}
  - {name: S018, arrival: 26.31, containers: 745}
  - {name: S019, arrival: 28.70, containers: 577}
