# rsp-bench generate --ships 30 --berths 2 --seed 16
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.90, containers: 1221}
  - {name: S002, arrival: 1.98, containers: 1170}
  - {name: S003, arrival: 3.03, containers: 1487}
  - {name: S004, arrival: 3.63, containers: 1453}
  - {name: S005, arrival: 3.65, containers: 953}
  - {name: S006, arrival: 4.47, containers: 713}
  - {name: S007, arrival: 7.19, containers: 965}
  - {name: S008, arrival: 10.30, containers: 1935}
  - {name: S009, arrival: 10.88, containers: 1841}
  - {name: S010, arrival: 14.18, containers: 1501}
  - {name: S011, arrival: 14.24, containers: 1185}
  - {name: S012, arrival: 16.21, containers: 944}
  - {name: S013, arrival: 16.72, containers: 964}
  - {name: S014, arrival: 17.31, containers: 1682}
  - {name: S015, arrival: 18.17, containers: 1135}
  - {name: S016, arrival: 20.23, containers: 1923}
  - {name: S017, arrival: 20.92, containers: 566}
  - {name: S018, arrival: 28.21, containers: 1749}
  - {name: S019, arrival: 31.34, containers: 1285}
  - {name: S020, arrival: 31.87, containers: 731}
  - {name: S021, arrival: 32.60, containers: 1191}
  - {name: S022, arrival: 32.73, containers: 1549}
  - {name: S023, arrival: 35.34, containers: 519}
  - {name: S024, arrival: 39.03, containers: 1237}
  - {name: S025, arrival: 44.05, containers: 1213}
  - {name: S026, arrival: 47.23, containers: 1181}
  - {name: S027, arrival: 49.13, containers: 1249}
  - {name: S028, arrival: 49.17, containers: 716}
  - {name: S029, arrival: 49.70, containers: 1109}
  - {name: S030, arrival: 50.63, containers: 1309}
