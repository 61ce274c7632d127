# rsp-bench generate --ships 16 --berths 4 --seed 2
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 4
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 6.25, containers: 1922}
  - {name: S002, arrival: 6.37, containers: 627}
  - {name: S003, arrival: 9.97, containers: 1604}
  - {name: S004, arrival: 12.19, containers: 962}
  - {name: S005, arrival: 14.05, containers: 1410}
  - {name: S006, arrival: 15.79, containers: 737}
  - {name: S007, arrival: 16.92, containers: 1090}
  - {name: S008, arrival: 19.49, containers: 1993}
  - {name: S009, arrival: 25.46, containers: 1316}
  - {name: S010, arrival: 26.63, containers: 902}
  - {name: S011, arrival: 26.71, containers: 541}
  - {name: S012, arrival: 27.96, containers: 978}
  - {name: S013, arrival: 28.91, containers: 1838}
  - {name: S014, arrival: 30.40, containers: 1341}
  - {name: S015, arrival: 30.94, containers: 535}
  - {name: S016, arrival: 31.73, containers: 705}
