berths:
  - {name: East, closed: [{from: 2027-04-05 12:00, until: 2027-04-05 20:00}]}
  - {name: West, max_length: 310}
shared: {yard_cranes: 14}
