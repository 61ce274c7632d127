# rsp-bench generate --ships 20 --berths 4 --seed 14
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 4
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.23, containers: 1554}
  - {name: S002, arrival: 2.34, containers: 1911}
  - {name: S003, arrival: 2.97, containers: 883}
  - {name: S004, arrival: 5.62, containers: 1488}
  - {name: S005, arrival: 6.34, containers: 1527}
  - {name: S006, arrival: 7.35, containers: 1667}
  - {name: S007, arrival: 7.60, containers: 835}
  - {name: S008, arrival: 12.24, containers: 1037}
  - {name: S009, arrival: 12.84, containers: 1707}
  - {name: S010, arrival: 14.84, containers: 724}
  - {name: S011, arrival: 16.44, containers: 1496}
  - {name: S012, arrival: 16.80, containers: 1478}
  - {name: S013, arrival: 17.06, containers: 1005}
  - {name: S014, arrival: 17.24, containers: 806}
  - {name: S015, arrival: 24.87, containers: 1105}
  - {name: S016, arrival: 34.17, containers: 1158}
  - {name: S017, arrival: 36.04, containers: 1809}
  - {name: S018, arrival: 38.36, containers: 667}
  - {name: S019, arrival: 40.14, containers: 1451}
  - {name: S020, arrival: 40.54, containers: 642}
