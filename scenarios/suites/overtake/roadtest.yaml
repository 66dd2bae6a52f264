# Waiting behind the obstacle for ever is no pass: the ego must end up ahead of it.
tags: [overtake]
criteria:
  overtake: [Obstacle]
  min-gap: 0.5
  goal: 130
files:
  "oncoming-traffic*":
    uapbev.overtaking: oncoming
