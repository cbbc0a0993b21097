# Run these with: behavior test
- name: the_project_has_no_errors
  check: {ok: true}

- name: a_wounded_guard_drops_the_patrol
  scenario:
    ticks: 2
    agents: [{spawn: Guard}]
    actions: {Patrol: [running]}
    timeline: [{tick: 2, set: {health: 10}}]
  run:
    - {tick: 1, type: call, name: Patrol}
    - {tick: 2, type: cancel, name: Patrol}
    - {tick: 2, type: call, name: Retreat, args: {to: barracks}}

- name: a_rude_stranger_stays_outside
  scenario:
    agents: [{spawn: Guard, set: {sees_stranger: true}}]
    actions: {choice: [{status: success, result: None of your business.}]}
  run:
    - {type: call, name: speak}
    - {type: call, name: choice}
    - {type: call, name: speak, args: {value: Then you stay outside.}}
    - {type: call, name: close_gate}
