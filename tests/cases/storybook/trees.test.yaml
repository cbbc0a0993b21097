# Storybook behavior trees

- name: instant_actions_chain_and_root_restarts
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { Cast, Haul, Stow } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 1, type: call, name: Stow, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: call, name: Cast, first: true}
    - {tick: 2, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Stow, first: true}
    - {tick: 2, type: done, status: success}

- name: then_stops_at_failure
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then fish { Cast Haul Stow } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
    actions:
      Haul: [failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 1, type: done, status: failure}

- name: choose_stops_at_success
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose way { Sail Row Swim } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Sail: [failure]
      Row: [success, failure]
      Swim: [failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Sail, first: true}
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: call, name: Sail, first: true}
    - {tick: 2, type: call, name: Row, first: true}
    - {tick: 2, type: call, name: Swim, first: true}
    - {tick: 2, type: done, status: failure}

- name: then_resumes_running_child
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { Cast Haul Stow } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Haul: [running, running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 3, type: call, name: Haul, first: false}
    - {tick: 3, type: call, name: Stow, first: true}
    - {tick: 3, type: done, status: success}

- name: then_rechecks_earlier_conditions
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { Cast when(calm) Bait Haul } }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: B, set: {calm: true}}]
    actions:
      Haul: [running]
    timeline:
      - {tick: 3, set: {calm: false}}
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 3, type: cancel, name: Haul}
    - {tick: 3, type: done, status: failure}
    - {tick: 4, type: call, name: Cast, first: true}
    - {tick: 4, type: done, status: failure}

- name: finished_subtree_is_not_rechecked
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { then { if(calm) Cast } if(calm) { Bait } Haul } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B, set: {calm: true}}]
    actions:
      Haul: [running]
    timeline:
      - {tick: 2, set: {calm: false}}
  types: [cancel, done]
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}

- name: guard_aborts_to_next_branch
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { if(wind) { Sail } Row } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B, set: {wind: true}}]
    actions:
      Sail: [running]
      Row: [running]
    timeline:
      - {tick: 2, set: {wind: false}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Sail, first: true}
    - {tick: 2, type: cancel, name: Sail}
    - {tick: 2, type: call, name: Row, first: true}

- name: rising_condition_preempts
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { then { if(leak) Bail } then { Bait Haul } } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Haul: [running]
      Bail: [running]
    timeline:
      - {tick: 2, set: {leak: true}}
      - {tick: 3, set: {leak: false}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: cancel, name: Haul}
    - {tick: 2, type: call, name: Bail, first: true}
    - {tick: 3, type: cancel, name: Bail}
    - {tick: 3, type: call, name: Bait, first: true}
    - {tick: 3, type: call, name: Haul, first: true}

- name: failed_action_is_not_retried_every_tick
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { Motor if(wind) { Sail } Row } }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: B, set: {wind: true}}]
    actions:
      Motor: [failure]
      Sail: [failure]
      Row: [running]
    timeline:
      - {tick: 3, set: {wind: false}}
      - {tick: 4, set: {wind: true}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Motor, first: true}
    - {tick: 1, type: call, name: Sail, first: true}
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: call, name: Row, first: false}
    - {tick: 3, type: call, name: Row, first: false}
    - {tick: 4, type: cancel, name: Row}
    - {tick: 4, type: call, name: Sail, first: true}
    - {tick: 4, type: call, name: Row, first: true}
    - {tick: 5, type: call, name: Row, first: false}

- name: gate_needs_all_opening_conditions_through_includes
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { then { if(near) include Board } Row } }
      behavior Board { then { if(calm) if(not dark) Jump } }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: B, set: {dark: true}}]
    actions:
      Row: [running]
    timeline:
      - {tick: 2, set: {near: true}}
      - {tick: 3, set: {calm: true}}
      - {tick: 4, set: {dark: false}}
  run:
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: call, name: Row, first: false}
    - {tick: 3, type: call, name: Row, first: false}
    - {tick: 4, type: cancel, name: Row}
    - {tick: 4, type: call, name: Jump, first: true}
    - {tick: 4, type: done, status: success}

- name: condition_after_an_action_is_no_gate
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { then { Look if(land) Cheer } Row } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running]
    timeline:
      - {tick: 2, set: {land: true}}
  types: [cancel, done]
  run:
    - {tick: 1, type: call, name: Look, first: true}
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: call, name: Row, first: false}

- name: nested_choose_preempts_through_its_childrens_gates
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { choose { if(leak) { Bail } } Row } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running, success]
    timeline:
      - {tick: 2, set: {leak: true}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: cancel, name: Row}
    - {tick: 2, type: call, name: Bail, first: true}
    - {tick: 2, type: done, status: success}

- name: first_risen_branch_wins
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { if(fire) { Douse } if(leak) { Bail } Row } }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running]
      Douse: [running, failure]
      Bail: [running]
    timeline:
      - {tick: 2, set: {fire: true, leak: true}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: cancel, name: Row}
    - {tick: 2, type: call, name: Douse, first: true}
    - {tick: 3, type: call, name: Douse, first: false}
    - {tick: 3, type: call, name: Bail, first: true}
    - {tick: 4, type: call, name: Bail, first: false}

