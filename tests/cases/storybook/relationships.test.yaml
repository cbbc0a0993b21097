# Storybook relationships

- name: every_participant_form
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}  character Bo {}  character Cy {}  institution Port {}  location Quay {}
      relationship Crew {
          Ida as skipper self { pride: 1 } other { trust: 0.5 }
          since: "spring"
          Bo { role: cook
               ---view
               He likes it here.
               ---
          }
          Cy other { awe: 1 }
          Port as owner { }
          Quay, bond: 1
      }
  check: {ok: true}

- name: views
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      character Bo {}
      relationship Mates {
          Ida as skipper self { bond: 0.9, calm: 1 } other { calm: 2, trust: 0.5 }
          Bo as cook { trust: 0.25 }
          bond: 0.5
      }
      behavior B { Tell(a: Mates.bond, b: Mates.Ida.bond, c: Mates.Bo.bond, d: Mates.Ida.calm, e: Mates.Ida.trust, f: Mates.Bo.role) }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Tell, first: true, args: {a: 0.5, b: 0.9, c: 0.5, d: 1, e: 0.5, f: cook}}
    - {tick: 1, type: done, status: success}

- name: self_and_other_read_views_then_variables
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { age: 30, trust: 7, uses behaviors: [{ tree: B }] }
      character Bo { age: 60 }
      character Cy { trust: 8 }
      relationship Mates {
          Ida as skipper self { bond: 0.9, calm: 1 } other { calm: 2, trust: 0.5 }
          Bo as cook { trust: 0.25 }
          bond: 0.5
      }
      behavior B { Tell(me: self.trust, you: other.trust, bare: trust) Ages(me: self.age, older: other.age > 40) }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: Ida, set: {other: Bo}}]
    timeline:
      - {tick: 2, set: {other: Cy}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Tell, first: true, args: {me: 0.5, you: 0.25, bare: 7}}
    - {tick: 1, type: call, name: Ages, first: true, args: {me: 30, older: true}}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: call, name: Tell, first: true, args: {me: 7, you: 8, bare: 7}}
    - {tick: 2, type: call, name: Ages, first: true, args: {me: 30, older: false}}
    - {tick: 2, type: done, status: success}

- name: arc_over_a_relationship
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { other: Bo, uses life_arc: Feud }
      character Bo {}
      relationship Mates {
          Ida as skipper self { bond: 0.9, calm: 1 } other { calm: 2, trust: 0.5 }
          Bo as cook { trust: 0.25 }
          bond: 0.5
      }
      life_arc Feud {
          state warm { on self.bond > 0.8 and other.bond == 0.5 -> row }
          state row { on enter { self.bond: 0.25 } on self.bond < 0.3 and other.bond == 0.5 -> cold }
          state cold { on enter { Mates.bond: 0.125 } on other.bond < 0.2 and self.bond == 0.25 -> over }
          state over {}
      }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: Ida}]
  run:
    - {tick: 1, type: state, machine: Feud, state: warm}
    - {tick: 2, type: state, machine: Feud, state: row}
    - {tick: 3, type: state, machine: Feud, state: cold}
    - {tick: 4, type: state, machine: Feud, state: over}

- name: one_participant
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      relationship Solo { Ida bond: 0.5 }
  check: {error: {line: 2}}

- name: unknown_participant
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      relationship Pair {
          Ida
          Nemo
      }
  check: {error: {line: 4, mentions: [Nemo]}}

- name: participant_twice
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      character Bo {}
      relationship Pair {
          Ida as a
          Bo
          Ida as b
      }
  check: {error: {line: 6, mentions: [Ida]}}

- name: bond_out_of_range
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}
      character Bo {}
      relationship Pair {
          Ida, Bo
          bond: 1.5
      }
  check: {error: {line: 5, mentions: [bond]}}
