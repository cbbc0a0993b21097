- name: state_without_decision_stays
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed;
      }
    main.xabsl: |
      option main { initial state s { action { speed = 3; } } }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}], watch: [speed]}
  run:
    - {tick: 1, type: active, states: [main/s]}
    - {tick: 1, type: watch, values: {speed: 3}}
    - {tick: 2, type: active, states: [main/s]}
    - {tick: 2, type: watch, values: {speed: 3}}

- name: transition_runs_the_new_states_actions_in_the_same_tick
  source: docs/xabsl.md; traced on the reference engine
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
        initial state idle { decision { if (seen) goto chase; else stay; } action { speed = 1; } }
        state chase { decision { if (!seen) goto idle; else stay; } action { speed = 9; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 4
    agents: [{spawn: npc, set: {seen: false}}]
    timeline: [{tick: 2, set: {seen: true}}, {tick: 4, set: {seen: false}}]
    watch: [speed]
  run:
    - {tick: 1, type: active, states: [main/idle]}
    - {tick: 1, type: watch, values: {speed: 1}}
    - {tick: 2, type: active, states: [main/chase]}
    - {tick: 2, type: watch, values: {speed: 9}}
    - {tick: 3, type: active, states: [main/chase]}
    - {tick: 3, type: watch, values: {speed: 9}}
    - {tick: 4, type: active, states: [main/idle]}
    - {tick: 4, type: watch, values: {speed: 1}}

- name: one_transition_per_tick
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state a { decision { goto b; } action {} }
        state b { decision { goto c; } action {} }
        state c { decision { goto a; } action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/b]}
    - {tick: 2, type: active, states: [main/c]}
    - {tick: 3, type: active, states: [main/a]}
    - {tick: 4, type: active, states: [main/b]}

- name: initial_state_can_be_left_before_its_actions_run
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; float output speed; bool output lamp;
      }
    main.xabsl: |
      option main {
        state fight { action { speed = 2; } }
        initial state boot { decision { if (seen) goto fight; else stay; } action { lamp = true; } }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc, set: {seen: true}}], watch: [speed, lamp]}
  run:
    - {tick: 1, type: active, states: [main/fight]}
    - {tick: 1, type: watch, values: {speed: 2, lamp: false}}

- name: nested_decision_tree
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist; float input hp; bool input seen;
      }
    main.xabsl: |
      option main {
        initial state pick {
          decision {
            if (seen) { if (hp < 30) goto flee; else if (dist < 2) goto hit; else { goto chase; } }
            else stay;
          }
          action {}
        }
        state flee { decision { goto pick; } action {} }
        state hit { decision { goto pick; } action {} }
        state chase { decision { goto pick; } action {} }
      }
  path: agents.xabsl
  scenario:
    ticks: 6
    agents: [{spawn: npc, set: {seen: false, hp: 80, dist: 5}}]
    timeline: [{tick: 2, set: {seen: true}}, {tick: 4, set: {dist: 1}}, {tick: 6, set: {hp: 10}}]
  run:
    - {tick: 1, type: active, states: [main/pick]}
    - {tick: 2, type: active, states: [main/chase]}
    - {tick: 3, type: active, states: [main/pick]}
    - {tick: 4, type: active, states: [main/hit]}
    - {tick: 5, type: active, states: [main/pick]}
    - {tick: 6, type: active, states: [main/flee]}

- name: times_are_milliseconds
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1; float output q2;
      }
    main.xabsl: |
      option main { initial state s { action { q1 = state_time; q2 = option_time; } } }
  path: agents.xabsl
  scenario: {ticks: 3, dt: 0.25, agents: [{spawn: npc}], watch: [q1, q2]}
  run:
    - {tick: 1, type: watch, values: {q1: 0, q2: 0}}
    - {tick: 2, type: watch, values: {q1: 250, q2: 250}}
    - {tick: 3, type: watch, values: {q1: 500, q2: 500}}

- name: times_are_whole_numbers
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1; bool output lamp;
      }
    main.xabsl: |
      option main { initial state s { action { q1 = state_time; lamp = state_time == 300; } } }
  path: agents.xabsl
  scenario: {ticks: 5, agents: [{spawn: npc}], watch: [q1, lamp]}
  run:
    - {tick: 1, type: watch, values: {q1: 0, lamp: false}}
    - {tick: 2, type: watch, values: {q1: 100, lamp: false}}
    - {tick: 3, type: watch, values: {q1: 200, lamp: false}}
    - {tick: 4, type: watch, values: {q1: 300, lamp: true}}
    - {tick: 5, type: watch, values: {q1: 400, lamp: false}}

- name: state_time_restarts_on_a_transition_and_option_time_does_not
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1; float output q2;
      }
    main.xabsl: |
      option main {
        initial state a { decision { if (state_time >= 200) goto b; else stay; } action { q1 = state_time; q2 = option_time; } }
        state b { decision { if (state_time > 100) goto a; else stay; } action { q1 = state_time; q2 = option_time; } }
      }
  path: agents.xabsl
  scenario: {ticks: 6, agents: [{spawn: npc}], watch: [q1, q2]}
  run:
    - {tick: 1, type: active, states: [main/a]}
    - {tick: 1, type: watch, values: {q1: 0, q2: 0}}
    - {tick: 2, type: active, states: [main/a]}
    - {tick: 2, type: watch, values: {q1: 100, q2: 100}}
    - {tick: 3, type: active, states: [main/b]}
    - {tick: 3, type: watch, values: {q1: 0, q2: 200}}
    - {tick: 4, type: active, states: [main/b]}
    - {tick: 4, type: watch, values: {q1: 100, q2: 300}}
    - {tick: 5, type: active, states: [main/a]}
    - {tick: 5, type: watch, values: {q1: 0, q2: 400}}
    - {tick: 6, type: active, states: [main/a]}
    - {tick: 6, type: watch, values: {q1: 100, q2: 500}}

