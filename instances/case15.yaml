# rsp-bench generate --ships 20 --berths 6 --seed 15
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 6
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 6.72, containers: 517}
  - {name: S002, arrival: 9.38, containers: 737}
  - {name: S003, arrival: 17.97, containers: 525}
  - {name: S004, arrival: 22.20, containers: 1522}
  - {name: S005, arrival: 26.10, containers: 2000}
  - {name: S006, arrival: 26.64, containers: 1007}
  - {name: S007, arrival: 29.11, containers: 921}
  - {name: S008, arrival: 29.72, containers: 843}
  - {name: S009, arrival: 33.62, containers: 1812}
  - {name: S010, arrival: 36.81, containers: 835}
  - {name: S011, arrival: 41.99, containers: 1267}
  - {name: S012, arrival: 42.52, containers: 1183}
  - {name: S013, arrival: 43.61, containers: 618}
  - {name: S014, arrival: 45.27, containers: 1040}
  - {name: S015, arrival: 46.96, containers: 1896}
  - {name: S016, arrival: 49.03, containers: 1108}
  - {name: S017, arrival: 53.01, containers: 1993}
  - {name: S018, arrival: 54.36, containers: 1918}
  - {name: S019, arrival: 54.40, containers: 710}
  - {name: S020, arrival: 54.78, containers: 1908}