- name: arguments_are_fixed_at_start
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { Steer(to: mark, by: self, how: gently, speed: knots * 2, for: 1m) }
  scenario:
    ticks: 3
    dt: 1
    agents: [{id: ida, spawn: B, set: {mark: buoy, knots: 3}}]
    actions:
      Steer: [running, success]
    timeline:
      - {tick: 2, set: {mark: reef}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Steer, first: true, args: {to: buoy, by: ida, how: gently, speed: 6, for: 60}}
    - {tick: 2, type: call, name: Steer, first: false, args: {to: buoy, by: ida, how: gently, speed: 6, for: 60}}
    - {tick: 2, type: done, status: success}
    - {tick: 3, type: call, name: Steer, first: true, args: {to: reef, by: ida, how: gently, speed: 6, for: 60}}
    - {tick: 3, type: done, status: success}

- name: several_root_nodes_and_bare_if
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          if forall n in nets: n > 0
          Cast
          Haul
      }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B, set: {nets: [1, 2]}}]
    timeline:
      - {tick: 2, set: {nets: [1, 0]}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Cast, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: done, status: failure}

- name: failing_expression_is_reported_and_run_goes_on
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { if(hp > 3) { Fight } Share(each: 6 / n) Rest } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B, set: {hp: low, n: 0}}]
    timeline:
      - {tick: 2, set: {hp: 5}}
  types: [cancel]
  run:
    - {tick: 1, type: error}
    - {tick: 1, type: error}
    - {tick: 1, type: call, name: Rest, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: call, name: Fight, first: true}
    - {tick: 2, type: done, status: success}

- name: wait_node
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { Ring wait(1500ms) wait(duration: 2s) wait } }
  scenario:
    ticks: 4
    dt: 0.5
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Ring, first: true}
    - {tick: 4, type: call, name: wait, first: true, args: {duration: 2}}
    - {tick: 4, type: call, name: wait, first: true, args: {}}
    - {tick: 4, type: done, status: success}

- name: parallel_all_waits_for_all
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { parallel(all) crew { Row Sing Steer } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running, running, success]
      Steer: [running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 1, type: call, name: Sing, first: true}
    - {tick: 1, type: call, name: Steer, first: true}
    - {tick: 2, type: call, name: Row, first: false}
    - {tick: 2, type: call, name: Steer, first: false}
    - {tick: 3, type: call, name: Row, first: false}
    - {tick: 3, type: done, status: success}

- name: parallel_all_fails_fast
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { parallel(all) { Row Sing Steer } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running]
      Sing: [running, failure]
      Steer: [running]
  run:
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 1, type: call, name: Sing, first: true}
    - {tick: 1, type: call, name: Steer, first: true}
    - {tick: 2, type: call, name: Row, first: false}
    - {tick: 2, type: call, name: Sing, first: false}
    - {tick: 2, type: cancel, name: Row}
    - {tick: 2, type: cancel, name: Steer}
    - {tick: 2, type: done, status: failure}

- name: parallel_any
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { parallel(any) { Hail Row wait(2s) } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Hail: [failure]
      Row: [running]
  run:
    - {tick: 1, type: call, name: Hail, first: true}
    - {tick: 1, type: call, name: Row, first: true}
    - {tick: 2, type: call, name: Row, first: false}
    - {tick: 3, type: call, name: Row, first: false}
    - {tick: 3, type: cancel, name: Row}
    - {tick: 3, type: done, status: success}

- name: best_orders_by_score_once
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose(best) need { score(hunger) { Eat } Idle score(sleep * 2) { Nap } score(0) { Never } } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B, set: {hunger: 1, sleep: 0.75}}]
    actions:
      Nap: [running, failure]
      Eat: [failure]
      Idle: [failure]
    timeline:
      - {tick: 2, set: {hunger: 9}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Nap, first: true}
    - {tick: 2, type: call, name: Nap, first: false}
    - {tick: 2, type: call, name: Eat, first: true}
    - {tick: 2, type: call, name: Idle, first: true}
    - {tick: 2, type: done, status: failure}
    - {tick: 3, type: call, name: Eat, first: true}
    - {tick: 3, type: call, name: Nap, first: true}
    - {tick: 3, type: call, name: Idle, first: true}
    - {tick: 3, type: done, status: failure}

- name: random_drops_zero_scores
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose(random) { score(0) { Spit } score(ghost) { Curse } if(false) { Nap } Hum } }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: B}]
    seed: 3
    actions:
      Hum: [running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Hum, first: true}
    - {tick: 2, type: call, name: Hum, first: false}
    - {tick: 2, type: done, status: success}
    - {tick: 3, type: call, name: Hum, first: true}
    - {tick: 3, type: done, status: success}
    - {tick: 4, type: call, name: Hum, first: true}
    - {tick: 4, type: done, status: success}
