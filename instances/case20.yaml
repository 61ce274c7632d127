# rsp-bench generate --ships 50 --berths 2 --seed 20
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 4.72, containers: 1530}
  - {name: S002, arrival: 7.63, containers: 1857}
  - {name: S003, arrival: 8.23, containers: 1454}
  - {name: S004, arrival: 12.94, containers: 1809}
  - {name: S005, arrival: 14.64, containers: 754}
  - {name: S006, arrival: 15.70, containers: 1991}
  - {name: S007, arrival: 15.92, containers: 979}
  - {name: S008, arrival: 21.91, containers: 1174}
  - {name: S009, arrival: 22.38, containers: 975}
  - {name: S010, arrival: 27.17, containers: 1003}
  - {name: S011, arrival: 28.28, containers: 1442}
  - {name: S012, arrival: 31.56, containers: 1238}
  - {name: S013, arrival: 31.73, containers: 1360}
  - {name: S014, arrival: 31.80, containers: 641}
  - {name: S015, arrival: 32.22, containers: 1540}
  - {name: S016, arrival: 32.89, containers: 1536}
  - {name: S017, arrival: 33.24, containers: 676}
  - {name: S018, arrival: 33.29, containers: 1559}
  - {name: S019, arrival: 37.21, containers: 829}
  - {name: S020, arrival: 37.75, containers: 519}
  - {name: S021, arrival: 39.82, containers: 951}
  - {name: S022, arrival: 40.12, containers: 1470}
  - {name: S023, arrival: 41.95, containers: 1171}
  - {name: S024, arrival: 42.28, containers: 1458}
  - {name: S025, arrival: 43.90, containers: 1149}
  - {name: S026, arrival: 44.26, containers: 1894}
  - {name: S027, arrival: 48.24, containers: 1535}
  - {name: S028, arrival: 59.29, containers: 1371}
  - {name: S029, arrival: 60.13, containers: 674}
  - {name: S030, arrival: 62.00, containers: 1279}
  - {name: S031, arrival: 63.15, containers: 1989}
  - {name: S032, arrival: 66.81, containers: 672}
  - {name: S033, arrival: 71.12, containers: 503}
  - {name: S034, arrival: 73.23, containers: 973}
  - {name: S035, arrival: 75.85, containers: 1929}
  - {name: S036, arrival: 77.36, containers: 1645}
  - {name: S037, arrival: 77.47, containers: 1501}
  - {name: S038, arrival: 77.72, containers: 1183}
  - {name: S039, arrival: 78.53, containers: 609}
  - {name: S040, arrival: 81.28, containers: 639}
  - {name: S041, arrival: 81.88, containers: 628}
  - {name: S042, arrival: 84.05, containers: 951}
  - {name: S043, arrival: 84.14, containers: 540}
  - {name: S044, arrival: 84.63, containers: 1260}
  - {name: S045, arrival: 84.66, containers: 535}
  - {name: S046, arrival: 86.85, containers: 1291}
  - {name: S047, arrival: 87.14, containers: 968}
  - {name: S048, arrival: 87.41, containers: 912}
  - {name: S049, arrival: 88.40, containers: 827}
  - {name: S050, arrival: 88.84, containers: 839}
