- name: tansy_fetches_her_own_strays
  scenario:
    ticks: 3
    clock: {time: "09:00"}
    entities:
      Clover: {"village:sheep": {keeper: Tansy}, "core:position": {locationId: Pasture}}
      Thistle: {"village:sheep": {keeper: Osric}, "core:position": {locationId: Forge}}
    agents: [{spawn: Tansy}]
    actions: {work: [running]}
    timeline:
      - {tick: 2, entities: {Clover: {"core:position": {locationId: Square}}}}
      - {tick: 3, entities: {Clover: {"core:position": {locationId: Pasture}}}}
  run:
    - {tick: 1, type: call, name: walk, args: {to: Pasture}}
    - {tick: 1, type: call, name: work, args: {task: watches the sheep}}
    - {tick: 2, type: call, name: work, args: {task: rounds up strays, sheep: [Clover]}}
    - {tick: 3, type: call, name: walk, args: {to: Pasture}}
    - {tick: 3, type: call, name: work, args: {task: watches the sheep}}
