# Storybook decorators

- name: endless_repeat_one_iteration_a_tick
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { repeat { then { Pump Rest } } }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: B}]
    actions:
      Pump: [success, failure, running, success]
  types: [cancel, done]
  run:
    - {tick: 1, type: call, name: Pump, first: true}
    - {tick: 1, type: call, name: Rest, first: true}
    - {tick: 2, type: call, name: Pump, first: true}
    - {tick: 3, type: call, name: Pump, first: true}
    - {tick: 4, type: call, name: Pump, first: false}
    - {tick: 4, type: call, name: Rest, first: true}
    - {tick: 5, type: call, name: Pump, first: true}
    - {tick: 5, type: call, name: Rest, first: true}

- name: repeat_n_ignores_failure
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { repeat(3) { Knock } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Knock: [failure, running, success, failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Knock, first: true}
    - {tick: 1, type: call, name: Knock, first: true}
    - {tick: 2, type: call, name: Knock, first: false}
    - {tick: 2, type: call, name: Knock, first: true}
    - {tick: 2, type: done, status: success}

- name: repeat_zero_and_range
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { repeat(0) { Never } repeat(2..2) { Knock } } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Knock, first: true}
    - {tick: 1, type: call, name: Knock, first: true}
    - {tick: 1, type: done, status: success}

- name: retry_counts_attempts
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { retry(3) { Spark } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Spark: [failure, failure, failure, failure, running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Spark, first: true}
    - {tick: 1, type: call, name: Spark, first: true}
    - {tick: 1, type: call, name: Spark, first: true}
    - {tick: 1, type: done, status: failure}
    - {tick: 2, type: call, name: Spark, first: true}
    - {tick: 2, type: call, name: Spark, first: true}
    - {tick: 3, type: call, name: Spark, first: false}
    - {tick: 3, type: done, status: success}

- name: invert
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { invert { Peek } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Peek: [running, success, failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Peek, first: true}
    - {tick: 2, type: call, name: Peek, first: false}
    - {tick: 2, type: done, status: failure}
    - {tick: 3, type: call, name: Peek, first: true}
    - {tick: 3, type: done, status: success}

- name: forced_results_pass_running
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { then { succeed_always { Try } fail_always { Show } } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: B}]
    actions:
      Try: [running, failure]
      Show: [running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Try, first: true}
    - {tick: 2, type: call, name: Try, first: false}
    - {tick: 2, type: call, name: Show, first: true}
    - {tick: 3, type: call, name: Show, first: false}
    - {tick: 3, type: done, status: failure}

- name: failure_passes_timeout_cooldown_and_guard
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { if(true) { cooldown(1s) { timeout(9s) { Dig } } } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: B}]
    actions:
      Dig: [running, failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Dig, first: true}
    - {tick: 2, type: call, name: Dig, first: false}
    - {tick: 2, type: done, status: failure}

- name: timeout_looks_first_and_restarts
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { timeout(1s) { Dive } }
  scenario:
    ticks: 5
    dt: 0.5
    agents: [{spawn: B}]
    actions:
      Dive: [running, running, running, success]
  run:
    - {tick: 1, type: call, name: Dive, first: true}
    - {tick: 2, type: call, name: Dive, first: false}
    - {tick: 3, type: cancel, name: Dive}
    - {tick: 3, type: done, status: failure}
    - {tick: 4, type: call, name: Dive, first: true}
    - {tick: 5, type: call, name: Dive, first: false}
    - {tick: 5, type: done, status: success}

- name: timeout_spans_retries
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { timeout(1m30s) { retry(9) { Pick } } }
  scenario:
    ticks: 4
    dt: 30
    agents: [{spawn: B}]
    actions:
      Pick: [running, failure, running]
  run:
    - {tick: 1, type: call, name: Pick, first: true}
    - {tick: 2, type: call, name: Pick, first: false}
    - {tick: 2, type: call, name: Pick, first: true}
    - {tick: 3, type: call, name: Pick, first: false}
    - {tick: 4, type: cancel, name: Pick}
    - {tick: 4, type: done, status: failure}

- name: cooldown_boundary
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { cooldown(2s) { Fire } }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: B}]
    actions:
      Fire: [success, failure, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Fire, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: done, status: failure}
    - {tick: 3, type: call, name: Fire, first: true}
    - {tick: 3, type: done, status: failure}
    - {tick: 4, type: done, status: failure}
    - {tick: 5, type: call, name: Fire, first: true}
    - {tick: 5, type: done, status: success}

- name: cooldown_counts_from_last_tick_of_child
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { cooldown(2s) { Fire } }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: B}]
    actions:
      Fire: [running, running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Fire, first: true}
    - {tick: 2, type: call, name: Fire, first: false}
    - {tick: 3, type: call, name: Fire, first: false}
    - {tick: 3, type: done, status: success}
    - {tick: 4, type: done, status: failure}
    - {tick: 5, type: call, name: Fire, first: true}
    - {tick: 5, type: done, status: success}

- name: expiring_cooldown_preempts
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { cooldown(3s) { Horn } Row } }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: B}]
    actions:
      Row: [running]
  run:
    - {tick: 1, type: call, name: Horn, first: true}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: call, name: Row, first: true}
    - {tick: 3, type: call, name: Row, first: false}
    - {tick: 4, type: cancel, name: Row}
    - {tick: 4, type: call, name: Horn, first: true}
    - {tick: 4, type: done, status: success}

- name: cancel_resets_counters_but_not_cooldowns
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { if(on_deck) { then { repeat(2) { Coil } cooldown(1m) { Haul } } } }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: B, set: {on_deck: true}}]
    actions:
      Coil: [success, running, success]
      Haul: [running]
    timeline:
      - {tick: 2, set: {on_deck: false}}
      - {tick: 3, set: {on_deck: true}}
      - {tick: 4, set: {on_deck: false}}
      - {tick: 5, set: {on_deck: true}}
  run:
    - {tick: 1, type: call, name: Coil, first: true}
    - {tick: 1, type: call, name: Coil, first: true}
    - {tick: 2, type: cancel, name: Coil}
    - {tick: 2, type: done, status: failure}
    - {tick: 3, type: call, name: Coil, first: true}
    - {tick: 3, type: call, name: Coil, first: true}
    - {tick: 3, type: call, name: Haul, first: true}
    - {tick: 4, type: cancel, name: Haul}
    - {tick: 4, type: done, status: failure}
    - {tick: 5, type: call, name: Coil, first: true}
    - {tick: 5, type: call, name: Coil, first: true}
    - {tick: 5, type: done, status: failure}

- name: cooldown_per_include_and_per_agent
  source: docs/storybook.md
  files:
    a.sb: |
      behavior Shot { cooldown(1d) { Fire } }
      behavior B { choose { include Shot include Shot } }
  scenario:
    ticks: 3
    dt: 1
    agents:
      - {id: a, spawn: B}
      - {id: b, spawn: B}
  types: [cancel]
  run:
    - {tick: 1, agent: a, type: call, name: Fire, first: true}
    - {tick: 1, agent: a, type: done, status: success}
    - {tick: 1, agent: b, type: call, name: Fire, first: true}
    - {tick: 1, agent: b, type: done, status: success}
    - {tick: 2, agent: a, type: call, name: Fire, first: true}
    - {tick: 2, agent: a, type: done, status: success}
    - {tick: 2, agent: b, type: call, name: Fire, first: true}
    - {tick: 2, agent: b, type: done, status: success}
    - {tick: 3, agent: a, type: done, status: failure}
    - {tick: 3, agent: b, type: done, status: failure}
