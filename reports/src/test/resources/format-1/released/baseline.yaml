# Roadtest baseline. Edit false-alarm-rate, tolerances and known-failures; writing it anew keeps them.
format: 1
version: "0.2.0"
seed: 0
false-alarm-rate: 0.01
tolerances:
  gap: {absolute: 0.1, percent: 5}
  ttc: {absolute: 0.1, percent: 5}
  jerk: {absolute: 0.5, percent: 10}
  duration: {absolute: 0.2, percent: 2}
  completion: {absolute: 1, percent: 0}
  impact: {absolute: 0.5, percent: 5}
known-failures:
settings:
  case-seed: "off"
  criteria.collision: "all"
  criteria.comfort: "false"
  criteria.cut-in: "false"
  criteria.events: "all"
  criteria.following-distance: "false"
  criteria.goal: "off"
  criteria.max-duration: "off"
  criteria.min-gap: "0.5"
  criteria.min-headway: "off"
  criteria.min-ttc: "off"
  criteria.on-road: "true"
  criteria.overtake: ""
  criteria.rss: "false"
  ego: ""
  ego.speed: "off"
  limits.time: "600"
  planner: "r157-driver"
  planner.period: "0.1"
  simulator: "embedded"
  step: "0.1"
  user-values: ""
files:
  close-cut-in.xosc:
    inputs:
      "../../catalogs/vehicles.xosc": "768823d07d87"
      "../../roads/straight.xodr": "9d909f8936cc"
      close-cut-in.xosc: "6599d3b05168"
cases:
  close-cut-in.xosc: passed gap=0.855 ttc=0.48 jerk=15.253 duration=15
