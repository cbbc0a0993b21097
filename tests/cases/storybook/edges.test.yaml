# The edges of single rules of Storybook.

- name: template_reached_twice_gives_its_fields_twice
  source: docs/storybook.md
  files:
    a.sb: |
      template A { x: 1 }
      template P { include A x: 2 }
      template Q { include A }
      character C from P, Q { y: 1 }
  scenario:
    agents:
    - {spawn: C}
    watch: [x]
  run:
  - tick: 1
    type: watch
    values: {x: 1}

- name: template_reached_twice_gives_its_links_once
  source: docs/storybook.md
  files:
    a.sb: |
      template A { uses behaviors: [X] }
      template P { uses behaviors: [Y] include A }
      template Q { include A uses behaviors: [Z] }
      character C from P, Q { n: 1 }
  scenario:
    agents:
    - {spawn: C}
    actions:
      X: [failure]
      Y: [failure]
      Z: [failure]
  run:
  - {tick: 1, type: call, name: Y}
  - {tick: 1, type: call, name: X}
  - {tick: 1, type: call, name: Z}

- name: a_declared_name_means_its_first_agent
  source: docs/storybook.md
  files:
    a.sb: |
      character D { n: 1 }
      character C { v: D.n + 0 }
  scenario:
    agents:
    - {spawn: C}
    - spawn: D
      id: x
      set: {n: 7}
    - {spawn: D, id: y}
    watch: [v]
  run:
  - tick: 1
    type: watch
    values: {v: 7}
  - {tick: 1, type: watch}
  - {tick: 1, type: watch}

- name: gate_through_timeout_retry_and_guard
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { timeout(5s) { retry(2) { if(p) { then { if(q) A } } } } Dig } }
  scenario:
    agents:
    - {spawn: B}
    ticks: 3
    actions:
      Dig: [running]
    timeline:
    - tick: 2
      set: {p: true}
    - tick: 3
      set: {q: true}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig}
  - {tick: 3, type: cancel, name: Dig}
  - {tick: 3, type: call, name: A}

- name: trying_goes_on_from_the_risen_branch
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { if(p) { A } M Dig } }
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
    actions:
      Dig: [running]
      A: [failure]
      M: [failure]
    timeline:
    - tick: 2
      set: {p: true}
  run:
  - {tick: 1, type: call, name: M}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: A}
  - {tick: 2, type: call, name: M}
  - {tick: 2, type: call, name: Dig, first: true}

- name: each_link_has_its_own_cooldowns
  source: docs/storybook.md
  files:
    a.sb: |
      character C { uses behaviors: [{tree: B, when: p}, B] }
      behavior B { cooldown(5s) { A } }
  scenario:
    agents:
    - spawn: C
      set: {p: true}
    ticks: 3
  run:
  - {tick: 1, type: call, name: A}
  - {tick: 2, type: call, name: A}

- name: block_change_preempts
  source: docs/storybook.md
  files:
    a.sb: |
      character C { uses schedule: S uses behaviors: [Dig] }
      schedule S { block a { 00:00 - 01:00 action: A } block b { 01:00 - 02:00 action: A } }
  scenario:
    agents:
    - {spawn: C}
    ticks: 2
    dt: 3600
    actions:
      A: [failure]
      Dig: [running]
  run:
  - {tick: 1, type: call, name: A}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: A}
  - {tick: 2, type: call, name: Dig}

- name: two_schedules_same_name
  source: docs/storybook.md
  files:
    a.sb: |
      character C { uses schedules: [S, T] }
      schedule S { block a { 00:00 - 01:00 } }
      schedule T { block a { 00:00 - 02:00 } }
  scenario:
    agents:
    - {spawn: C}
    ticks: 3
    dt: 3600
  run:
  - {tick: 1, type: block, name: a, schedule: S}
  - {tick: 2, type: block, name: a, schedule: T}
  - {tick: 3, type: block, name: null, schedule: T}

- name: write_goes_to_one_view
  source: docs/storybook.md
  files:
    a.sb: |
      character C { uses life_arc: L v: R.C.t + 0, w: R.D.t + 0, s: R.t + 0, r: R.C.role }
      character D { n: 1 }
      relationship R { C as boss D t: 1 }
      life_arc L { state a { on enter { self.t: 5, R.t: 2 } } }
  scenario:
    agents:
    - spawn: C
      set: {other: D}
    watch: [v, w, s, r, t]
  run:
  - tick: 1
    type: watch
    values: {v: 5, w: 2, s: 2, r: boss, t: null}

- name: unspawned_entity_is_shared
  source: docs/storybook.md
  files:
    a.sb: |
      location P { n: 1 }
      character C { uses life_arc: L v: P.n + 0 }
      life_arc L { state a { on enter { P.n: P.n + 1 } } }
  scenario:
    agents:
    - {spawn: C, id: a}
    - {spawn: C, id: b}
    watch: [v]
  run:
  - tick: 1
    type: watch
    values: {v: 3}
  - tick: 1
    type: watch
    values: {v: 3}

- name: nodes_with_one_label_keep_their_places
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { parallel(all) { then a { wait(100ms) A } then a { wait(100ms) Z } } }
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
  run:
  - {tick: 2, type: call, name: A}
  - {tick: 2, type: call, name: Z}

- name: same_name_two_files
  source: docs/storybook.md
  files:
    a.sb: |-
      behavior W { wait(100ms) A }
      life_arc L { state s { on true -> t } state t { } }
    b.sb: |-
      behavior W { wait(100ms) Z }
      life_arc L { state s { } state t { } }
    c.sb: |-
      character C { uses behaviors: [B] uses life_arcs: [a::L, b::L] }
      behavior B { include a::W include b::W }
  scenario:
    agents:
    - {spawn: C}
    ticks: 4
  run:
  - {tick: 1, type: state, state: s}
  - {tick: 1, type: state, state: s}
  - {tick: 2, type: state, state: t}
  - {tick: 2, type: call, name: A}
  - {tick: 3, type: call, name: Z}
