# rsp-bench generate --ships 16 --berths 2 --seed 1
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.29, containers: 1771}
  - {name: S002, arrival: 3.17, containers: 882}
  - {name: S003, arrival: 4.54, containers: 1174}
  - {name: S004, arrival: 6.65, containers: 1683}
  - {name: S005, arrival: 6.85, containers: 542}
  - {name: S006, arrival: 10.46, containers: 1149}
  - {name: S007, arrival: 13.33, containers: 503}
  - {name: S008, arrival: 14.51, containers: 1583}
  - {name: S009, arrival: 15.03, containers: 1918}
  - {name: S010, arrival: 19.67, containers: 545}
  - {name: S011, arrival: 19.72, containers: 1312}
  - {name: S012, arrival: 25.32, containers: 1072}
  - {name: S013, arrival: 25.81, containers: 1133}
  - {name: S014, arrival: 25.86, containers: 832}
  - {name: S015, arrival: 27.02, containers: 1244}
  - {name: S016, arrival: 27.55, containers: 846}
