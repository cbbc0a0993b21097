- name: arithmetic_precedence
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float output q1; float output q2; float output q3; float output q4;
        const limit = 10; float const offset = -2.5 "m";
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = 2 + 3 * 4;
            q2 = 20 - 5 - 3;
            q3 = 24 / 4 * 2 % 5;
            q4 = -dist * 2 - -offset + limit / 4;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {dist: 3}}], watch: [q1, q2, q3, q4]}
  run:
    - {tick: 1, type: watch, values: {q1: 14, q2: 12, q3: 2, q4: -6}}

- name: boolean_precedence
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; bool input seen; bool input hurt; bool output lamp; bool output horn;
        bool output bell;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = true || false && false;
            horn = !seen && hurt;
            bell = dist + 1 > 2 * 2 || !(dist != 3);
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {seen: false, hurt: false, dist: 3}}], watch: [lamp, horn, bell]}
  run:
    - {tick: 1, type: watch, values: {lamp: true, horn: false, bell: true}}

- name: conditional_binds_loosest
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; bool input seen; bool input hurt; float output q1; float output q2;
        float output q3; float output q4;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = seen ? 1 : 2 + 10;
            q2 = hurt || dist > 2 ? 5 : 6;
            q3 = seen ? hurt ? 1 : 2 : 3;
            q4 = 1 + (hurt ? 10 : (seen ? 20 : 30));
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {seen: true, hurt: false, dist: 3}}], watch: [q1, q2, q3, q4]}
  run:
    - {tick: 1, type: watch, values: {q1: 1, q2: 5, q3: 2, q4: 21}}

- name: conditionals_chain_to_the_right
  source: docs/xabsl.md; traced on the reference engine on an equivalent text
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float output speed;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            speed = dist < 2 ? 1 : dist < 5 ? 2 : 3;
          }
        }
      }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {dist: 1}}]
    timeline: [{tick: 2, set: {dist: 4}}, {tick: 3, set: {dist: 9}}]
    watch: [speed]
  run:
    - {tick: 1, type: watch, values: {speed: 1}}
    - {tick: 2, type: watch, values: {speed: 2}}
    - {tick: 3, type: watch, values: {speed: 3}}

- name: remainder_truncates_both_sides
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1; float output q2; float output q3; float output q4;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = 7.9 % 3;
            q2 = -7 % 3;
            q3 = 7 % -3;
            q4 = 11 % 2.9;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}], watch: [q1, q2, q3, q4]}
  run:
    - {tick: 1, type: watch, values: {q1: 1, q2: -1, q3: 1, q4: 1}}

- name: division_by_zero_divides_by_a_tiny_number
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float output q1; float output q2; float output q3; float output q4;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = 3 / dist;
            q2 = -1 / dist;
            q3 = 0 / dist;
            q4 = 7 / 2;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {dist: 0}}], watch: [q1, q2, q3, q4]}
  run:
    - {tick: 1, type: watch, values: {q1: 30000000, q2: -10000000, q3: 0, q4: 3.5}}

- name: remainder_by_zero_is_an_error_and_gives_zero
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float output q1;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = 5 + 7 % dist;
          }
        }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc, set: {dist: 0.5}}], timeline: [{tick: 2, set: {dist: 4}}], watch: [q1]}
  run:
    - {tick: 1, type: error}
    - {tick: 1, type: watch, values: {q1: 5}}
    - {tick: 2, type: watch, values: {q1: 8}}

- name: operators_short_circuit
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float output q1; bool output lamp; bool output horn;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = dist != 0 && 7 % dist > 0;
            horn = dist == 0 || 7 % dist > 0;
            q1 = dist == 0 ? -1 : 7 % dist;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {dist: 0}}], watch: [lamp, horn, q1]}
  run:
    - {tick: 1, type: watch, values: {lamp: false, horn: true, q1: -1}}

- name: equality_is_exact
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool output lamp; bool output horn; bool output bell;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = 0.1 + 0.2 == 0.3;
            horn = 0.5 + 0.25 == 0.75;
            bell = 2. == 2;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}], watch: [lamp, horn, bell]}
  run:
    - {tick: 1, type: watch, values: {lamp: false, horn: true, bell: true}}

- name: enum_comparison_and_choice
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum hand { left, right }; enum mood input order;
        enum hand input grip; bool output lamp; bool output horn; enum mood output face;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = order == angry;
            horn = order != face;
            face = grip == left ? mood.wary : order;
          }
        }
      }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {order: angry, grip: left}}]
    timeline: [{tick: 2, set: {grip: right}}]
    watch: [lamp, horn, face]
  run:
    - {tick: 1, type: watch, values: {lamp: true, horn: true, face: wary}}
    - {tick: 2, type: watch, values: {lamp: true, horn: true, face: angry}}
    - {tick: 3, type: watch, values: {lamp: true, horn: false, face: angry}}

- name: element_names_repeat_across_enums
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum door { open, locked }; enum eye { shut, open };
        enum door input door; enum eye input eyes; enum eye output lid;
        bool output lamp; bool output horn;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = door == open;
            horn = eyes == open;
            lid = open;
          }
        }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {door: open, eyes: shut}}], watch: [lamp, horn, lid]}
  run:
    - {tick: 1, type: watch, values: {lamp: true, horn: false, lid: open}}

- name: minus_after_a_keyword_subtracts
  source: docs/xabsl.md; traced on the reference engine on an equivalent text
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = state_time-50;
          }
        }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}], watch: [q1]}
  run:
    - {tick: 1, type: watch, values: {q1: -50}}
    - {tick: 2, type: watch, values: {q1: 50}}
