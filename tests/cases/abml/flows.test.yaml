# ABML flows and control actions.

- name: start_runs_once
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        other: [{log: never}]
        start:
          - log: one
          - log: {message: two, level: warning}
  scenario:
    ticks: 3
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: one, level: info}
  - {tick: 1, type: log, message: two, level: warning}
  - {tick: 1, type: done, status: success}

- name: start_then_tick_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        main: [{log: never}]
        on_tick: [{log: "tick ${tick_count} at ${now()}"}]
        start: [{log: born}]
  scenario:
    ticks: 2
    dt: 0.5
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: born}
  - {tick: 1, type: log, message: tick 1 at 0}
  - {tick: 2, type: log, message: tick 2 at 0.5}

- name: top_level_flow_restarts_after_its_end
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flow: think
      flows:
        main: [{log: never}]
        think:
          - log: begin
          - wait: 1s
          - log: end
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: begin}
  - {tick: 2, type: log, message: end}
  - {tick: 3, type: log, message: begin}
  - {tick: 4, type: log, message: end}

- name: first_flow_as_last_resort
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        sweep: [{log: sweeping}]
        dust: [{log: never}]
  scenario:
    ticks: 2
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: sweeping}

- name: host_names_the_entry_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{log: never}]
        main: [{log: never}]
        nap: [{log: napping}]
  scenario:
    ticks: 2
    agents: [{spawn: npc, flow: nap}]
  run:
  - {tick: 1, type: log, message: napping}
  - {tick: 1, type: done, status: success}

- name: cond_list_takes_first_match
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each:
              variable: n
              collection: [12, 7, 1]
              do:
                - cond:
                    - when: "${n > 10}"
                      then: [{log: big}]
                    - if: n > 5
                      then: [{log: middling}]
                    - otherwise: [{log: small}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: big}
  - {tick: 1, type: log, message: middling}
  - {tick: 1, type: log, message: small}

- name: cond_map_and_if_action
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - cond:
              if: "${wet}"
              then: [{log: cloak}]
              else: [{log: hat}]
          - if:
              condition: "${!wet}"
              then: [{log: stroll}]
              else: [{log: hurry}]
  scenario:
    agents: [{spawn: npc, set: {wet: false}}]
  run:
  - {tick: 1, type: log, message: hat}
  - {tick: 1, type: log, message: stroll}

- name: repeated_if_keys_are_each_tested
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - cond:
              if: "${cold}"
              then:
                - log: shiver
              if: "${hungry}"
              then:
                - log: never
              if: "${cold && !hungry}"
              then:
                - set: wants_fire = true
          - log: "${wants_fire}"
  scenario:
    agents: [{spawn: npc, set: {cold: true}}]
  run:
  - {tick: 1, type: log, message: shiver}
  - {tick: 1, type: log, message: 'true'}

- name: switch_matches_as_text
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - foreach:
              as: k
              collection: "${keys}"
              do:
                - switch:
                    value: "${k}"
                    cases:
                      red: [{log: stop}]
                      2: [{log: pair}]
                    default: [{log: "other ${k}"}]
  scenario:
    agents: [{spawn: npc, set: {keys: [2, red, blue]}}]
  run:
  - {tick: 1, type: log, message: pair}
  - {tick: 1, type: log, message: stop}
  - {tick: 1, type: log, message: other blue}

- name: for_each_over_map_null_and_number
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each: {variable: k, collection: "${purse}", do: [{log: "${k}=${purse[k]}"}]}
          - for_each: {variable: k, collection: "${nothing}", do: [{log: never}]}
          - for_each: {variable: k, collection: "${5}", do: [{log: never}]}
  scenario:
    agents: [{spawn: npc, set: {purse: {tin: 3, gold: 1}}}]
  run:
  - {tick: 1, type: log, message: tin=3}
  - {tick: 1, type: log, message: gold=1}
  - {tick: 1, type: error}
  - {tick: 1, type: done, status: failure}

- name: repeat_and_counters
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - repeat:
              times: "${n + 1}"
              do:
                - increment: {variable: total, by: "${n}"}
          - decrement: {variable: total}
          - increment: {variable: total, by: 0.5}
          - return: "${total}"
  scenario:
    agents: [{spawn: npc, set: {n: 2}}]
  run:
  - {tick: 1, type: done, status: success, value: 5.5}

- name: loop_resumes_after_blocking
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each:
              variable: bell
              collection: [low, high]
              do:
                - log: "${bell}"
                - wait: 1s
  scenario:
    ticks: 5
    dt: 0.5
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: low}
  - {tick: 3, type: log, message: high}
  - {tick: 5, type: done, status: success}

- name: call_args_and_result
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - call: {flow: area, args: {w: 3, h: "${2 + 2}"}}
          - log: "${_result} ${w}"
          - call: nothing
          - log: "${_result}"
        area:
          - return: {value: "${w * args.h}"}
          - log: never
        nothing: [{return: {}}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: 12 null}
  - {tick: 1, type: log, message: 'null'}
  - {tick: 1, type: done, status: success}

- name: return_leaves_loops
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each:
              variable: n
              collection: [3, 8, 9]
              do:
                - cond: {if: "${n % 2 == 0}", then: [{return: {value: {found: "${n}"}}}]}
          - log: never
  scenario:
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: done, status: success, value: {found: 8}}

- name: goto_drops_callers_and_locals
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - set: {variable: kept, value: 1}
          - local: {variable: lost, value: 2}
          - call: inner
          - log: never
        inner:
          - goto: {flow: last, args: {pace: brisk}}
          - log: never
        last:
          - log: "${kept} ${lost} ${pace} ${args.pace}"
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: 1 null brisk brisk}
  - {tick: 1, type: done, status: success}

- name: goto_loop_goes_round_once_a_tick
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{goto: ping}]
        ping: [{log: ping}, {goto: pong}]
        pong: [{log: pong}, {goto: ping}]
  scenario:
    ticks: 2
    agents: [{spawn: npc}]
  types: [done]
  run:
  - {tick: 1, type: log, message: ping}
  - {tick: 1, type: log, message: pong}
  - {tick: 2, type: log, message: ping}
  - {tick: 2, type: log, message: pong}

- name: recursion_has_own_arguments
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - call: {flow: fact, args: {n: 5}}
          - return: "${_result}"
        fact:
          - cond: {if: "${n <= 1}", then: [{return: 1}]}
          - call: {flow: fact, args: {n: "${n - 1}"}}
          - return: "${n * _result}"
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: done, status: success, value: 120}

- name: endless_recursion_is_an_error
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{call: start}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: error}
  - {tick: 1, type: done, status: failure}

- name: document_and_host_functions
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      functions:
        toll:
          params: [{name: axles}]
          body: |
            # two coins an axle
            return axles * 2
      flows:
        start:
          - log: "${toll(3)} ${range_to(4, 10)}"
  scenario:
    functions: {range_to: 'args[1] - args[0]'}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: 6 6}

- name: yes_and_no_are_text
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{call: no}]
        no:
          - answer: {word: yes, lamp: on, at: 06:30}
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: answer, args: {word: 'yes', lamp: 'on', at: "06:30"}}
