# Storybook fields, species and templates

- name: every_value_type
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          n: -7, f: 1e-3
          s: "tar // rope"  // a comment
          b: false
          t: 05:30
          d: 1h15m
          word: skipper
          xs: [1, "two", [3],]
          o: { x: 1  y: { z: true } }
          ---story
          Braces } and "quotes, and -- or --- inside a line are just text.
          ---
          ---motto keep it short ---
      }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida}]
    watch: [n, f, s, b, t, d, word, xs, o]
  run:
    - {tick: 1, type: watch, values: {n: -7, f: 0.001, s: tar // rope, b: false, t: "05:30:00", d: 4500, word: skipper, xs: [1, two, [3]], o: {x: 1, y: {
            z: true}}}}

- name: keywords_as_field_names
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay {}
      institution Port { location: Quay, type: harbor, on_shift: true, state: 1, schedule: 2, uses: 3, from: 4, when: 5 }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Port}]
    watch: [location, type, on_shift, state, schedule, uses, when, from]
  run:
    - {tick: 1, type: watch, values: {location: Quay, type: harbor, on_shift: true, state: 1, schedule: 2, uses: 3, when: 5, from: 4}}

- name: species_then_templates_then_own
  source: docs/storybook.md
  files:
    a.sb: |
      species Otter { a: 1, b: 1, c: 1, d: 1 }
      template Diver { b: 2, c: 2, d: 2 }
      template Racer { c: 3, d: 3 }
      character Pip: Otter from Diver, Racer { d: 4.5 }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Pip}]
    watch: [a, b, c, d]
  run:
    - {tick: 1, type: watch, values: {a: 1, b: 2, c: 3, d: 4.5}}

- name: includes_merge_left_to_right
  source: docs/storybook.md
  files:
    a.sb: |
      species Fish { gills: true, pace: 1 }
      species Bird { wings: true, pace: 2 }
      species Odd includes Fish, Bird {}
      template Root { x: 1, y: 1 }
      template Left { include Root  y: 2, z: 2 }
      template Right { z: 3 }
      template Both include Left, Right {}
      character Pip: Odd from Both {}
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Pip}]
    watch: [gills, wings, pace, x, y, z]
  run:
    - {tick: 1, type: watch, values: {gills: true, wings: true, pace: 2, x: 1, y: 2, z: 3}}

- name: ranges_are_drawn_within_bounds
  source: docs/storybook.md
  files:
    a.sb: |
      species Gull { span: 0.5..0.75 }
      template Young { age: 1..3, legs: 2..2, nests: 0..1 }
      character Pip: Gull from Young {
          nests: 9
          fits: age >= 1 and age <= 3 and age % 1 == 0 and span >= 0.5 and span <= 0.75
      }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Pip}]
    watch: [fits, legs, nests]
  run:
    - {tick: 1, type: watch, values: {fits: true, legs: 2, nests: 9}}

- name: ranges_in_places_and_institutions
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay { boats: 3..9 }
      institution Port { hands: 0..4 }
  check: {ok: true}

- name: typed_slots
  source: docs/storybook.md
  files:
    a.sb: |
      enum Rank { hand, mate, skipper }
      template Green { grade: hand }
      template Crew { grade: Rank, ship: string, patron: string }
      character Ida from Green, Crew { ship: "Tern", alone: patron != "string" and not patron }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida}]
    watch: [grade, ship, alone]
  run:
    - {tick: 1, type: watch, values: {grade: hand, ship: Tern, alone: true}}

- name: strict_inherits_defaults
  source: docs/storybook.md
  files:
    a.sb: |
      template Card strict { title: string, cost: 2 }
      character Gale from Card { title: "Gale" }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Gale}]
    watch: [title, cost]
  run:
    - {tick: 1, type: watch, values: {title: Gale, cost: 2}}

- name: override_set_remove_append
  source: docs/storybook.md
  files:
    a.sb: |
      template Kit { rope: 10, lamp: true, food: ["cod"] }
      character Ida {
          pack: Kit with { rope: 25, remove lamp, append food: "oats", append food: "tea" }
          spare: Kit with {}
      }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida}]
    watch: [pack, spare]
  run:
    - {tick: 1, type: watch, values: {pack: {rope: 25, food: [cod, oats, tea]}, spare: {rope: 10, lamp: true, food: [cod]}}}

- name: computed_field_follows_until_written
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { hp: 50, top: 100, weak: hp < top * 0.25, safe: not weak }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Ida}]
    watch: [weak, safe]
    timeline:
      - {tick: 2, set: {hp: 20}}
      - {tick: 3, set: {weak: false}}
  run:
    - {tick: 1, type: watch, values: {weak: false, safe: true}}
    - {tick: 2, type: watch, values: {weak: true, safe: false}}
    - {tick: 3, type: watch, values: {weak: false, safe: true}}

- name: dot_reads_through_references
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay { berths: 4, keeper: Bo }
      character Bo { age: 60, old: age > 50 }
      character Ida { age: 20, home: Quay, room: home.berths + 1, elder: home.keeper.old, mine: self.age + Character.age }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida}]
    watch: [home, room, elder, mine]
  run:
    - {tick: 1, type: watch, values: {home: Quay, room: 5, elder: true, mine: 40}}
