# ABML imports.

- name: imports_resolve_from_each_file
  source: docs/abml.md
  files:
    town/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: ../lib/chores.yml, as: chores}]
      flows:
        start: [{call: chores.all}, {call: rinse}]
        rinse: [{log: own rinse}]
    lib/chores.yml: |
      version: "2.0"
      metadata: {id: chores}
      imports: [{file: ./deep/well.yml, as: well}]
      flows:
        all: [{call: well.draw}, {call: rinse}]
        rinse: [{log: library rinse}]
    lib/deep/well.yml: |
      version: "2.0"
      metadata: {id: well}
      flows:
        draw: [{log: draw}]
  path: town/npc.yml
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: draw}
  - {tick: 1, type: log, message: library rinse}
  - {tick: 1, type: log, message: own rinse}

- name: default_alias_and_nested_reference
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: barn.yml}]
      flows:
        start: [{call: barn.loft.rummage}]
    barn.yml: |
      version: "2.0"
      metadata: {id: barn}
      imports: [{file: hay.yml, as: loft}]
      flows: {}
    hay.yml: |
      version: "2.0"
      metadata: {id: hay}
      flows:
        rummage: [{log: needle}]
  path: npc.yml
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: needle}

- name: goto_into_import_switches_document
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: night.yml, as: night}]
      flows:
        start: [{goto: night.begin}]
        finish: [{log: never}]
    night.yml: |
      version: "2.0"
      metadata: {id: night}
      flows:
        begin: [{goto: finish}]
        finish: [{return: asleep}]
  path: npc.yml
  scenario:
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: done, status: success, value: asleep}

- name: import_gives_only_flows
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: lib.yml, as: lib}]
      flows:
        start:
          - set: {variable: tone, value: soft}
          - call: lib.speak_up
          - log: "${tone}"
    lib.yml: |
      version: "2.0"
      metadata: {id: lib}
      context:
        variables:
          volume: {default: 11}
      flows:
        speak_up: [{log: "${volume} ${tone}"}, {set: {variable: tone, value: loud}}]
        nag:
          triggers: [{condition: "true"}]
          actions: [{log: never}]
  path: npc.yml
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: null soft}
  - {tick: 1, type: log, message: loud}

- name: diamond_is_not_a_cycle
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: l.yml, as: l}, {file: r.yml, as: r}]
    l.yml: |
      version: "2.0"
      metadata: {id: l}
      imports: [{file: base.yml, as: b}]
    r.yml: |
      version: "2.0"
      metadata: {id: r}
      imports: [{file: ./base.yml, as: b}]
    base.yml: |
      version: "2.0"
      metadata: {id: base}
      flows: {f: []}
  path: npc.yml
  check: {ok: true}

- name: import_cycle
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports: [{file: sub/b.yml, as: b}]
    sub/b.yml: |
      version: "2.0"
      metadata: {id: b}
      imports: [{file: ../npc.yml, as: a}]
  path: npc.yml
  check: {error: {}}

- name: missing_import
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports:
        - {file: gone.yml, as: g}
  check: {error: {line: 4, mentions: [gone.yml]}}

- name: syntax_only_follows_no_import
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports:
        - {file: gone.yml, as: g}
  check: {ok: true, syntax_only: true}

- name: repeated_alias
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports:
        - {file: a.yml, as: kit}
        - {file: b.yml, as: kit}
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows: {}
    b.yml: |
      version: "2.0"
      metadata: {id: b}
      flows: {}
  path: npc.yml
  check: {error: {mentions: [kit]}}

- name: missing_schema_is_a_warning
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      imports:
        - {schema: harbor-api.yaml, types: [Berth]}
  check: {warning: {mentions: [harbor-api.yaml]}}
