format: 1
title: Cut-ins, abrupt stops, overtakes and junctions
system: A car at up to 19 m/s on dry, level roads
assumptions:
  - Simulated perception errors stand for those of a real perception stack
  - The listed speeds, gaps and vehicles span the intended use
domain:
  speed: [0, 5, 10, 15, 19]
  gap: [0, 2, 10, 40]
  curvature: [0, 0.001, 0.005]
  actor: [car, truck]
hazards:
  - text: The ego hits a vehicle that cuts in
    claims:
      - id: cut-in
        text: The ego stays at least 0.5 m clear of each vehicle that cuts in, and drives on
        tags: [cut-in]
        accept:
          min-cases: 17
          criteria: [collision, min-gap, on-road, goal, events]
          at-least: {minGap: 0.5}
          at-most: {collisions: 0}
          catches: [never-reacts, brakes-late, parks, crawls]
  - text: The ego runs into traffic that stops abruptly
    claims:
      - id: abrupt-stop
        text: The ego stops at least 0.5 m behind a lead that brakes hard, or a queue that a lead uncovers
        tags: [abrupt-stop]
        accept:
          min-cases: 16
          criteria: [collision, min-gap, on-road, goal, events]
          at-least: {minGap: 0.5}
          at-most: {collisions: 0}
          catches: [never-reacts, brakes-late, parks, crawls]
  - text: The ego hits something or leaves the road while overtaking, or blocks its lane
    claims:
      - id: overtake-clear
        text: The ego stays on the road, and at least 0.5 m clear of the obstacle and of other traffic
        tags: [overtake]
        accept:
          min-cases: 19
          criteria: [collision, min-gap, on-road]
          at-least: {minGap: 0.5}
          at-most: {collisions: 0}
          catches: [never-reacts, brakes-late]
      - id: overtake-done
        text: The ego gets past the obstacle instead of waiting behind it
        tags: [overtake]
        accept:
          min-cases: 19
          criteria: [overtake, goal]
          catches: [parks, crawls]
  - text: The ego hits crossing traffic, or runs a light or a stop sign
    claims:
      - id: junction
        text: The ego stays at least 0.5 m clear of crossing traffic, stops where it must, and drives on
        tags: [junction]
        accept:
          min-cases: 15
          criteria: [collision, min-gap, on-road, signals, goal]
          at-least: {minGap: 0.5}
          at-most: {collisions: 0}
          catches: [never-reacts, parks, crawls]
  - text: The ego breaks a rule of the road
    claims:
      - id: rules
        text: The ego keeps to its lane, its side of the road and the speed limit, and does not stop without cause
        accept:
          min-cases: 67
          criteria: [lane-keeping, wrong-way, speed-limit, progress]
          catches: [speeds, weaves, wrong-lane, parks, crawls]
