# rsp-bench generate --ships 45 --berths 2 --seed 19
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 2.26, containers: 1678}
  - {name: S002, arrival: 3.73, containers: 1267}
  - {name: S003, arrival: 4.73, containers: 1996}
  - {name: S004, arrival: 5.41, containers: 722}
  - {name: S005, arrival: 6.02, containers: 890}
  - {name: S006, arrival: 6.81, containers: 902}
  - {name: S007, arrival: 7.04, containers: 988}
  - {name: S008, arrival: 7.79, containers: 1354}
  - {name: S009, arrival: 8.24, containers: 606}
  - {name: S010, arrival: 8.69, containers: 1314}
  - {name: S011, arrival: 9.67, containers: 1600}
  - {name: S012, arrival: 12.92, containers: 1122}
  - {name: S013, arrival: 13.13, containers: 1592}
  - {name: S014, arrival: 15.95, containers: 1094}
  - {name: S015, arrival: 18.10, containers: 948}
  - {name: S016, arrival: 23.03, containers: 1751}
  - {name: S017, arrival: 26.17, containers: 1931}
  - {name: S018, arrival: 26.70, containers: 1318}
  - {name: S019, arrival: 29.32, containers: 1703}
  - {name: S020, arrival: 30.31, containers: 707}
  - {name: S021, arrival: 32.28, containers: 657}
  - {name: S022, arrival: 34.73, containers: 510}
  - {name: S023, arrival: 35.94, containers: 1220}
  - {name: S024, arrival: 36.19, containers: 1220}
  - {name: S025, arrival: 37.58, containers: 1053}
  - {name: S026, arrival: 42.11, containers: 1799}
  - {name: S027, arrival: 46.54, containers: 867}
  - {name: S028, arrival: 46.59, containers: 1065}
  - {name: S029, arrival: 46.83, containers: 1558}
  - {name: S030, arrival: 47.44, containers: 692}
  - {name: S031, arrival: 48.11, containers: 1105}
  - {name: S032, arrival: 50.77, containers: 1192}
  - {name: S033, arrival: 51.48, containers: 1516}
  - {name: S034, arrival: 51.58, containers: 814}
  - {name: S035, arrival: 53.90, containers: 1628}
  - {name: S036, arrival: 54.12, containers: 599}
  - {name: S037, arrival: 55.53, containers: 1485}
  - {name: S038, arrival: 55.56, containers: 1155}
  - {name: S039, arrival: 56.20, containers: 627}
  - {name: S040, arrival: 56.58, containers: 929}
  - {name: S041, arrival: 57.83, containers: 668}
  - {name: S042, arrival: 59.77, containers: 1819}
  - {name: S043, arrival: 62.08, containers: 602}
  - {name: S044, arrival: 64.17, containers: 1451}
  - {name: S045, arrival: 64.18, containers: 1077}
