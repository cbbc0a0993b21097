# Edits to ABML while it runs.

- name: action_survives_an_insertion
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a, {wait_for_x: {n: 1}}, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [z, a, {wait_for_x: {n: 2}}, c]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: a}
  - {tick: 1, type: call, name: wait_for_x}
  - tick: 2
    type: call
    name: wait_for_x
    first: false
    args: {n: 1}
  - {tick: 2, type: call, name: c}
  types: [cancel]

- name: run_starts_again_where_its_place_is_gone
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a, wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: a}
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: call, name: a}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: run_is_dropped_with_its_flow
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{goto: f}], f: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  types: [done]

- name: callee_place_gone
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a, {call: f}, c], f: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [a, {call: f}, c], f: [b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: a}
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: call, name: a}
  - {tick: 2, type: call, name: b}
  - {tick: 2, type: call, name: c}
  types: [cancel]

- name: other_call_inserted
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{call: f}, c], f: [wait_for_x], g: [g]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{call: g}, {call: f}, c], f: [wait_for_x], g: [g]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: call, name: c}
  types: [cancel]

- name: loop_keeps_its_items
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{for_each: {as: i, collection: [1,2], do: [wait_for_x, {log: "${i}"}]}}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{local: q = 1}, {for_each: {as: i, collection: [7], do: [wait_for_x, {log: "n${i}"}]}}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 2, type: log, message: n1}
  - {tick: 2, type: log, message: n2}
  types: [cancel]

- name: loop_inserted_before
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{for_each: {as: i, collection: [1], do: [wait_for_x, {log: "${i}"}]}}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{for_each: {as: j, collection: [5], do: [z]}}, {for_each: {as: i, collection: [1], do: [wait_for_x, {log: "${i}"}]}}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: log, message: '1'}
  types: [cancel]

- name: cond_inserted_before
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{cond: [{when: "true", then: [wait_for_x, b]}]}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{cond: [{when: p, then: [z]}]}, {cond: [{when: q, then: [y]}, {when: "true", then: [wait_for_x, b]}]}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: wrapped_in_a_condition
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{if: {condition: p, then: [wait_for_x, b]}}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: action_wrapped_in_a_loop_starts_again
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [wait_for_x, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{repeat: {times: 1, do: [wait_for_x]}}, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: option_added_before_the_chosen_one
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{choice: {options: [{label: a, then: [wait_for_x, a]}]}}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{choice: {options: [{label: z, then: [wait_for_x, z]}, {label: a, then: [wait_for_x, a]}]}}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: choice}
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: call, name: a}
  types: [cancel]

- name: wait_keeps_its_deadline
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{wait: 0.2}, a]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [z, {wait: 5s}, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 3
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 3, type: call, name: b}
  types: [cancel]

- name: unwritten_variables_follow_new_defaults
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {a: 1, b: 1}
      flows: {start: [{set: b = 1}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {a: 2, b: 2, c: 3}
      flows: {start: [no]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    watch: [a, b, c]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: watch}
  - tick: 2
    type: watch
    values: {a: 2, b: 1, c: 3}
  types: [call]

- name: new_default_is_worked_out
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {a: 1}
      flows: {main: [{log: "${b}"}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {a: 1, b: "${a + 1}"}
      flows: {main: [{log: "${b}"}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: log, message: 'null'}
  - {tick: 2, type: log, message: '2'}
  types: [cancel]

- name: restart_keeps_event
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {on_e: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {on_e: [{log: "${event.n}"}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
    - tick: 1
      event:
        name: e
        data: {n: 4}
  run:
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: log, message: '4'}
  types: [cancel]

- name: restart_keeps_args
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{goto: {flow: f, args: {n: 4}}}], f: [wait_for_x]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [], f: [{log: "${n}"}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: log, message: '4'}
  types: [cancel]

- name: one_channel_starts_again
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [{emit: s}, wait_for_x], b: [{wait: 0.1}, {wait_for: s}, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [z], b: [{wait: 0.1}, {wait_for: s}, c]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: call, name: z}
  - {tick: 2, type: call, name: c}
  - {tick: 2, type: done, status: success}
  types: [cancel]

- name: channel_removed
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [wait_for_x], b: [{wait: 0.1}, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {b: [{wait: 0.1}, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: cancel, name: wait_for_x}
  - {tick: 2, type: call, name: b}
  - {tick: 2, type: done, status: success}
  types: [cancel]

- name: renamed_barrier_still_holds
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [{sync: p}, a], b: [wait_for_x, {sync: p}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels: {a: [{sync: q}, a], b: [wait_for_x, {sync: q}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: a}
  types: [cancel]

- name: range_does_not_fire_again
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {t: {triggers: [{time_range: "00:00-01:00"}], actions: [t]}}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {u: {triggers: [{condition: p}], actions: [u]}, t: {triggers: [{event: e}, {time_range: "00:00-01:00"}], actions: [t]}}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: t}
  types: [cancel]

- name: parallel_branch_added
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{parallel: [a, wait_for_x]}, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{parallel: [z, a, wait_for_x]}, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: a}
  - {tick: 1, type: call, name: wait_for_x}
  - {tick: 2, type: call, name: wait_for_x, first: false}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: branches_merged_by_an_edit_start_again
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{parallel: [wait_for_a, wait_for_b]}]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{parallel: [[wait_for_a, wait_for_b]]}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_a: [running]
      wait_for_b: [running]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: wait_for_a}
  - {tick: 1, type: call, name: wait_for_b}
  - {tick: 2, type: cancel, name: wait_for_a}
  - {tick: 2, type: cancel, name: wait_for_b}
  - {tick: 2, type: call, name: wait_for_a, first: true}
  types: [cancel]

- name: plan_step_gone
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      goals: {g: {conditions: {y: true}}}
      flows: {a: {goap: {effects: {x: true}}, actions: [a]}, b: {goap: {preconditions: {x: true}, effects: {y: true}}, actions: [b]}}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      goals: {g: {conditions: {y: true}}}
      flows: {c: {goap: {effects: {y: true}}, actions: [c]}}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      wait_for_x: [running, success]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: plan, goal: g}
  - {tick: 1, type: call, name: a}
  - {tick: 2, type: plan, goal: g}
  - {tick: 2, type: call, name: c}
  types: [cancel]

- name: no_longer_awaited
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [{x: {await: completion}}, b]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {start: [x, b]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 2
    actions:
      x: [running]
    timeline:
    - {tick: 2, reload: v2}
  run:
  - {tick: 1, type: call, name: x}
  - {tick: 2, type: cancel, name: x}
  - {tick: 2, type: call, name: x}
  - {tick: 2, type: call, name: b}
  types: [cancel]

- name: tick_count_added
  source: docs/abml.md, Saves and edits
  files:
    v1/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {main: [a]}
    v2/n.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows: {main: [{log: "${tick_count}"}]}
  path: v1
  scenario:
    agents:
    - {spawn: npc}
    ticks: 3
    timeline:
    - {tick: 3, reload: v2}
  run:
  - {tick: 3, type: log, message: '3'}
  types: [cancel]
