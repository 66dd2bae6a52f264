# Roadtest baseline. Edit false-alarm-rate, tolerances and known-failures; writing it anew keeps them.
format: 1
version: "${project.version}"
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
  close-cut-in.xosc: "stopped after one second"
settings:
  criteria.collision: "all"
  criteria.comfort: "false"
  criteria.events: "all"
  criteria.goal: "80"
  criteria.max-duration: "off"
  criteria.min-gap: "0.5"
  criteria.min-headway: "off"
  criteria.min-ttc: "off"
  criteria.on-road: "true"
  criteria.overtake: ""
  ego: ""
  ego.speed: "off"
  limits.time: "1"
  planner: "uapbev"
  planner.period: "0.1"
  simulator: "embedded"
  step: "0.05"
  uapbev.noise: "1"
  uapbev.overtaking: "never"
  uapbev.perception: "noisy"
  uapbev.range: "120"
files:
  close-cut-in.xosc:
    inputs:
      "../../catalogs/vehicles.xosc": "768823d07d87"
      "../../roads/straight.xodr": "9d909f8936cc"
      close-cut-in.xosc: "6599d3b05168"
cases:
  close-cut-in.xosc: failed=events,finished,goal gap=21.464 ttc=10 jerk=0 duration=1 completion=17.5
