# Does PACS lead at equal tuning? The "tuned" parameters are those of `rsp-bench tune tuning`, which never saw these
# cases. For AEA it found none better than the defaults.
name: strength
seeds: 10
stop_at: optimum
reference: PACS tuned
cases:
  - {name: "1", ships: 16, berths: 2, seed: 1}
  - {name: "2", ships: 16, berths: 4, seed: 2}
  - {name: "3", ships: 16, berths: 6, seed: 3}
  - {name: "4", ships: 17, berths: 2, seed: 4}
  - {name: "5", ships: 17, berths: 4, seed: 5}
  - {name: "6", ships: 17, berths: 6, seed: 6}
  - {name: "7", ships: 18, berths: 2, seed: 7}
  - {name: "8", ships: 18, berths: 4, seed: 8}
  - {name: "9", ships: 18, berths: 6, seed: 9}
  - {name: "10", ships: 19, berths: 2, seed: 10}
  - {name: "11", ships: 19, berths: 4, seed: 11}
  - {name: "12", ships: 19, berths: 6, seed: 12}
  - {name: "13", ships: 20, berths: 2, seed: 13}
  - {name: "14", ships: 20, berths: 4, seed: 14}
  - {name: "15", ships: 20, berths: 6, seed: 15}
  - {name: "16", ships: 30, berths: 2, seed: 16}
  - {name: "17", ships: 35, berths: 2, seed: 17}
  - {name: "18", ships: 40, berths: 2, seed: 18}
  - {name: "19", ships: 45, berths: 2, seed: 19}
  - {name: "20", ships: 50, berths: 2, seed: 20}
  - {name: "21", ships: 55, berths: 2, seed: 21}
  - {name: "22", ships: 60, berths: 2, seed: 22}
  - {name: "23", ships: 65, berths: 2, seed: 23}
  - {name: "24", ships: 70, berths: 2, seed: 24}
  - {name: "25", ships: 75, berths: 2, seed: 25}
algorithms:
  - pacs
  - {name: pacs, label: PACS tuned, q0: 0.766, beta: 6.63, rho: 0.391, epsilon: 0.983, xi: 0.529}
  - {name: sfla, form: textbook}
  - {name: ivgga, form: textbook}
  - {name: rcmga, form: textbook}
  - {name: aea, form: textbook}
  - {name: sfla, label: SFLA tuned, window: 0.272, memeplexes: 8, frogs: 13, sample: 3, rounds: 9, reach: 1.81}
  - {name: ivgga, label: IVGGA tuned, window: 0.372, population: 4, generations: 15, transfers: 313, crossover: 0.65, mutation: 0.459}
  - {name: rcmga, label: RCMGA tuned, window: 1.14, monkeys: 84, litters: 209, children: 5, crossover: 0.424, mutation: 0.617}
  - {name: aea, label: AEA tuned}
  - exact
