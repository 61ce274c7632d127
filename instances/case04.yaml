# rsp-bench generate --ships 17 --berths 2 --seed 4
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.54, containers: 654}
  - {name: S002, arrival: 1.55, containers: 732}
  - {name: S003, arrival: 1.68, containers: 1102}
  - {name: S004, arrival: 6.69, containers: 1701}
  - {name: S005, arrival: 9.58, containers: 833}
  - {name: S006, arrival: 11.12, containers: 915}
  - {name: S007, arrival: 11.50, containers: 659}
  - {name: S008, arrival: 11.98, containers: 1892}
  - {name: S009, arrival: 15.52, containers: 1710}
  - {name: S010, arrival: 18.74, containers: 790}
  - {name: S011, arrival: 19.48, containers: 1441}
  - {name: S012, arrival: 22.11, containers: 1782}
  - {name: S013, arrival: 26.35, containers: 630}
  - {name: S014, arrival: 28.22, containers: 1508}
  - {name: S015, arrival: 29.63, containers: 766}
  - {name: S016, arrival: 30.91, containers: 634}
  - {name: S017, arrival: 36.36, containers: 1799}
