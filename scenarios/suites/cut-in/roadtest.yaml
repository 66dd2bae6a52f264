# The ego keeps its lane here, so it has to brake for each cut-in.
tags: [cut-in]
uapbev.overtaking: never
criteria:
  events: all
  min-gap: 0.5
  goal: 80
