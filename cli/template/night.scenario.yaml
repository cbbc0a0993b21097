# A scenario plays the game's part. Watch it with: behavior run . --scenario night.scenario.yaml
ticks: 6
dt: 1
agents:
  - spawn: Guard
actions:
  Patrol: [running]
  Retreat: [running]
  choice: [running, {status: success, result: 1}]
timeline:
  - {tick: 2, set: {sees_stranger: true}}
  - {tick: 6, set: {health: 10}}
