# `run_behavior` from each language into each.

- name: tree_runs_option
  source: docs/architecture.md
  files:
    b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    a.sb: |
      behavior B { run_behavior(name: "walk", n: 2) Bow }
  scenario:
    agents:
    - {spawn: B}
    ticks: 3
  run:
  - tick: 1
    type: call
    name: step
    first: true
    args: {n: 2}
  - tick: 2
    type: call
    name: step
    first: false
    args: {n: 2}
  - {tick: 3, type: call, name: step}
  - {tick: 3, type: cancel, name: step}
  - {tick: 3, type: call, name: Bow}
  - {tick: 3, type: done, status: success}

- name: option_restarts_when_run_again
  source: docs/architecture.md
  files:
    b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    a.sb: |
      behavior B { run_behavior(name: walk) }
  scenario:
    agents:
    - {spawn: B}
    ticks: 4
  run:
  - {tick: 1, type: call, name: step}
  - {tick: 2, type: call, name: step}
  - {tick: 3, type: call, name: step}
  - {tick: 3, type: cancel, name: step}
  - {tick: 3, type: done, status: success}
  - {tick: 4, type: call, name: step, first: true}

- name: cancel_passes_into_option
  source: docs/architecture.md
  files:
    b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    a.sb: |
      behavior B { choose { timeout(100ms) { run_behavior(name: walk) } Flee } }
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
  run:
  - {tick: 1, type: call, name: step}
  - {tick: 2, type: cancel, name: step}
  - {tick: 2, type: call, name: Flee}

- name: flow_runs_option
  source: docs/architecture.md
  files:
    b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{run_behavior: {name: walk, n: "${1+1}"}}, bow]}
  scenario:
    agents:
    - {spawn: npc}
    ticks: 3
  run:
  - tick: 1
    type: call
    name: step
    args: {n: 2}
  - {tick: 2, type: call, name: step}
  - {tick: 3, type: call, name: step}
  - {tick: 3, type: cancel, name: step}
  - {tick: 3, type: call, name: bow}
  - {tick: 3, type: done, status: success}

- name: flow_runs_failing_tree
  source: docs/architecture.md
  files:
    a.sb: |
      behavior T { Dig(d: depth) }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{set: depth = 3}, {run_behavior: {name: T}}, no]}
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      Dig: [running, failure]
  run:
  - tick: 1
    type: call
    name: Dig
    args: {d: 3}
  - {tick: 2, type: call, name: Dig}
  - {tick: 2, type: error}
  - {tick: 2, type: done, status: failure}

- name: handler_cancels_tree
  source: docs/architecture.md
  files:
    a.sb: |
      behavior T { Dig }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events: [{pattern: e, handler: h}]
      flows: {t: {triggers: [{condition: "true"}], actions: [{run_behavior: {name: T}}]}, h: [h, {wait: 1s}]}
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      Dig: [running]
    timeline:
    - tick: 2
      event: {name: e}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: call, name: h}

- name: tree_runs_cutscene
  source: docs/architecture.md
  files:
    a.sb: |
      behavior B { run_behavior(name: npc, k: 1) Bow }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [a, {wait: 0.1}, {emit: s}], b: [{wait_for: s}, {log: "${args.k}"}]}
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
  run:
  - {tick: 1, type: call, name: a}
  - {tick: 2, type: log, message: '1'}
  - {tick: 2, type: call, name: Bow}
  - {tick: 2, type: done, status: success}

- name: flow_failure_is_status
  source: docs/architecture.md
  files:
    a.sb: |
      behavior B { choose { run_behavior(name: npc) Else } }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [kick]}
  scenario:
    agents:
    - {spawn: B}
    actions:
      kick: [failure]
  run:
  - {tick: 1, type: call, name: kick}
  - {tick: 1, type: error}
  - {tick: 1, type: call, name: Else}
  - {tick: 1, type: done, status: success}

- name: fields_seen_by_flow
  source: docs/architecture.md
  files:
    a.sb: |
      character C { hp: 3, low: hp < 5, uses behaviors: [B] }
      behavior B { run_behavior(name: npc) Say(v: hp) }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {hp: 9}
      flows: {start: [{log: "${hp} ${low}"}, {increment: hp}]}
  scenario:
    agents:
    - {spawn: C}
  run:
  - {tick: 1, type: log, message: 3 true}
  - tick: 1
    type: call
    name: Say
    args: {v: 4}

- name: computed_name
  source: docs/architecture.md
  files:
    a.sb: |
      behavior B { run_behavior(name: which) }
      behavior T { Dig }
  scenario:
    agents:
    - spawn: B
      set: {which: T}
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 1, type: done, status: success}

- name: cancel_passes_through_three_languages
  source: docs/architecture.md
  files:
    b.xabsl: |
      include "s.xabsl";
      option walk { float @n;
       initial state go { decision { if (state_time >= 200) goto end; else stay; } action { step(n = @n); } }
       target state end { action { step(n = 0); } } }
    s.xabsl: |
      namespace s("s") { behavior step { float n; } }
    a.sb: |
      behavior B { timeout(100ms) { run_behavior(name: npc) } }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{parallel: [wait_for_x, {run_behavior: {name: walk}}]}]}
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
    actions:
      wait_for_x: [running]
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 1, type: call, name: step}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: cancel, name: step}
  - {tick: 2, type: done, status: failure}

- name: same_flow_twice
  source: docs/architecture.md
  files:
    a.sb: |
      behavior B { parallel(all) { run_behavior(name: npc, k: 1) run_behavior(name: npc, k: 2) } }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{wait: 0.1}, {log: "${k}"}]}
  scenario:
    agents:
    - {spawn: B}
    ticks: 2
  run:
  - {tick: 2, type: log, message: '1'}
  - {tick: 2, type: log, message: '2'}
  - {tick: 2, type: done, status: success}

- name: nested_tree_keeps_its_cooldown
  source: docs/architecture.md
  files:
    a.sb: |
      behavior T { cooldown(1s) { Dig } }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {main: [{run_behavior: {name: T, on_error: [rest]}}]}
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: rest}

- name: channel_runs_tree
  source: docs/architecture.md
  files:
    a.sb: |
      behavior T { Dig }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [{run_behavior: {name: T}}, a], b: [{wait: 0.1}, kick]}
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      Dig: [running]
      kick: [failure]
  run:
  - {tick: 1, type: call, name: Dig}
  - {tick: 2, type: call, name: Dig}
  - {tick: 2, type: call, name: kick}
  - {tick: 2, type: cancel, name: Dig}
  - {tick: 2, type: error}
  - {tick: 2, type: done, status: failure}

- name: nested_flow_counts_the_agents_ticks
  source: docs/architecture.md
  files:
    a.sb: |
      behavior B { wait(200ms) run_behavior(name: npc) }
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{log: "${tick_count}"}]}
  scenario:
    agents:
    - {spawn: B}
    ticks: 3
  run:
  - {tick: 3, type: log, message: '3'}

- name: name_that_fits_two_things
  source: docs/architecture.md
  files:
    a.sb: |
      behavior npc { A }
      behavior B { run_behavior(name: "npc") }
    n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a]}
  check:
    error:
      line: 2
      mentions: [npc]