- name: goto_the_current_state_keeps_state_time
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1;
      }
    main.xabsl: |
      option main { initial state a { decision { goto a; } action { q1 = state_time; } } }
  path: agents.xabsl
  scenario: {ticks: 3, agents: [{spawn: npc}], watch: [q1]}
  run:
    - {tick: 1, type: watch, values: {q1: 0}}
    - {tick: 2, type: watch, values: {q1: 100}}
    - {tick: 3, type: watch, values: {q1: 200}}

- name: common_decision_wins_over_the_states_own
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; bool input hurt;
      }
    main.xabsl: |
      option main {
        common decision { if (hurt) goto heal; else if (seen) goto fight; }
        initial state idle { decision { else goto roam; } action {} }
        state roam { action {} }
        state fight { decision { else goto idle; } action {} }
        state heal { decision { else goto idle; } action {} }
      }
  path: agents.xabsl
  scenario:
    ticks: 6
    agents: [{spawn: npc, set: {hurt: true, seen: true}}]
    timeline: [{tick: 3, set: {hurt: false}}, {tick: 5, set: {seen: false}}]
  run:
    - {tick: 1, type: active, states: [main/heal]}
    - {tick: 2, type: active, states: [main/heal]}
    - {tick: 3, type: active, states: [main/fight]}
    - {tick: 4, type: active, states: [main/fight]}
    - {tick: 5, type: active, states: [main/idle]}
    - {tick: 6, type: active, states: [main/roam]}

- name: common_decision_reads_the_active_states_time
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; float output q1;
      }
    main.xabsl: |
      option main {
        common decision { if (state_time >= 200) goto a; }
        initial state a { decision { else if (seen) goto b; else stay; } action { q1 = state_time; } }
        state b { action { q1 = state_time; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 7
    agents: [{spawn: npc, set: {seen: true}}]
    timeline: [{tick: 4, set: {seen: false}}, {tick: 6, set: {seen: true}}]
    watch: [q1]
  run:
    - {tick: 1, type: active, states: [main/b]}
    - {tick: 1, type: watch, values: {q1: 0}}
    - {tick: 2, type: active, states: [main/b]}
    - {tick: 2, type: watch, values: {q1: 100}}
    - {tick: 3, type: active, states: [main/a]}
    - {tick: 3, type: watch, values: {q1: 0}}
    - {tick: 4, type: active, states: [main/a]}
    - {tick: 4, type: watch, values: {q1: 100}}
    - {tick: 5, type: active, states: [main/a]}
    - {tick: 5, type: watch, values: {q1: 200}}
    - {tick: 6, type: active, states: [main/a]}
    - {tick: 6, type: watch, values: {q1: 300}}
    - {tick: 7, type: active, states: [main/a]}
    - {tick: 7, type: watch, values: {q1: 400}}

- name: stay_in_a_common_decision_skips_the_states_own
  source: docs/xabsl.md; traced on the reference engine on an equivalent text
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
        common decision { if (hurt) stay; }
        initial state a { decision { else goto b; } action {} }
        state b { decision { else goto a; } action {} }
      }
  path: agents.xabsl
  scenario:
    ticks: 4
    agents: [{spawn: npc, set: {hurt: false}}]
    timeline: [{tick: 2, set: {hurt: true}}, {tick: 4, set: {hurt: false}}]
  run:
    - {tick: 1, type: active, states: [main/b]}
    - {tick: 2, type: active, states: [main/b]}
    - {tick: 3, type: active, states: [main/b]}
    - {tick: 4, type: active, states: [main/a]}

- name: common_action_runs_after_the_transition_and_before_the_states_actions
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed; float output q1;
      }
    main.xabsl: |
      option main {
        common action { speed = 2; q1 = state_time; }
        initial state a { decision { if (state_time > 100) goto b; else stay; } action { speed = speed * 10; } }
        state b { action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 3, agents: [{spawn: npc}], watch: [speed, q1]}
  run:
    - {tick: 1, type: watch, values: {speed: 20, q1: 0}}
    - {tick: 2, type: watch, values: {speed: 20, q1: 100}}
    - {tick: 3, type: watch, values: {speed: 2, q1: 0}}

- name: lone_agent_enters_a_capacity_state
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state wait { decision { goto carry; } action {} }
        state carry capacity 1 { decision { if (conflict) goto wait; else stay; } action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/carry]}
    - {tick: 2, type: active, states: [main/carry]}

- name: lone_agent_enters_a_synchronized_state_a_tick_late
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state wait { decision { goto solo; } action {} }
        state solo synchronized { decision { goto duet; } action {} }
        state duet synchronized 2 { action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 5, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/wait]}
    - {tick: 2, type: active, states: [main/solo]}
    - {tick: 3, type: active, states: [main/solo]}
    - {tick: 4, type: active, states: [main/solo]}
    - {tick: 5, type: active, states: [main/solo]}
