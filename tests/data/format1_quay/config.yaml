format: 1
name: kept
seeds: 2
evaluations: 400
cases:
  - {name: quay, file: monday.csv, terminal: terminal.yaml}
  - {name: closed, file: monday.csv, terminal: berths.yaml}
  - {name: quay-again, file: later.csv, terminal: terminal.yaml, keep: quay_plan.csv, now: 2027-04-05 10:00, pin: Status=Working}
  - {name: closed-again, file: later_plain.csv, terminal: berths.yaml, keep: berth_plan.csv, now: 2027-04-05 10:00}
algorithms:
  - fcfs
  - anneal
  - {name: exact, time_limit: 60}
