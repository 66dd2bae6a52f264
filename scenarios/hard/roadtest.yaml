# Half of the cases have Hazard=1. The others look the same at first, so caution costs progress there.
# benchmarks/risk weighs the one against the other.
tags: [hard]
sensor.occlusion: true
uapbev.overtaking: never
