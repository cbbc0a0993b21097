- name: unknown_state
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state s {
          decision { goto nowhere; }
          action {}
        }
      }
  path: agents.xabsl
  check: {error: {line: 3, mentions: [nowhere]}}

- name: unknown_symbol
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            speed = 1;
            speed = velocity;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 5, mentions: [velocity]}}

- name: unknown_option
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state s {
          action {
            dance();
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [dance]}}

- name: unknown_parameter
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    actions.xabsl: |
      namespace actions("Actions") {
        behavior look { float angle; }
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            look(tilt = 1);
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [tilt]}}

- name: unknown_option_parameter
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            speed = @pace;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [pace]}}

- name: element_of_another_enum
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum hand { left, right }; enum hand input grip; bool output lamp;
        enum mood output face;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = grip == left;
            face = left;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 5, mentions: [left]}}

- name: unknown_enumeration
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum colour input tint;
      }
    main.xabsl: |
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 2, mentions: [colour]}}

- name: unknown_root_option
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", boss);
    main.xabsl: |
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 2, mentions: [boss]}}

- name: missing_include
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "main.xabsl";
      include "absent.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 2, mentions: [absent.xabsl]}}

- name: no_initial_state
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        state s { action {} }
      }
  path: agents.xabsl
  check: {error: {line: 1, mentions: [initial]}}

- name: two_initial_states
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state first { action {} }
        initial state second { action {} }
      }
  path: agents.xabsl
  check: {error: {line: 3, mentions: [second]}}

- name: duplicate_state
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state idle { action {} }
        state idle { action {} }
      }
  path: agents.xabsl
  check: {error: {line: 3, mentions: [idle]}}

- name: duplicate_symbol
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist;
        float input dist;
      }
    main.xabsl: |
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 3, mentions: [dist]}}

- name: duplicate_option
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl"; include "copy.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state s { action {} } }
    copy.xabsl: |
      // a second one
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 2, mentions: [main]}}

- name: parameter_set_twice
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    actions.xabsl: |
      namespace actions("Actions") {
        behavior look { float angle; }
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            look(angle = 1, angle = 2);
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [angle]}}

- name: input_cannot_be_assigned
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            dist = 1;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [dist]}}

- name: decimal_is_not_a_condition
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist;
      }
    main.xabsl: |
      option main {
        initial state s {
          decision { if (dist) stay; else stay; }
          action {}
        }
      }
  path: agents.xabsl
  check: {error: {line: 3}}

- name: boolean_is_not_a_decimal
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; float output speed;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            speed = seen;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4}}

- name: booleans_cannot_be_compared
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; bool input hurt; bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = seen == hurt;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4}}

- name: enums_of_two_kinds_cannot_be_compared
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum hand { left, right }; enum mood input order;
        enum hand input grip; bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = order == grip;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4}}

- name: element_cannot_lead_a_comparison
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum mood input order; bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = calm == order;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [calm]}}

- name: argument_of_the_wrong_enum
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum hand { left, right }; enum mood input order;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior walk { float x; bool fast; enum hand lead; }
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            walk(lead = order);
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4}}

- name: comparisons_do_not_chain
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            lamp = 1 < dist < 5;
          }
        }
      }
  path: agents.xabsl
  check: {error: {line: 4}}

- name: if_needs_else
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen;
      }
    main.xabsl: |
      option main {
        initial state s {
          decision { if (seen) stay; }
          action {}
        }
      }
  path: agents.xabsl
  check: {error: {line: 3}}

- name: common_decision_has_no_final_else
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen;
      }
    main.xabsl: |
      option main {
        common decision { if (seen) goto s; else goto s; }
        initial state s { action {} }
      }
  path: agents.xabsl
  check: {error: {line: 2}}

- name: leading_else_needs_a_common_decision
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state s {
          decision { else stay; }
          action {}
        }
      }
  path: agents.xabsl
  check: {error: {line: 3, mentions: [else]}}

- name: option_or_behavior_is_ambiguous
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "actions.xabsl"; include "main.xabsl"; include "wave.xabsl";
      agent npc("NPC", main);
    actions.xabsl: |
      namespace actions("Actions") {
        behavior wave {}
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            wave();
          }
        }
      }
    wave.xabsl: |
      option wave { initial state s { action {} } }
  path: agents.xabsl
  check: {error: {line: 4, mentions: [wave]}}

- name: cycle_in_the_option_graph
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl"; include "ping.xabsl"; include "pong.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state s { action { ping(); } } }
    ping.xabsl: |
      option ping { initial state s { action { pong(); } } }
    pong.xabsl: |
      option pong { initial state s { action {} } state never { action { ping(); } } }
  path: agents.xabsl
  check: {error: {mentions: [ping, pong]}}

- name: unclosed_comment
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        /* never closed
        initial state s { action {} }
      }
  path: agents.xabsl
  check: {error: {line: 2}}
