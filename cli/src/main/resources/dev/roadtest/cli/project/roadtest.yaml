planner: mine
criteria:
  events: all
  min-gap: 1
  # A planner that is safe only because it stands still does not get this far.
  goal: 40
files:
  "*-variation.xosc":
    tags: [variation]
