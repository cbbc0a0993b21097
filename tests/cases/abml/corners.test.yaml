# Where the rules of ABML meet.

- name: a_flows_handler_writes_outside_the_loop_and_the_loop_keeps_its_variable
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions:
            - for_each: {as: n, collection: [0, 2], do: [{log: "${4 / n}"}, {log: "n ${n}"}]}
            - log: "slips ${slips}"
          on_error: [{increment: slips}, {global: _error_handled = true}]
  run:
    - {type: log, message: n 0}
    - {type: log, message: "2"}
    - {type: log, message: n 2}
    - {type: log, message: slips 1}

- name: resuming_skips_the_failed_handler_and_the_rest_of_the_parallel
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions:
            - parallel:
                - wait_for_rain
                - [{pick: {on_error: [kick, {log: never}]}}, {log: never}]
            - log: "after ${_error.action}"
          on_error: shrug
        shrug: [{set: _error_handled = true}]
  scenario: {actions: {wait_for_rain: [running], pick: [failure], kick: [failure]}}
  run:
    - {type: cancel, name: wait_for_rain}
    - {type: log, message: after kick}

- name: branches_of_a_parallel_keep_their_own_calls_and_share_the_scope
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{call: both}]
        both:
          - local: total = 0
          - parallel:
              - call: {flow: nap, args: {n: 2}}
              - parallel: [{call: {flow: nap, args: {n: 1}}}, {look: {result_variable: seen}}]
          - log: "${total} ${seen}"
        nap: [{wait: "${n}"}, {log: "woke ${n}"}, {set: total = total + n}]
  scenario: {ticks: 3, dt: 1, actions: {look: [running, {status: success, result: owl}]}}
  run:
    - {tick: 2, type: log, message: woke 1}
    - {tick: 3, type: log, message: woke 2}
    - {tick: 3, type: log, message: 3 owl}

- name: a_barrier_holds_on_each_pass
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        hare: [{repeat: {times: 2, do: [{sync: lap}, {log: hare}]}}]
        snail: [{repeat: {times: 2, do: [{wait: 1s}, {sync: lap}]}}]
  scenario: {ticks: 3, dt: 1}
  run:
    - {tick: 2, type: log}
    - {tick: 3, type: log}
    - {tick: 3, type: done}

- name: a_flow_that_can_emit_is_no_deadlock
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{wait: 1s}, {emit: go}]}
      channels: {stage: [{wait_for: @start.go}, {log: going}]}
  scenario: {ticks: 2, dt: 1}
  run:
    - {tick: 2, type: signal, channel: start}
    - {tick: 2, type: log}

- name: a_deadlock_says_that_a_channel_is_missing
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {stage: [{wait_for: @ghost.boo}]}
  run:
    - {type: error, mentions: [deadlock, stage, ghost, not found]}

- name: a_refused_event_does_not_reach_its_flow_by_name
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        on_knock: {triggers: [{event: knock, condition: event.value > 1}], actions: [{log: "${event.value}"}]}
  scenario:
    timeline: [{tick: 1, event: {name: knock, data: 1}}, {tick: 1, event: {name: knock, data: 2}}]
  run:
    - {type: log, message: "2"}

- name: a_range_fires_again_a_day_later
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        rise: {triggers: [{time_range: "06:00-09:00"}, {schedule: "0 7 * * *"}], actions: [{log: up}]}
  scenario: {ticks: 2, dt: 86400, clock: {time: "07:00"}}
  run:
    - {tick: 1, type: log}
    - {tick: 2, type: log}

- name: namespaces_can_be_written_and_names_computed
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {born: "${tick_count * 10}"}
      context: {variables: {name: {source: "${entity.name}"}, found: {type: int}}}
      flows:
        start: [{call: "${'wo' + 'rk'}"}, {log: "${name} ${born} ${found} ${mood} ${world.bell} ${seen.Ann}"}]
        work:
          - set: found = 1
          - set: entity.mood = 'glad'
          - set: world.bell = true
          - state_update: {path: "seen.${name}", operation: increment}
  scenario: {agents: [{spawn: npc, set: {name: Ann}}]}
  run:
    - {type: log, message: Ann 10 1 glad true 1}

- name: a_computed_dialogue_reference_finds_its_file
  source: docs/abml.md
  files:
    folk/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each: {as: m, collection: [glad, sad], do: [{speak: {dialogue_ref: "lines/${m}", to: Ann, line: "Oh, {{ to }}."}}]}
    lines/glad.yml: |
      localizations: {en: "Hello, {{ to }}!"}
  run:
    - {type: call, args: {dialogue_ref: lines/glad, to: Ann, line: "Oh, Ann.", text: "Hello, Ann!"}}
    - {type: call, args: {dialogue_ref: lines/sad, to: Ann, line: "Oh, Ann.", text: "Oh, Ann."}}

- name: a_handled_error_still_fails_a_step_and_the_bar_is_lifted_when_nothing_is_left
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      goals: {fed: {conditions: {full: true}}}
      flows:
        eat: {goap: {effects: {full: true}}, actions: [chew], on_error: [{log: ouch}]}
  scenario: {ticks: 4, actions: {chew: [failure, success]}}
  run:
    - {tick: 1, type: plan}
    - {tick: 1, type: step_failed, flow: eat, message: chew failed}
    - {tick: 3, type: plan}

- name: one_document_runs_another_for_its_value_and_its_error
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - run_behavior: {name: sums.divide, n: 2, result_variable: half}
          - run_behavior: {name: sums.divide, n: 0, on_error: [{log: "${half} ${_error.action}"}]}
    sums.yml: |
      version: "2.0"
      metadata: {id: sums}
      flows: {divide: [{wait: 1s}, {return: "${1 / n}"}]}
  scenario: {ticks: 3, dt: 1, agents: [{spawn: npc}]}
  run:
    - {tick: 3, type: error, mentions: [zero]}
    - {tick: 3, type: log, message: 0.5 run_behavior}
    - {tick: 3, type: done, status: success}
