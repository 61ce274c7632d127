# Equal tuning for PACS and the four baselines, on instances of the paper's kind that are none of the 25 cases.
# `rsp-bench tune tuning` gives the parameters that strength.yaml holds.
name: tuning
trials: 40
seeds: 2
cases:
  - {ships: 16, berths: 2, seed: 2001}
  - {ships: 18, berths: 4, seed: 2002}
  - {ships: 20, berths: 2, seed: 2003}
  - {ships: 30, berths: 2, seed: 2004}
  - {ships: 40, berths: 2, seed: 2005}
  - {ships: 50, berths: 2, seed: 2006}
  - {ships: 60, berths: 2, seed: 2007}
  - {ships: 70, berths: 2, seed: 2008}
algorithms: [sfla, ivgga, rcmga, aea, pacs, exact]
