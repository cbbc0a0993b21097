# Storybook modules and name lookup

- name: three_kinds_of_use
  source: docs/storybook.md
  files:
    kinds/sea.sb: |
      species Seal { a: 1 }
      template Fast { b: 2 }
      template Shy { c: 3 }
    kinds/extra.sb: |
      template Old { d: 4 }
    decoys.sb: |
      species Seal { a: 0 }
      template Fast { b: 0 }
      template Old { d: 0 }
    cast/pip.sb: |
      use kinds::sea::Seal;
      use kinds::sea::{Fast, Shy};
      use kinds::extra::*;
      character Pip: Seal from Fast, Shy, Old {}
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Pip}]
    watch: [a, b, c, d]
  run:
    - {tick: 1, type: watch, values: {a: 1, b: 2, c: 3, d: 4}}

- name: same_file_then_whole_project
  source: docs/storybook.md
  files:
    main.sb: |
      use lib::Near;
      behavior B { include Near include Far }
      behavior Near { Here }
    lib.sb: |
      behavior Near { There }
      behavior Far { Yonder }
    cast.sb: |
      character Far {}
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Here, first: true}
    - {tick: 1, type: call, name: Yonder, first: true}
    - {tick: 1, type: done, status: success}

- name: qualified_paths
  source: docs/storybook.md
  files:
    main.sb: |
      use trees::sea::Row;
      behavior B { include trees::sea::deck::Go include hold::Go include Row }
    trees/sea/deck.sb: |
      behavior Go { Scrub }
      behavior Row { Pull }
    trees/sea/hold.sb: |
      behavior Go { Stack }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Scrub, first: true}
    - {tick: 1, type: call, name: Stack, first: true}
    - {tick: 1, type: call, name: Pull, first: true}
    - {tick: 1, type: done, status: success}

- name: ambiguous_name
  source: docs/storybook.md
  files:
    a.sb: |
      behavior Go { A }
    b.sb: |
      behavior Go { A }
    c.sb: |
      behavior B {
          include Go
      }
  check: {error: {line: 2, mentions: [Go]}}

- name: use_of_missing_module
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      use charts::north::Reef;
  check: {error: {line: 2, mentions: [north]}}

- name: use_of_missing_item
  source: docs/storybook.md
  files:
    kinds.sb: |
      species Seal {}
    main.sb: |
      use kinds::{Seal, Walrus};
  check: {error: {line: 1, mentions: [Walrus]}}

- name: import_cycle
  source: docs/storybook.md
  files:
    a.sb: |
      use b::Two;
      species One {}
    b.sb: |
      use a::One;
      species Two {}
  check: {error: {}}

- name: syntax_only_resolves_nothing
  source: docs/storybook.md
  files:
    a.sb: |
      use no::such::Thing;
      character Ida: Ghost from Mist {}
      character Ida {}
      behavior B { choose { } }
  check: {ok: true, syntax_only: true}
