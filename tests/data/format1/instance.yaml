format: 1
terminal:
  berths: 1
  waiting_cost: 100
  speeds:
    - {rate: 100, cost: 10}
    - {rate: 200, cost: 50}
ships:
  - {name: Alba, arrival: 0, containers: 400}
  - {name: Bora, arrival: 1, containers: 200, waiting_cost: 300, deadline: 20}
