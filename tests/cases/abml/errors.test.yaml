# The ABML error chain.

- name: unhandled_failure
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [pick, {log: never}]
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: error, mentions: [lock jammed]}
  - {tick: 1, type: done, status: failure}

- name: handler_stops_the_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions: [pick, {log: never}]
          on_error:
            - log: "${_error.flow}/${_error.action}/${_error.message}"
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: start/pick/lock jammed}
  - {tick: 1, type: done, status: success}

- name: action_handler_comes_first
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      on_error: last
      flows:
        start:
          actions:
            - pick:
                using: pin
                on_error:
                  - log: "${_error.message}"
                  - set: {variable: _error_handled, value: true}
            - log: onward
          on_error: [{log: never}]
        last: [{log: never}]
  scenario:
    actions: {pick: [failure]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: pick, args: {using: pin}}
  - {tick: 1, type: log, message: pick failed}
  - {tick: 1, type: log, message: onward}
  - {tick: 1, type: done, status: success}

- name: only_true_resumes
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions: [pick, {log: never}]
          on_error: [{set: {variable: _error_handled, value: 1}}]
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: done, status: success}

- name: flag_is_reset_for_each_error
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions: [pick, {log: second}, pick, {log: never}]
          on_error:
            - increment: {variable: slips}
            - cond: {if: "${slips == 1}", then: [{set: _error_handled = true}]}
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: second}
  - {tick: 1, type: done, status: success}

- name: resume_inside_a_loop
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions:
            - for_each:
                variable: n
                collection: [2, 0, 4]
                do:
                  - log: "${8 / n}"
                  - log: next
          on_error: [{set: _error_handled = true}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: '4'}
  - {tick: 1, type: log, message: next}
  - {tick: 1, type: log, message: next}
  - {tick: 1, type: log, message: '2'}
  - {tick: 1, type: log, message: next}
  - {tick: 1, type: done, status: success}

- name: called_flow_handles_and_caller_goes_on
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{call: door}, {log: caller}]
        door:
          actions: [pick, {log: never}]
          on_error: [{log: handled}]
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: handled}
  - {tick: 1, type: log, message: caller}
  - {tick: 1, type: done, status: success}

- name: caller_resumes_after_the_call
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions: [{call: hall}, {log: resumed}]
          on_error:
            - log: "from ${_error.flow}"
            - set: _error_handled = true
        hall: [{call: door}, {log: never}]
        door: [pick, {log: never}]
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: from door}
  - {tick: 1, type: log, message: resumed}
  - {tick: 1, type: done, status: success}

- name: error_in_handler_moves_outward
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      on_error: last
      flows:
        start:
          actions:
            - pick: {on_error: [kick, {log: never}]}
          on_error:
            - log: "flow: ${_error.message}"
            - shout
        last: [{log: "document: ${_error.message}"}]
  scenario:
    actions: {pick: [{status: failure, error: lock jammed}], kick: [{status: failure, error: sore foot}], shout: [{status: failure, error: hoarse}]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: 'flow: sore foot'}
  - {tick: 1, type: log, message: 'document: hoarse'}
  - {tick: 1, type: done, status: success}

- name: document_handler_can_resume
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      on_error: shrug
      flows:
        start: [{log: "${lost.key}"}, {log: onward}]
        shrug: [{log: shrug}, {set: _error_handled = true}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: shrug}
  - {tick: 1, type: log, message: onward}
  - {tick: 1, type: done, status: success}

- name: goto_in_handler_retries
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          actions: [pick, {return: open}]
          on_error: [{goto: start}]
  scenario:
    ticks: 4
    actions: {pick: [failure, failure, success]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: pick}
  - {tick: 2, type: call, name: pick}
  - {tick: 3, type: call, name: pick}
  - {tick: 3, type: done, status: success, value: open}

- name: late_failure_and_blocking_handler
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - climb:
              await: completion
              on_error:
                - wait: 1s
                - set: _error_handled = true
          - log: limping
  scenario:
    ticks: 3
    dt: 1
    actions: {climb: [running, failure]}
    agents: [{spawn: npc}]
  types: [cancel]
  run:
  - {tick: 1, type: call, name: climb}
  - {tick: 2, type: call, name: climb, reply: failure}
  - {tick: 3, type: log, message: limping}

- name: unknown_flow_at_run_time
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{log: before}, {goto: attic}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: before}
  - {tick: 1, type: error, mentions: [attic, not found]}
  - {tick: 1, type: done, status: failure}

- name: agent_survives_an_error
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        on_tick: [{log: "${6 / n}"}]
  scenario:
    ticks: 2
    timeline:
    - {tick: 2, set: {n: 3}}
    agents: [{spawn: npc, set: {n: 0}}]
  run:
  - {tick: 1, type: error}
  - {tick: 1, type: done, status: failure}
  - {tick: 2, type: log, message: '2'}
  - {tick: 2, type: done, status: success}
