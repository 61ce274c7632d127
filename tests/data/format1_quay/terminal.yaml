quays:
  - {name: North, length: 700, cranes: 8, clearance: 10, closed: [{from: 2027-04-06 00:00, until: 2027-04-06 08:00, between: [0, 250]}]}
  - {name: South, length: 320, cranes: 4}
waiting_cost: 4000
position_cost: 3
late_cost: 9000
move_cost: 1500
