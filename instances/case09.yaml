# rsp-bench generate --ships 18 --berths 6 --seed 9
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 6
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.24, containers: 1060}
  - {name: S002, arrival: 1.54, containers: 1800}
  - {name: S003, arrival: 1.55, containers: 1254}
  - {name: S004, arrival: 6.13, containers: 621}
  - {name: S005, arrival: 7.74, containers: 1425}
  - {name: S006, arrival: 7.83, containers: 1068}
  - {name: S007, arrival: 10.26, containers: 1178}
  - {name: S008, arrival: 12.84, containers: 735}
  - {name: S009, arrival: 13.38, containers: 666}
  - {name: S010, arrival: 14.79, containers: 1886}
  - {name: S011, arrival: 16.58, containers: 1662}
  - {name: S012, arrival: 17.55, containers: 1619}
  - {name: S013, arrival: 17.76, containers: 937}
  - {name: S014, arrival: 20.01, containers: 1589}
  - {name: S015, arrival: 21.10, containers: 631}
  - {name: S016, arrival: 21.72, containers: 815}
  - {name: S017, arrival: 22.38, containers: 1715}
  - {name: S018, arrival: 22.83, containers: 1830}
