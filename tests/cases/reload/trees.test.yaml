# Edits to Storybook and XABSL while they run.

- name: action_keeps_its_arguments
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { Dig(n: 1) }
    v2/a.sb: |
      behavior B { Dig(n: 2, m: 3) }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - tick: 2
    type: call
    name: Dig
    first: false
    args: {n: 1}
  types: [cancel]

- name: action_survives_a_new_decorator
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { then a { Dig } }
    v2/a.sb: |
      behavior B { then a { timeout(5s) { Dig } } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: label_renamed
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { then a { Dig } }
    v2/a.sb: |
      behavior B { then b { Dig } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: Dig, first: true}
  types: [cancel]

- name: new_branch_can_preempt
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { choose c { then x { if(p) X } then y { Dig } } }
    v2/a.sb: |
      behavior B { choose c { then w { if(q) W } then x { if(p) X } then y { Dig } } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
    - tick: 3
      set: {q: true}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  - {tick: 3, type: cancel, name: Dig}
  - {tick: 3, type: call, name: W}
  types: [cancel]

- name: unlabelled_insert
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { choose { then { if(p) X } then { Dig } } }
    v2/a.sb: |
      behavior B { choose { then { if(q) W } then { if(p) X } then { Dig } } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: cooldown_kept_on_reset
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { choose { cooldown(1s) { A } Z } Dig }
    v2/a.sb: |
      behavior B { choose { cooldown(1s) { A } Z } Rest }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: A}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: Z}
  - {tick: 2, type: call, name: Rest}
  types: [cancel]

- name: wait_kept
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { wait(1s) A }
    v2/a.sb: |
      behavior B { Y wait(200ms) A }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 3, type: call, name: A}
  types: [cancel]

- name: parallel_gains_a_child
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { parallel(all) { A Dig } }
    v2/a.sb: |
      behavior B { parallel(all) { A N Dig } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: A}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: N}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: parallel_loses_a_child
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { parallel(all) { Dig Hum } }
    v2/a.sb: |
      behavior B { parallel(all) { Dig } }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
    actions:
      Dig: [running]
      Hum: [running]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 1, type: call, name: Hum}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: cancel, name: Hum}
  - {tick: 2, type: call, name: Dig, first: true}
  types: [cancel]

- name: link_added
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses behaviors: [B] }
      behavior B { Dig }
    v2/a.sb: |
      character C { uses behaviors: [{tree: N, when: p}, B] }
      behavior B { Dig }
      behavior N { N }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: link_removed
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses behaviors: [B] }
      behavior B { Dig }
    v2/a.sb: |
      character C { a: 1 }
      behavior B { Dig }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  types: [cancel]

- name: arc_kept
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses life_arc: L }
      life_arc L { state a { on true -> b } state b { } }
    v2/a.sb: |
      character C { uses life_arc: L }
      life_arc L { state z { on true -> a } state a { on true -> b } state b { on true -> z } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    ticks: 3
    timeline:
    - {tick: 3, reload: v2}
  run:
  - {tick: 1, type: state, state: a}
  - {tick: 2, type: state, state: b}
  - {tick: 3, type: state, state: z}
  types: [cancel]

- name: arc_reset
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses life_arc: L }
      life_arc L { state a { on true -> b } state b { } }
    v2/a.sb: |
      character C { uses life_arc: L }
      life_arc L { state a { on true -> c } state c { } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    ticks: 4
    timeline:
    - {tick: 3, reload: v2}
  run:
  - {tick: 1, type: state, state: a}
  - {tick: 2, type: state, state: b}
  - {tick: 3, type: state, state: a}
  - {tick: 4, type: state, state: c}
  types: [cancel]

- name: arc_added
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { n: 1 }
    v2/a.sb: |
      character C { uses life_arc: L }
      life_arc L { state a { } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 2, type: state, state: a}
  types: [cancel]

- name: block_kept
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses schedule: S }
      schedule S { block a { 00:00 - 01:00 action: Dig } }
    v2/a.sb: |
      character C { uses schedule: S }
      schedule S { block z { 05:00 - 06:00 } block a { 00:00 - 02:00 action: Dig } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: block, name: a}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: leaving_a_removed_block_is_reported
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses schedule: S }
      schedule S { block a { 00:00 - 01:00 action: Dig } }
    v2/a.sb: |
      character C { uses schedule: S }
      schedule S { block z { 05:00 - 06:00 } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: block, name: a}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: block, name: null}
  types: [cancel]

