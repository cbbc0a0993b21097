- name: documentation_forms
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      /***
        Title: Village
        Platform: PC
        Software-Environment: Test
      */
      include "symbols.xabsl"; include "main.xabsl";
      /** The only agent */
      agent npc("NPC", main);
    symbols.xabsl: |
      /** Senses */
      namespace symbols("Senses") {
        /** Distance */ float input dist [0..50] "m";
        input heading [-pi .. pi, roughly] "rad"; // float is the default
        output speed "m/s";
        float input clamp "m" ( /** What to limit */ value [-1..1] "m"; );
        /* a plain comment */ const limit = -3 "m";
      }
    main.xabsl: |
      /** Root */
      option main {
        /** How far */ float @far [0..9] "m";
        initial state s {
          decision { /** close */ if (dist < @far) stay; /** far */ else if (heading > limit) stay; else stay; }
          action { speed = clamp(value = dist); }
        }
      }
  path: agents.xabsl
  check: {ok: true}

- name: names_are_global_and_order_does_not_matter
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "Options/main.xabsl"; include "Options/Sub/nap.xabsl"; include "Symbols/late.xabsl";
      agent npc("NPC", main);
    Options/main.xabsl: |
      option main { initial state s { action { nap(); face = calm; } } }
    Options/Sub/nap.xabsl: |
      option nap { initial state s { action {} } }
    Symbols/late.xabsl: |
      include "kinds.xabsl";
      namespace late("Late") { enum mood output face; }
    Symbols/kinds.xabsl: |
      namespace kinds("Kinds") { enum mood { calm }; }
  path: agents.xabsl
  check: {ok: true}

- name: name_need_not_match_the_file
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "one.xabsl"; include "two.xabsl";
      agent npc("NPC", main);
    one.xabsl: |
      option main { initial state s { action {} } }
    two.xabsl: |
      namespace senses("Senses") { bool input seen; }
  path: agents.xabsl
  check: {ok: true}

- name: crlf_tabs_and_non_ascii_comments
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: "include \"main.xabsl\";\r\nagent npc(\"NPC\", main);\r\n"
    main.xabsl: "// gr\u00f6\u00dfer als 90\u00b0\r\noption main\r\n{\r\n\tinitial state s\r\n\t{\r\n\t\taction {}\r\n\t}\r\n}"
  path: agents.xabsl
  check: {ok: true}

- name: trailing_comma_and_empty_parentheses
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float input gap(float a; float b;);
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior look { float angle; }
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            look(angle = gap(a = dist(), b = 1,),);
          }
        }
      }
  path: agents.xabsl
  check: {ok: true}

- name: each_kind_has_its_own_names
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl"; include "wave.xabsl";
      agent main("Main", main);
    symbols.xabsl: |
      namespace symbols("Symbols") { float output speed; float input state.age; }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior wave {}
      }
    main.xabsl: |
      option main { initial state main { action { wave option(); wave behavior(); speed = state.age; } } }
    wave.xabsl: |
      option wave { initial state speed { action {} } }
  path: agents.xabsl
  check: {ok: true}

- name: include_cycle_is_harmless
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      include "agents.xabsl";
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {ok: true}

- name: file_reached_by_two_paths_loads_once
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "Options/main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") { bool output lamp; }
    Options/main.xabsl: |
      include "../symbols.xabsl";
      option main { initial state s { action { lamp = true; } } }
  path: agents.xabsl
  check: {ok: true}

- name: lenient_forms_are_accepted
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "symbols.xabsl"
      include "actions.xabsl"
      include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enumeration mood { calm, wary };
        float dist; bool seen; enum mood order; enum mood output face;
      }
    actions.xabsl: |
      namespace actions("Actions") { behavior wave; behavior look { float angle; }; }
    main.xabsl: |
      option main {
        initial state s {
          decision { if ((seen ? order : face) == calm) stay; else stay; }
          action { wave; look(angle = dist); }
        }
      }
  path: agents.xabsl
  check: {ok: true}

- name: comments_go_anywhere
  source: docs/xabsl.md
  files:
    agents.xabsl: "\ufeffinclude \"main.xabsl\";\nagent npc(\"NPC\", main);\n"
    main.xabsl: "/******** banner ********/\noption main {\n  /** on a state */ initial state s { /**/ decision { /** on a leaf */ stay; } }\n} // no newline after this"
  path: agents.xabsl
  check: {ok: true}

- name: windows_include_paths
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "options\Main.xabsl";
      agent npc("NPC", main);
    Options/main.xabsl: |
      option main { initial state s { action {} } }
  path: agents.xabsl
  check: {ok: true}

- name: folder_loads_only_what_its_agents_file_reaches
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state s { action {} } }
    old/main.xabsl: |
      option main { initial state s { action { gone(); } } }
  check: {ok: true}

- name: syntax_only_resolves_nothing
  source: docs/xabsl.md
  files:
    main.xabsl: |
      include "absent.xabsl";
      option main { initial state s { action { gone(v = nothing); } } }
  path: main.xabsl
  check: {ok: true, syntax_only: true}

- name: missing_leading_else_is_a_warning
  source: docs/xabsl.md; as the reference compiler judges it
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input hurt;
      }
    main.xabsl: |
      option main {
        common decision { if (hurt) goto s; }
        initial state s {
          decision { stay; }
          action {}
        }
      }
  path: agents.xabsl
  check: {warning: {line: 4, mentions: [else]}}
