# A market day with a storm and a wolf. Watch it with: behavior run . --scenario saturday.scenario.yaml
ticks: 38
dt: 1800
clock: {time: "05:00", day: saturday}
agents:
  - spawn: Maren
  - spawn: Osric
  - spawn: Tansy
  - spawn: Wendel
actions:
  work: [running]
  rest: [running]
timeline:
  - {tick: 19, world: {storm: true}}
  - {tick: 20, world: {wolf_near: true}}
  - {tick: 21, world: {wolf_near: false}}
  - {tick: 22, world: {storm: false}}
