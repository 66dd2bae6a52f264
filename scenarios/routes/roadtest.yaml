criteria:
  events: all
  min-gap: 0.5
  goal: 3050
files:
  in-lane.xosc:
    tags: [in-lane]
    uapbev.overtaking: never
  chain.xosc:
    tags: [overtake]
    criteria.overtake: [Lead, Parked, Truck]
