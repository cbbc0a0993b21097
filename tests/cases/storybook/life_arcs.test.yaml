# Storybook life arcs

- name: one_step_a_tick
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc Tide { state low { on true -> day } state day { on true -> high } state high {} }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: Tide}]
  run:
    - {tick: 1, type: state, machine: Tide, state: low}
    - {tick: 2, type: state, machine: Tide, state: day}
    - {tick: 3, type: state, machine: Tide, state: high}

- name: first_true_transition_wins
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc Hull {
          state sound { on hp < 10 -> sunk  on hp < 50 -> holed }
          state holed { on hp < 10 -> sunk }
          state sunk {}
      }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Hull, set: {hp: 90}}]
    timeline:
      - {tick: 3, set: {hp: 5}}
  run:
    - {tick: 1, type: state, machine: Hull, state: sound}
    - {tick: 3, type: state, machine: Hull, state: sunk}

- name: on_enter_runs_once_and_at_start
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { cheer: 1 }
      life_arc Mood { state glad { on enter { Character.cheer: 9, self.hat: straw, twice: cheer * 2 } } }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: Ida, arcs: [Mood]}]
    watch: [cheer, hat, twice]
    timeline:
      - {tick: 2, set: {cheer: 3}}
  run:
    - {tick: 1, type: state, machine: Mood, state: glad}
    - {tick: 1, type: watch, values: {cheer: 9, hat: straw, twice: 18}}
    - {tick: 2, type: watch, values: {cheer: 3, hat: straw, twice: 18}}

- name: self_transition_enters_again
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc Laps { state lap { on enter { n: n + 1 } on n < 3 -> lap } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Laps, set: {n: 1}}]
    watch: [n]
  run:
    - {tick: 1, type: state, machine: Laps, state: lap}
    - {tick: 1, type: watch, values: {n: 2}}
    - {tick: 2, type: state, machine: Laps, state: lap}
    - {tick: 2, type: watch, values: {n: 3}}
    - {tick: 3, type: watch, values: {n: 3}}

- name: arc_attaches_to_the_one_it_names
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { miles: 0 }
      character Bo { miles: 500 }
      life_arc Career {
          state hand { on miles > 100 -> mate }
          state mate { on enter { Ida.paid: true } }
      }
      life_arc Loose { state s { on enter { Ida.x: 1, Bo.x: 1 } } }
  scenario:
    ticks: 3
    dt: 1
    timeline:
      - {tick: 3, set: {miles: 200}}
  run:
    - {tick: 1, agent: Ida, type: state, machine: Career, state: hand}
    - {tick: 3, agent: Ida, type: state, machine: Career, state: mate}

- name: arc_order_and_no_duplicates
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc Extra { state s {} }
      life_arc Named { state s { on enter { Ida.x: 1 } } }
      life_arc Used { state s {} }
      template Hand { uses life_arcs: [Used] }
      character Ida from Hand {}
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida, arcs: [Extra, Named]}]
  run:
    - {tick: 1, type: state, machine: Used, state: s}
    - {tick: 1, type: state, machine: Named, state: s}
    - {tick: 1, type: state, machine: Extra, state: s}

- name: write_to_another_entity_is_seen_at_once
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay { lit: false }
      character Ida { uses life_arc: Lamp }
      character Bo { uses behaviors: [{ tree: Dock, when: Quay.lit and hailed }] }
      behavior Dock { Moor }
      life_arc Lamp { state off { on dusk -> lit } state lit { on enter { Quay.lit: true, Bo.hailed: true } } }
  scenario:
    ticks: 2
    dt: 1
    world: {dusk: true}
  types: [cancel]
  run:
    - {tick: 1, agent: Ida, type: state, machine: Lamp, state: 'off'}
    - {tick: 2, agent: Ida, type: state, machine: Lamp, state: lit}
    - {tick: 2, agent: Bo, type: call, name: Moor, first: true}
    - {tick: 2, agent: Bo, type: done, status: success}

- name: template_as_target_means_the_agent
  source: docs/storybook.md
  files:
    a.sb: |
      template Hand { aim: "none" }
      character Ida from Hand {}
      life_arc Job { state s { on enter { Hand.aim: nearest, Hand.grade: green } } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida, arcs: [Job], set: {nearest: buoy}}]
    watch: [aim, grade]
  run:
    - {tick: 1, type: state, machine: Job, state: s}
    - {tick: 1, type: watch, values: {aim: buoy, grade: green}}

- name: failing_transition_is_skipped
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc A { state s { on n == "five" -> t  on n > 1 -> u } state t {} state u {} }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: A, set: {n: 5}}]
  run:
    - {tick: 1, type: state, machine: A, state: s}
    - {tick: 2, type: error}
    - {tick: 2, type: state, machine: A, state: u}
