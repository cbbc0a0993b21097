# What `behavior check` says about ABML files.

- name: version_is_required
  source: docs/abml.md
  files:
    a.yml: |
      metadata: {id: a}
      flows: {}
  check: {error: {mentions: [version]}}

- name: old_version
  source: docs/abml.md
  files:
    a.yml: |
      version: "1.4"
      metadata: {id: a}
  check: {error: {mentions: [version]}}

- name: version_three_and_unknown_keys
  source: docs/abml.md
  files:
    a.abml: |
      version: 3.0
      metadata: {id: a, type: puppet, owner: art}
      notes: anything
      flows:
        f: {description: rests, actions: []}
  check: {ok: true}

- name: id_is_required
  source: docs/abml.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {type: behavior}
  check: {error: {mentions: [id]}}

- name: broken_yaml
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{log: hi}
  check: {error: {}}

- name: repeated_flow_name
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        nap: []
        nap: []
  check: {error: {line: 5, mentions: [nap]}}

- name: bad_expression_has_its_line
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - log: fine
          - set:
              variable: x
              value: "${(1 + 2}"
  check: {error: {line: 8}}

- name: bad_template_has_its_line
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak:
              mood: glad
              text: "{{ who | sparkle }}"
  check: {error: {line: 7, mentions: [sparkle]}}

- name: built_in_argument_count
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - log: "${clamp(1)}"
  check: {error: {line: 5, mentions: [clamp]}}

- name: host_functions_and_variables_pass
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - log: "${path_cost(here, there)}"
  check: {ok: true}

- name: forbidden_action
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - http_call: {path: /x}
  check: {error: {line: 5, mentions: [http_call]}}

- name: forbidden_action_in_a_channel_handler
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        a:
          - knock:
              on_error:
                - Mesh_Call
  check: {error: {line: 7, mentions: [mesh_call]}}

- name: loop_without_collection
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - for_each: {variable: x, do: []}
  check: {error: {line: 5, mentions: [collection]}}

- name: action_item_with_two_keys
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - wave:
            hand: left
  check: {error: {}}

- name: option_without_preference
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      options:
        chat:
          - {actionId: joke, available: true}
  check: {error: {line: 5, mentions: [preference]}}

- name: bad_cron
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        f:
          triggers:
            - schedule: "61 * * * *"
          actions: []
  check: {error: {line: 6}}

- name: bad_time_range
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        f:
          triggers:
            - time_range: "dawn-noon"
          actions: []
  check: {error: {line: 6}}

- name: unknown_flow_is_a_warning
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - call: cellar
  check: {warning: {mentions: [cellar]}}

- name: unknown_channel_is_a_warning
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        a:
          - branch: encore
  check: {warning: {mentions: [encore]}}

- name: missing_dialogue_is_a_warning
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/lost, text: Hm.}
  check: {warning: {mentions: [lines/lost]}}

- name: at_sign_in_text_is_untouched
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - post:
              a: meet @ noon
              b: "key: @quoted"
              c: |
                - @block
              d: @bare
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: post, args: {a: meet @ noon, b: 'key: @quoted', c: "- @block\n", d: '@bare'}}
