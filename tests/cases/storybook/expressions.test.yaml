# Storybook expressions

- name: and_binds_tighter_than_or
  source: docs/storybook.md
  eval: {lang: storybook, text: a or b and c, vars: {a: true, b: false, c: false}, value: true}

- name: not_binds_tighter_than_comparison
  source: docs/storybook.md
  eval: {lang: storybook, text: not hp < 5, vars: {hp: 9}, error: true}

- name: arithmetic_precedence
  source: docs/storybook.md
  eval: {lang: storybook, text: "2 + 3 * 4 - -(1 - 6) % 3", value: 12}

- name: division_is_float
  source: docs/storybook.md
  eval: {lang: storybook, text: "7 / 2", value: 3.5}

- name: division_by_zero
  source: docs/storybook.md
  eval: {lang: storybook, text: "4 / n", vars: {n: 0}, error: true}

- name: int_overflow
  source: docs/storybook.md
  eval: {lang: storybook, text: "9223372036854775807 + n", vars: {n: 1}, error: true}

- name: int_and_float_compare_by_value
  source: docs/storybook.md
  eval: {lang: storybook, text: hp < top * 0.5 and top == 10.0 and ratio == 1, vars: {hp: 4, top: 10, ratio: 1.0}, value: true}

- name: number_against_text
  source: docs/storybook.md
  eval: {lang: storybook, text: n == "7", vars: {n: 7}, error: true}

- name: text_has_no_order
  source: docs/storybook.md
  eval: {lang: storybook, text: a < "m", vars: {a: k}, error: true}

- name: comparisons_do_not_chain
  source: docs/storybook.md
  eval: {lang: storybook, text: "1 < 2 == true", error: true}

- name: logic_needs_bools
  source: docs/storybook.md
  eval: {lang: storybook, text: n and true, vars: {n: 1}, error: true}

- name: short_circuit
  source: docs/storybook.md
  eval: {lang: storybook, text: (n != 0 and 8 / n > 1) or n == 0 or 1 / n > 0, vars: {n: 0}, value: true}

- name: is_reads_a_word_as_its_spelling
  source: docs/storybook.md
  eval: {lang: storybook, text: tide is high and tide is not low and tide == "high", vars: {tide: high}, value: true}

- name: is_reads_a_text_variable
  source: docs/storybook.md
  eval: {lang: storybook, text: tide is wanted, vars: {tide: low, wanted: low}, value: true}

- name: is_ignores_a_variable_that_is_not_text
  source: docs/storybook.md
  eval: {lang: storybook, text: mood is tired, vars: {mood: tired, tired: false}, value: true}

- name: number_against_unset_word
  source: docs/storybook.md
  eval: {lang: storybook, text: '[n == quota, n != quota, n is cap]', vars: {n: 3, cap: 3}, value: [false, true, true]}

- name: unset_in_conditions
  source: docs/storybook.md
  eval: {lang: storybook, text: '[not ghost, ghost < 1, ghost >= 1, ghost is idle, ghost.x + 1 > 0, gone or false]', vars: {gone: null}, value: [true, false,
      false, false, false, false]}

- name: quantifiers_over_nothing
  source: docs/storybook.md
  eval: {lang: storybook, text: '[forall x in xs: false, exists x in xs: true, forall x in ghost: false]', vars: {xs: []}, value: [true, false, true]}

- name: quantifier_body_extends_right
  source: docs/storybook.md
  eval: {lang: storybook, text: 'exists n in nets: n.dry and n.holes == 0', vars: {nets: [{dry: true, holes: 2}, {dry: false, holes: 0}], n: {holes: 0}},
    value: false}

- name: nested_quantifiers_shadow
  source: docs/storybook.md
  eval: {lang: storybook, text: '(forall b in boats: exists x in b.crew: x > 30) and x == 1', vars: {boats: [{crew: [20, 41]}, {crew: [35]}], x: 1}, value: true}

- name: quantifier_needs_a_list
  source: docs/storybook.md
  eval: {lang: storybook, text: 'exists x in n: true', vars: {n: 3}, error: true}

- name: durations_are_seconds
  source: docs/storybook.md
  eval: {lang: storybook, text: '[1h30m15s, 2d, 250ms, 90m == 1h30m, idle > 1m]', vars: {idle: 61}, value: [5415, 172800, 0.25, true, true]}

- name: times_are_ordered
  source: docs/storybook.md
  eval: {lang: storybook, text: '[06:05, 06:05 < 06:05:01, due >= 21:00]', vars: {due: "21:30"}, value: ["06:05:00", true, true]}

- name: string_escapes
  source: docs/storybook.md
  eval: {lang: storybook, text: '"a\t\"b\"\\"', value: "a\t\"b\"\\"}

- name: host_functions
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { if(gap(2, x) == 5 and sea.depth(at: x) > 13) { Dive(m: gap(x, 10)) } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B, set: {x: 7}}]
    functions: {gap: 'args[1] - args[0]', sea.depth: at * 2}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Dive, first: true, args: {m: 3}}
    - {tick: 1, type: done, status: success}

- name: unknown_function_fails_at_run_time
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { choose { if(oracle(1)) { Sail } Stay } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B}]
  types: [cancel]
  run:
    - {tick: 1, type: error}
    - {tick: 1, type: call, name: Stay, first: true}
    - {tick: 1, type: done, status: success}

- name: agent_shadows_world_shadows_clock
  source: docs/storybook.md
  files:
    a.sb: |
      behavior B { Note(a: wind, b: season, c: hour, d: minute, e: day, f: time) }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B, set: {wind: 1}}]
    world: {wind: 9, season: dry}
    clock: {time: "07:45", day: friday, season: fall}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Note, first: true, args: {a: 1, b: dry, c: 7, d: 45, e: friday, f: "07:45:00"}}
    - {tick: 1, type: done, status: success}

- name: declared_variant_beats_variable
  source: docs/storybook.md
  files:
    a.sb: |
      enum Watch { day, night }
      behavior B { if(shift is day) { Log(w: day) } }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: B, set: {shift: day}}]
    clock: {time: "09:00", day: monday}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Log, first: true, args: {w: day}}
    - {tick: 1, type: done, status: success}
