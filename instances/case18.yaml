# rsp-bench generate --ships 40 --berths 2 --seed 18
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 0.40, containers: 1492}
  - {name: S002, arrival: 1.21, containers: 797}
  - {name: S003, arrival: 2.56, containers: 1241}
  - {name: S004, arrival: 3.87, containers: 1187}
  - {name: S005, arrival: 4.48, containers: 880}
  - {name: S006, arrival: 6.84, containers: 986}
  - {name: S007, arrival: 9.08, containers: 1681}
  - {name: S008, arrival: 13.10, containers: 1916}
  - {name: S009, arrival: 13.64, containers: 856}
  - {name: S010, arrival: 16.29, containers: 1363}
  - {name: S011, arrival: 16.74, containers: 1517}
  - {name: S012, arrival: 20.87, containers: 1754}
  - {name: S013, arrival: 21.36, containers: 948}
  - {name: S014, arrival: 21.37, containers: 1964}
  - {name: S015, arrival: 21.87, containers: 1591}
  - {name: S016, arrival: 23.41, containers: 1390}
  - {name: S017, arrival: 24.91, containers: 1739}
  - {name: S018, arrival: 26.74, containers: 955}
  - {name: S019, arrival: 26.99, containers: 1216}
  - {name: S020, arrival: 32.11, containers: 717}
  - {name: S021, arrival: 34.42, containers: 1447}
  - {name: S022, arrival: 34.77, containers: 810}
  - {name: S023, arrival: 37.09, containers: 1155}
  - {name: S024, arrival: 38.13, containers: 1220}
  - {name: S025, arrival: 38.34, containers: 1557}
  - {name: S026, arrival: 40.12, containers: 1301}
  - {name: S027, arrival: 40.95, containers: 1718}
  - {name: S028, arrival: 44.42, containers: 1317}
  - {name: S029, arrival: 44.61, containers: 722}
  - {name: S030, arrival: 44.94, containers: 618}
  - {name: S031, arrival: 47.03, containers: 1315}
  - {name: S032, arrival: 47.49, containers: 1866}
  - {name: S033, arrival: 49.47, containers: 1689}
  - {name: S034, arrival: 52.88, containers: 1522}
  - {name: S035, arrival: 54.38, containers: 1978}
  - {name: S036, arrival: 54.66, containers: 1534}
  - {name: S037, arrival: 58.97, containers: 1218}
  - {name: S038, arrival: 62.37, containers: 772}
  - {name: S039, arrival: 63.45, containers: 906}
  - {name: S040, arrival: 64.46, containers: 1553}
