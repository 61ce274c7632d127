berths:
  - {name: North, max_length: 400, max_draught: 16}
  - {name: Middle, max_length: 300, max_draught: 13}
  - {name: South, max_length: 210, opens: 2027-04-05 14:00}
