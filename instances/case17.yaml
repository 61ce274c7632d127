# rsp-bench generate --ships 35 --berths 2 --seed 17
format: 1
terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2
  berths: 2
  waiting_cost: 5000  # per ship and hour
ships:  # arrivals are hours
  - {name: S001, arrival: 1.48, containers: 1710}
  - {name: S002, arrival: 7.94, containers: 934}
  - {name: S003, arrival: 10.84, containers: 1557}
  - {name: S004, arrival: 13.01, containers: 665}
  - {name: S005, arrival: 13.07, containers: 1076}
  - {name: S006, arrival: 15.81, containers: 878}
  - {name: S007, arrival: 17.20, containers: 976}
  - {name: S008, arrival: 20.95, containers: 1918}
  - {name: S009, arrival: 21.97, containers: 1998}
  - {name: S010, arrival: 22.10, containers: 1719}
  - {name: S011, arrival: 26.27, containers: 726}
  - {name: S012, arrival: 28.71, containers: 1338}
  - {name: S013, arrival: 34.92, containers: 815}
  - {name: S014, arrival: 36.48, containers: 1824}
  - {name: S015, arrival: 38.51, containers: 964}
  - {name: S016, arrival: 38.68, containers: 1910}
  - {name: S017, arrival: 39.97, containers: 1995}
  - {name: S018, arrival: 40.27, containers: 1719}
  - {name: S019, arrival: 43.63, containers: 1880}
  - {name: S020, arrival: 43.67, containers: 1058}
  - {name: S021, arrival: 43.77, containers: 1628}
  - {name: S022, arrival: 44.65, containers: 1940}
  - {name: S023, arrival: 45.59, containers: 1662}
  - {name: S024, arrival: 49.64, containers: 858}
  - {name: S025, arrival: 51.26, containers: 1937}
  - {name: S026, arrival: 52.76, containers: 1039}
  - {name: S027, arrival: 53.38, containers: 1680}
  - {name: S028, arrival: 53.81, containers: 1406}
  - {name: S029, arrival: 55.43, containers: 1330}
  - {name: S030, arrival: 55.71, containers: 1488}
  - {name: S031, arrival: 60.68, containers: 978}
  - {name: S032, arrival: 61.48, containers: 1864}
  - {name: S033, arrival: 63.21, containers: 909}
  - {name: S034, arrival: 63.23, containers: 1630}
  - {name: S035, arrival: 64.08, containers: 1201}
