# Ranges that reach past what can be survived, to tell planners apart. Not every case can pass.
tags: [limits]
uapbev.overtaking: never
criteria:
  events: all
  goal: 45
