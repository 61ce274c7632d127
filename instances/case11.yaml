# rsp-bench generate --ships 19 --berths 4 --seed 11
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 4
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.20, containers: 1340}
  - {name: S002, arrival: 6.36, containers: 1198}
  - {name: S003, arrival: 7.78, containers: 1381}
  - {name: S004, arrival: 8.19, containers: 1268}
  - {name: S005, arrival: 10.18, containers: 1690}
  - {name: S006, arrival: 10.38, containers: 955}
  - {name: S007, arrival: 10.57, containers: 1715}
  - {name: S008, arrival: 12.93, containers: 562}
  - {name: S009, arrival: 20.99, containers: 1948}
  - {name: S010, arrival: 23.11, containers: 1423}
  - {name: S011, arrival: 23.45, containers: 522}
  - {name: S012, arrival: 24.95, containers: 589}
  - {name: S013, arrival: 25.38, containers: 863}
  - {name: S014, arrival: 25.44, containers: 1196}
  - {name: S015, arrival: 26.60, containers: 1764}
  - {name: S016, arrival: 28.06, containers: 1461}
  - {name: S017, arrival: 29.45, containers: 1494}
  - {name: S018, arrival: 30.67, containers: 917}
  - {name: S019, arrival: 42.78, containers: 1994}
