# Crossing traffic is slow and close together, so a driver who sees 20 m to each side can tell when the way is free.
tags: [junction]
uapbev.overtaking: never
criteria:
  speed-limit: true
  wrong-way: true
  lane-keeping: true
  signals: true
  events: all
  min-gap: 0.5
  goal: 78
