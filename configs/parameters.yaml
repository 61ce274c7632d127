# The paper's Figure 4, with the end points that it leaves out. One parameter varies at a time.
name: parameters
seeds: 50
stop_at: optimum
cases:
  - {name: "13", ships: 20, berths: 2, seed: 13}
  - {name: "16", ships: 30, berths: 2, seed: 16}
algorithms:
  - pacs
  - name: pacs
    sweep:
      q0: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      beta: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
      rho: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      epsilon: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      xi: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
  - exact
