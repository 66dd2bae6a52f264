format: 1
title: Every key of format 1
system: A car
goal: It is good enough
assumptions: [The road is dry]
hazards:
  - text: It never arrives
    claims:
      - id: arrives
        text: It reaches its goal
        tags: [cut-in]
        accept:
          min-cases: 1
          max-failures: 0
          criteria: [goal]
          at-least: {minGap: 0.5}
          at-most: {maxJerk: 4}
          settings: {simulator: embedded}
      - id: rare
        text: It rarely collides
        accept: {criteria: [collision], failure-rate: 0.01, confidence: 0.99}
