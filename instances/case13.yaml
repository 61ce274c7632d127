# rsp-bench generate --ships 20 --berths 2 --seed 13
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.60, containers: 1528}
  - {name: S002, arrival: 2.90, containers: 1774}
  - {name: S003, arrival: 3.31, containers: 846}
  - {name: S004, arrival: 3.63, containers: 837}
  - {name: S005, arrival: 6.28, containers: 695}
  - {name: S006, arrival: 7.80, containers: 821}
  - {name: S007, arrival: 8.50, containers: 1147}
  - {name: S008, arrival: 12.13, containers: 1413}
  - {name: S009, arrival: 12.16, containers: 914}
  - {name: S010, arrival: 12.48, containers: 1807}
  - {name: S011, arrival: 15.80, containers: 1709}
  - {name: S012, arrival: 19.30, containers: 1617}
  - {name: S013, arrival: 25.26, containers: 1691}
  - {name: S014, arrival: 25.86, containers: 1775}
  - {name: S015, arrival: 27.19, containers: 1633}
  - {name: S016, arrival: 28.85, containers: 1144}
  - {name: S017, arrival: 29.76, containers: 1145}
  - {name: S018, arrival: 30.51, containers: 676}
  - {name: S019, arrival: 33.94, containers: 1698}
  - {name: S020, arrival: 42.43, containers: 1537}
