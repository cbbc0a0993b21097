# ABML expressions.

- name: arithmetic_precedence
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${20 - 3 * 4 - 2 + 14 % 4}', value: 8}

- name: division_does_not_truncate
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${loot / party}', vars: {loot: 9, party: 2}, value: 4.5}

- name: remainder_has_left_sign
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[-11 % 4, 11 % -4, 5.5 % 2]}', value: [-3, 3, 1.5]}

- name: division_by_zero
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${6.5 / n}', vars: {n: 0}, error: true}

- name: remainder_by_zero
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${6 % 0}', error: true}

- name: integers_are_64_bit
  source: docs/abml-expressions.md
  eval: {lang: abml, text: 'n=${9007199254740992 + 1}', value: n=9007199254740993}

- name: overflow_becomes_float
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${9223372036854775807 * 2 > 9223372036854775807}', value: true}

- name: plus_joins_text
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${''lvl '' + 3 + missing + true}', value: lvl 3true}

- name: arithmetic_coercion
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[missing + 4, ''6'' * 2, true + 1, ''6'' + 2]}', value: [4, 12, 2, '62']}

- name: arithmetic_on_a_word
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${''axe'' * 2}', error: true}

- name: equality_converts_only_numbers
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[3 == 3.0, ''3'' == 3, 0 == false, null == false, missing == null]}', value: [true, false, false, false, true]}

- name: equality_is_deep
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${a == b && [1, [2]] != [1, [3]]}', vars: {a: {p: [1, 2], q: x}, b: {q: x, p: [1, 2]}}, value: true}

- name: ordering_with_null_is_false
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[foe?.hp < 5, foe?.hp >= 5, 5 > null, null <= null]}', vars: {foe: null}, value: [false, false, false, false]}

- name: ordering_of_text_and_mixed_numbers
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[''Zed'' < ''abe'', ''10'' < ''9'', ''10'' > 9, 1 < 1.4]}', value: [true, true, true, true]}

- name: false_values
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[!null, !0, !0.0, !'''', ![], !m, !''false'', ![0]]}', vars: {m: {}}, value: [true, true, true, true, true, true,
      false, false]}

- name: logic_gives_bools
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${['''' || ''rope'', 3 && 4, 0 || null]}', value: [true, true, false]}

- name: logic_short_circuits
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[false && 1 / 0 > 0, true || nobody.name, true ? 1 : 1 / 0, 2 ?? 1 / 0]}', value: [false, true, 1, 2]}

- name: ternary_nests_to_the_right
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${t > 30 ? ''hot'' : t > 15 ? ''mild'' : ''cold''}', vars: {t: 20}, value: mild}

- name: coalesce_keeps_false_values
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[z ?? 9, f ?? true, s ?? ''x'', a ?? b ?? 7]}', vars: {z: 0, f: false, s: ''}, value: [0, false, '', 7]}

- name: coalesce_is_looser_than_comparison
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${bonus ?? 0 > 10}', vars: {bonus: 4}, value: 4}

- name: coalesce_is_tighter_than_ternary
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${flag ?? true ? ''on'' : ''off''}', vars: {flag: false}, value: 'off'}

- name: in_is_looser_than_addition
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${n + 1 in [2, 3] && n in [2.0] == true}', vars: {n: 2}, value: true}

- name: in_for_each_container
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[''oak'' in woods, ''ash'' in stock, 2 in stock, ''ak'' in ''oak'', 1 in missing]}', vars: {woods: [elm, oak], stock: {
        ash: 2}}, value: [true, true, false, true, false]}

- name: names_that_start_like_keywords
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${index + nullable + true_damage + inn}', vars: {index: 1, nullable: 2, true_damage: 3, inn: 4}, value: 10}

- name: member_and_index_paths
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${camp.tents[i][''owner''].name}', vars: {camp: {tents: [{}, {owner: {name: Brin}}]}, i: 1}, value: Brin}

- name: absent_things_are_null
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[ghost, bag.rope, xs[2], xs[-1]]}', vars: {bag: {}, xs: [1, 2]}, value: [null, null, null, null]}

- name: member_of_null_fails
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${bag.rope.size}', vars: {bag: {}}, error: true}

- name: safe_navigation_skips_the_chain
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[pet?.tricks[0].name ?? ''none'', pet?[0]]}', vars: {pet: null}, value: [none, null]}

- name: length_member
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[xs.length, word.length, m.length]}', vars: {xs: [1, 2, 3], word: añil, m: {length: 12}}, value: [3, 4, 12]}

- name: nested_expression_as_key
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${trust.${guest.id} * ${k + 1}}', vars: {trust: {g-7: 0.5}, guest: {id: g-7}, k: 2}, value: 1.5}

- name: braces_and_escapes_in_strings
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${''a}b'' + "c" + ''d\''e''}', value: 'a}bcd''e'}

- name: durations_are_seconds
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[250ms, 1.5m, 2h, idle > 45s, duration(4) + 1s]}', vars: {idle: 50}, value: [0.25, 90, 7200, true, 5]}

- name: collection_functions
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[length(m), len(xs), first(xs), last(xs), first([]), keys(m), values(m), contains(xs, 8.0)]}', vars: {m: {z: 1,
        a: 2}, xs: [7, 8]}, value: [2, 2, 7, 8, null, [z, a], [1, 2], true]}

- name: text_functions
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[upper(''Elm''), lower(''ELM''), trim(''  elm ''), split(''a;;b'', '';'')]}', value: [ELM, elm, elm, [a, '', b]]}

- name: join_takes_either_order
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[join(xs, ''/''), join(''/'', xs)]}', vars: {xs: [1, null, b]}, value: [1//b, 1//b]}

- name: format_places
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${format(''{1} owes {0:F2}, says {1}'', 3.5, ''Odo'')}', value: 'Odo owes 3.50, says Odo'}

- name: rounding
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[round(2.5), round(-2.5), round(1.256, 2), floor(-1.2), ceil(-1.2), ceiling(0.1)]}', value: [3, -3, 1.26, -2, -1,
      1]}

- name: math_functions
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[min(4, 2, 9), max(4, 2.5), abs(-3), clamp(14, 0, 10), lerp(10, 20, 0.25)]}', value: [2, 4, 3, 10, 12.5]}

- name: functions_of_null
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[length(null), keys(null), abs(null), max(1, null), upper(null), is_empty(null)]}', value: [0, [], null, null, null,
      true]}

- name: random_ranges
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${random() < 1 && rand() >= 0 && random(3) < 3 && random(1, 3) in [1, 2, 3] && random(6, 6) == 6}', value: true}

- name: type_names
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[type_of(null), type_of(false), type_of(2), type_of(2.5), type_of(''''), type_of([]), type_of(m)]}', vars: {m: {}},
    value: ['null', boolean, number, number, string, array, object]}

- name: conversions
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${[to_string(4.0), to_number(''2.5''), to_bool(''no''), is_null(0), is_empty([])]}', value: ['4', 2.5, true, false,
      true]}

- name: unknown_function
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${sparkle(1)}', error: true}

- name: wrong_argument_count
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${abs(1, 2)}', error: true}

- name: incomplete_expression
  source: docs/abml-expressions.md
  eval: {lang: abml, text: '${3 * }', error: true}