- name: block_action_changed
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      character C { uses schedule: S }
      schedule S { block a { 00:00 - 01:00 action: Dig } }
    v2/a.sb: |
      character C { uses schedule: S }
      schedule S { block a { 00:00 - 01:00 action: Hum } }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: block, name: a}
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: Hum}
  types: [cancel]

- name: drawn_range_stays
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      template T { r: 1..1 }
      character C from T { n: 1 }
    v2/a.sb: |
      template T { r: 5..5, s: 2..2 }
      character C from T { n: 1 }
  path: v1
  scenario:
    agents:
    - {spawn: C}
    ticks: 2
    watch: [r, s]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: watch}
  - tick: 2
    type: watch
    values: {r: 1, s: 2}
  types: [cancel]

- name: moved_file
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { Dig }
    v2/x/b.sb: |
      behavior B { Dig }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  types: [cancel]

- name: option_kept
  source: docs/saves.md, Hot reload
  files:
    v1/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v1/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    v2/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       state z { action { } }
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v2/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
  path: v1
  scenario:
    agents:
    - {spawn: walk}
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: active}
  - tick: 2
    type: active
    states: [walk/go]
  - tick: 3
    type: active
    states: [walk/end]
  types: [cancel]

- name: option_state_gone
  source: docs/saves.md, Hot reload
  files:
    v1/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v1/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    v2/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state run { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v2/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
  path: v1
  scenario:
    agents:
    - {spawn: walk}
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: step}
  - {tick: 1, type: active}
  - {tick: 2, type: cancel, name: step}
  - {tick: 2, type: call, name: step, first: true}
  - tick: 2
    type: active
    states: [walk/run]
  - {tick: 3, type: call, name: step}
  - tick: 3
    type: active
    states: [walk/run]
  types: [cancel]

- name: nested_option_keeps_its_arguments
  source: docs/saves.md, Hot reload
  files:
    v1/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v1/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    v2/b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    v2/s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    v1/a.sb: 'behavior B { run_behavior(name: walk, n: 1) }'
    v2/a.sb: 'behavior B { Z run_behavior(name: walk, n: 2) }'
  path: v1
  scenario:
    agents:
    - {spawn: B}
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: step}
  - tick: 2
    type: call
    name: step
    first: false
    args: {n: 1}
  - {tick: 3, type: call, name: step}
  - {tick: 3, type: cancel, name: step}
  types: [cancel]

- name: nested_behavior_replaced
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { run_behavior(name: "T") }
      behavior T { Dig }
      behavior U { Hum }
    v2/a.sb: |
      behavior B { run_behavior(name: "U") }
      behavior U { Hum }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    actions:
      Dig: [running]
    ticks: 2
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: Hum}
  types: [cancel]

- name: nested_behavior_inserted_before
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: |
      behavior B { run_behavior(name: "T") Z }
      behavior T { Dig }
      behavior U { Hum }
    v2/a.sb: |
      behavior B { run_behavior(name: "U") run_behavior(name: "T") Z }
      behavior T { Dig }
      behavior U { Hum }
  path: v1
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
    actions:
      Dig: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig, first: false}
  - {tick: 2, type: call, name: Z}
  types: [cancel]

- name: nested_flow_starts_again
  source: docs/saves.md, Hot reload
  files:
    v1/a.sb: 'behavior B { A run_behavior(name: npc, k: 1) Z }'
    v2/a.sb: 'behavior B { A run_behavior(name: npc, k: 2) Z }'
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{log: "${k}"}]}
  path: v1
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
    actions:
      wait_for_x: [running]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: A}
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: log, message: '1'}
  - {tick: 2, type: call, name: Z}
