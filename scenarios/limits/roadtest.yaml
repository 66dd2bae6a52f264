# Ranges so tight that perception's errors cause collisions, to tell planners apart.
tags: [limits]
uapbev.overtaking: never
criteria:
  events: all
  goal: 45
