# Storybook diagnostics

- name: duplicate_declaration
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {}

      character Ida {}
  check: {error: {line: 3, mentions: [Ida]}}

- name: unknown_species
  source: docs/storybook.md
  files:
    a.sb: |
      // cast
      character Ida: Selkie {}
  check: {error: {line: 2, mentions: [Selkie]}}

- name: unknown_schedule
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          uses schedule: Tides
      }
  check: {error: {line: 2, mentions: [Tides]}}

- name: template_cycle
  source: docs/storybook.md
  files:
    a.sb: |
      template Hen { include Egg }
      template Egg { include Hen }
  check: {error: {}}

- name: reserved_field_name
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          not: 1
      }
  check: {error: {line: 2}, syntax_only: true}

- name: duplicate_field
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay {
          berths: 1
          berths: 2
      }
  check: {error: {line: 3, mentions: [berths]}}

- name: duplicate_prose_tag
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          ---past
          One.
          ---
          ---past
          Two.
          ---
      }
  check: {error: {line: 5, mentions: [past]}}

- name: override_changes_kind
  source: docs/storybook.md
  files:
    a.sb: |
      template Hand { age: 16..60 }
      character Ida from Hand {
          age: "old"
      }
  check: {error: {line: 3, mentions: [age]}}

- name: word_outside_slot_enum
  source: docs/storybook.md
  files:
    a.sb: |
      enum Rank { hand, mate }
      template Crew { grade: Rank }
      character Ida from Crew {
          grade: admiral
      }
  check: {error: {line: 4, mentions: [admiral]}}

- name: word_outside_enum_named_like_field
  source: docs/storybook.md
  files:
    a.sb: |
      enum SeaLegs { poor, good }
      character Ida {
          sea_legs: fine
      }
  check: {error: {line: 3, mentions: [fine]}}

- name: capitalised_word_names_nothing
  source: docs/storybook.md
  files:
    a.sb: |
      location Quay {
          type: jetty
          owner: Nemo
      }
  check: {warning: {line: 3, mentions: [Nemo]}}

- name: strict_extra_field
  source: docs/storybook.md
  files:
    a.sb: |
      template Card strict { cost: 1 }
      character Gale from Card {
          shiny: true
      }
  check: {error: {line: 3, mentions: [shiny]}}

- name: strict_unfilled_slot
  source: docs/storybook.md
  files:
    a.sb: |
      template Card strict { title: string }
      character Gale from Card {}
  check: {error: {mentions: [title]}}

- name: range_in_character
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          age: 20..30
      }
  check: {error: {line: 2}}

- name: range_backwards
  source: docs/storybook.md
  files:
    a.sb: |
      template Hand {
          age: 9..3
      }
  check: {error: {line: 2}}

- name: override_of_missing_field
  source: docs/storybook.md
  files:
    a.sb: |
      template Kit { rope: 1 }
      character Ida {
          pack: Kit with { remove lamp }
      }
  check: {error: {line: 3, mentions: [lamp]}}

- name: computed_field_cycle
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { fore: aft + 1, aft: fore + 1 }
  check: {error: {}}

- name: duplicate_variant
  source: docs/storybook.md
  files:
    a.sb: |
      enum Wind {
          north,
          north
      }
  check: {error: {line: 3, mentions: [north]}}

- name: empty_composite
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          then nothing { }
      }
  check: {error: {line: 2}}

- name: decorator_with_two_children
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          invert { Row Sing }
      }
  check: {error: {line: 2}}

- name: retry_zero
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          retry(0) { Row }
      }
  check: {error: {line: 2}}

- name: zero_timeout
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          timeout(0s) { Row }
      }
  check: {error: {line: 2}}

- name: fractional_duration
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          cooldown(2.5s) { Row }
      }
  check: {error: {line: 2}, syntax_only: true}

- name: unknown_include
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B {
          include Lost
      }
  check: {error: {line: 2, mentions: [Lost]}}

- name: guarded_include_cycle
  source: docs/storybook.md
  files:
    a.sb: |
      behavior Ping { if(x) { include Pong } }
      behavior Pong { include Ping }
  check: {error: {}}

- name: link_to_no_behavior
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          uses behaviors: [{ tree: Lost }]
      }
  check: {warning: {line: 2, mentions: [Lost]}}

- name: unknown_priority
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { Row }
      character Ida {
          uses behaviors: [{ tree: B, priority: urgent }]
      }
  check: {error: {line: 3, mentions: [urgent]}}

- name: known_kinds_clash
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { nets: 2, uses life_arc: A }
      life_arc A {
          state s { on nets == "two" -> s }
      }
  check: {error: {line: 3}}

- name: unknown_transition_target
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc A {
          state s { on x -> limbo }
      }
  check: {error: {line: 2, mentions: [limbo]}}

- name: unknown_on_enter_target
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc A {
          state s { on enter { Nemo.x: 1 } }
      }
  check: {error: {line: 2, mentions: [Nemo]}}

- name: unreachable_state
  source: docs/storybook.md
  files:
    a.sb: |
      life_arc A {
          state s {}
          state island { on x -> s }
      }
  check: {warning: {line: 3, mentions: [island]}}

- name: hour_out_of_range
  source: docs/storybook.md
  files:
    a.sb: |
      schedule S {
          block a { 08:00 - 26:00 }
      }
  check: {error: {line: 2}, syntax_only: true}

- name: midnight_as_a_start
  source: docs/storybook.md
  files:
    a.sb: |
      schedule S {
          block a { 24:00 - 06:00 }
      }
  check: {error: {line: 2}}

- name: same_block_name_and_constraints
  source: docs/storybook.md
  files:
    a.sb: |
      schedule S {
          block mend { 08:00 - 09:00 }
          block mend { 10:00 - 11:00 }
      }
  check: {error: {line: 3, mentions: [mend]}}

- name: unknown_constraint_value
  source: docs/storybook.md
  files:
    a.sb: |
      schedule S {
          block a { 08:00 - 09:00 on day fryday }
      }
  check: {error: {line: 2, mentions: [fryday]}}

- name: extends_cycle
  source: docs/storybook.md
  files:
    a.sb: |
      schedule Ebb extends Flow {}
      schedule Flow extends Ebb {}
  check: {error: {}}

- name: action_is_no_behavior
  source: docs/storybook.md
  files:
    a.sb: |
      schedule S {
          block a { 08:00 - 09:00, action: deck::scrub }
      }
  check: {warning: {line: 2, mentions: [scrub]}}
