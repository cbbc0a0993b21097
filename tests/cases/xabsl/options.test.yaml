- name: options_run_depth_first_in_written_order
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl"; include "legs.xabsl"; include "feet.xabsl"; include "head.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state s { action { legs(); head(); } } }
    legs.xabsl: |
      option legs { initial state s { action { feet(); } } }
    feet.xabsl: |
      option feet { initial state s { action {} } }
    head.xabsl: |
      option head { initial state s { action {} } }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/s, legs/s, feet/s, head/s]}

- name: each_option_makes_its_own_transition_in_one_tick
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl"; include "mid.xabsl"; include "leaf.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main { initial state a { decision { goto b; } action {} } state b { action { mid(); } } }
    mid.xabsl: |
      option mid { initial state a { decision { goto b; } action {} } state b { action { leaf(); } } }
    leaf.xabsl: |
      option leaf { initial state a { decision { goto b; } action {} } state b { action {} } }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/b, mid/b, leaf/b]}

- name: option_restarts_after_a_tick_without_a_call
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "steps.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input hurt; float output q1;
      }
    main.xabsl: |
      option main {
        initial state busy { decision { if (hurt) goto pause; else stay; } action { steps(); } }
        state pause { decision { goto busy; } action {} }
      }
    steps.xabsl: |
      option steps {
        initial state one { decision { if (state_time > 0) goto two; else stay; } action { q1 = option_time; } }
        state two { decision { goto three; } action { q1 = option_time; } }
        target state three { action { q1 = option_time; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 5
    agents: [{spawn: npc, set: {hurt: false}}]
    timeline: [{tick: 3, set: {hurt: true}}, {tick: 4, set: {hurt: false}}]
    watch: [q1]
  run:
    - {tick: 1, type: active, states: [main/busy, steps/one]}
    - {tick: 1, type: watch, values: {q1: 0}}
    - {tick: 2, type: active, states: [main/busy, steps/two]}
    - {tick: 2, type: watch, values: {q1: 100}}
    - {tick: 3, type: active, states: [main/pause]}
    - {tick: 3, type: watch, values: {q1: 100}}
    - {tick: 4, type: active, states: [main/busy, steps/one]}
    - {tick: 4, type: watch, values: {q1: 0}}
    - {tick: 5, type: active, states: [main/busy, steps/two]}
    - {tick: 5, type: watch, values: {q1: 100}}

- name: option_goes_on_when_another_state_calls_it
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "steps.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1;
      }
    main.xabsl: |
      option main {
        initial state a { decision { if (state_time >= 200) goto b; else stay; } action { steps(); } }
        state b { action { steps(); } }
      }
    steps.xabsl: |
      option steps {
        initial state one { decision { if (state_time > 0) goto two; else stay; } action { q1 = option_time; } }
        state two { decision { goto three; } action { q1 = option_time; } }
        target state three { action { q1 = option_time; } }
      }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}], watch: [q1]}
  run:
    - {tick: 1, type: active, states: [main/a, steps/one]}
    - {tick: 1, type: watch, values: {q1: 0}}
    - {tick: 2, type: active, states: [main/a, steps/two]}
    - {tick: 2, type: watch, values: {q1: 100}}
    - {tick: 3, type: active, states: [main/b, steps/three]}
    - {tick: 3, type: watch, values: {q1: 200}}
    - {tick: 4, type: active, states: [main/b, steps/three]}
    - {tick: 4, type: watch, values: {q1: 300}}

- name: option_goes_on_when_another_option_calls_it
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "relay.xabsl"; include "steps.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1;
      }
    main.xabsl: |
      option main {
        initial state a { decision { if (state_time >= 100) goto b; else stay; } action { steps(); } }
        state b { action { relay(); } }
      }
    relay.xabsl: |
      option relay { initial state s { action { steps(); } } }
    steps.xabsl: |
      option steps {
        initial state one { decision { if (state_time > 0) goto two; else stay; } action { q1 = option_time; } }
        state two { decision { goto three; } action { q1 = option_time; } }
        target state three { action { q1 = option_time; } }
      }
  path: agents.xabsl
  scenario: {ticks: 3, agents: [{spawn: npc}], watch: [q1]}
  run:
    - {tick: 1, type: active, states: [main/a, steps/one]}
    - {tick: 1, type: watch, values: {q1: 0}}
    - {tick: 2, type: active, states: [main/b, relay/s, steps/two]}
    - {tick: 2, type: watch, values: {q1: 100}}
    - {tick: 3, type: active, states: [main/b, relay/s, steps/three]}
    - {tick: 3, type: watch, values: {q1: 200}}

- name: action_done_comes_one_tick_after_the_target_state
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "steps.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1;
      }
    main.xabsl: |
      option main {
        initial state busy { decision { if (action_done) goto over; else stay; } action { steps(); } }
        state over { action {} }
      }
    steps.xabsl: |
      option steps {
        initial state one { decision { if (state_time > 0) goto two; else stay; } action { q1 = option_time; } }
        state two { decision { goto three; } action { q1 = option_time; } }
        target state three { action { q1 = option_time; } }
      }
  path: agents.xabsl
  scenario: {ticks: 5, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/busy, steps/one]}
    - {tick: 2, type: active, states: [main/busy, steps/two]}
    - {tick: 3, type: active, states: [main/busy, steps/three]}
    - {tick: 4, type: active, states: [main/over]}
    - {tick: 5, type: active, states: [main/over]}

- name: action_done_is_true_when_any_sub_option_is_done
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "main.xabsl"; include "endless.xabsl"; include "quick.xabsl";
      agent npc("NPC", main);
    main.xabsl: |
      option main {
        initial state busy { decision { if (action_done) goto over; else stay; } action { endless(); quick(); } }
        state over { action {} }
      }
    endless.xabsl: |
      option endless { initial state s { action {} } }
    quick.xabsl: |
      option quick { initial target state s { action {} } }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: active, states: [main/busy, endless/s, quick/s]}
    - {tick: 2, type: active, states: [main/over]}

- name: action_done_ignores_deeper_options_and_basic_behaviors
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "actions.xabsl"; include "main.xabsl"; include "relay.xabsl"; include "quick.xabsl";
      agent npc("NPC", main);
    actions.xabsl: |
      namespace actions("Actions") {
        behavior wave {}
      }
    main.xabsl: |
      option main {
        initial state busy { decision { if (action_done) goto over; else stay; } action { relay(); wave(); } }
        state over { action {} }
      }
    relay.xabsl: |
      option relay { initial state s { action { quick(); } } }
    quick.xabsl: |
      option quick { initial target state s { action {} } }
  path: agents.xabsl
  scenario: {ticks: 3, agents: [{spawn: npc}], actions: {wave: [success]}}
  run:
    - {tick: 1, type: active, states: [main/busy, relay/s, quick/s]}
    - {tick: 2, type: active, states: [main/busy, relay/s, quick/s]}
    - {tick: 3, type: active, states: [main/busy, relay/s, quick/s]}

- name: action_done_forgets_an_earlier_activation
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "quick.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state busy { decision { if (action_done) goto pause; else stay; } action { lamp = action_done; quick(); } }
        state pause { decision { goto busy; } action { lamp = action_done; } }
      }
    quick.xabsl: |
      option quick { initial target state s { action {} } }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}], watch: [lamp]}
  run:
    - {tick: 1, type: active, states: [main/busy, quick/s]}
    - {tick: 1, type: watch, values: {lamp: false}}
    - {tick: 2, type: active, states: [main/pause]}
    - {tick: 2, type: watch, values: {lamp: false}}
    - {tick: 3, type: active, states: [main/busy, quick/s]}
    - {tick: 3, type: watch, values: {lamp: false}}
    - {tick: 4, type: active, states: [main/pause]}
    - {tick: 4, type: watch, values: {lamp: false}}

- name: action_done_in_actions_sees_a_call_made_just_before
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "steps.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output q1; bool output lamp; bool output horn;
      }
    main.xabsl: |
      option main { initial state s { action { lamp = action_done; steps(); horn = action_done; } } }
    steps.xabsl: |
      option steps {
        initial state one { decision { if (state_time > 0) goto two; else stay; } action { q1 = option_time; } }
        state two { decision { goto three; } action { q1 = option_time; } }
        target state three { action { q1 = option_time; } }
      }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}], watch: [lamp, horn]}
  run:
    - {tick: 1, type: watch, values: {lamp: false, horn: false}}
    - {tick: 2, type: watch, values: {lamp: false, horn: false}}
    - {tick: 3, type: watch, values: {lamp: false, horn: true}}
    - {tick: 4, type: watch, values: {lamp: true, horn: true}}

- name: target_state_can_be_left
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "blink.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool output lamp;
      }
    main.xabsl: |
      option main { initial state s { action { lamp = action_done; blink(); } } }
    blink.xabsl: |
      option blink {
        initial state dark { decision { goto lit; } action {} }
        target state lit { decision { goto dark; } action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}], watch: [lamp]}
  types: [done]
  run:
    - {tick: 1, type: active, states: [main/s, blink/lit]}
    - {tick: 1, type: watch, values: {lamp: false}}
    - {tick: 2, type: active, states: [main/s, blink/dark]}
    - {tick: 2, type: watch, values: {lamp: true}}
    - {tick: 3, type: active, states: [main/s, blink/lit]}
    - {tick: 3, type: watch, values: {lamp: false}}
    - {tick: 4, type: active, states: [main/s, blink/dark]}
    - {tick: 4, type: watch, values: {lamp: true}}

- name: option_parameters_are_evaluated_every_tick
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "drive.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; float input dist; enum mood input order; float output speed;
        enum mood output face;
      }
    main.xabsl: |
      option main { initial state s { action { drive(urgent = dist < 3, v = dist * 2, tone = order); } } }
    drive.xabsl: |
      option drive {
        float @v; bool @urgent; enum mood @tone;
        initial state slow { decision { if (@urgent) goto quick; else stay; } action { speed = @v; face = @tone; } }
        state quick { action { speed = @v + 100; face = @tone; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {dist: 8, order: wary}}]
    timeline: [{tick: 2, set: {dist: 4}}, {tick: 3, set: {dist: 1, order: angry}}]
    watch: [speed, face]
  run:
    - {tick: 1, type: watch, values: {speed: 16, face: wary}}
    - {tick: 2, type: watch, values: {speed: 8, face: wary}}
    - {tick: 3, type: watch, values: {speed: 102, face: angry}}

- name: missing_parameters_are_zero_not_the_last_value
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "drive.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; float output speed; bool output lamp; enum mood output face;
      }
    main.xabsl: |
      option main {
        initial state a { decision { if (state_time > 0) goto b; else stay; } action { drive(v = 5, urgent = true, tone = angry); } }
        state b { action { drive(); } }
      }
    drive.xabsl: |
      option drive {
        float @v; bool @urgent; enum mood @tone;
        initial state s { action { speed = @v; lamp = @urgent; face = @tone; } }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}], watch: [speed, lamp, face]}
  run:
    - {tick: 1, type: watch, values: {speed: 5, lamp: true, face: angry}}
    - {tick: 2, type: watch, values: {speed: 0, lamp: false, face: calm}}

- name: parameters_are_passed_by_value
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "outer.xabsl"; include "inner.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed; float output q1; float output q2;
      }
    main.xabsl: |
      option main { initial state s { action { speed = 1; outer(v = speed); } } }
    outer.xabsl: |
      option outer { float @v; initial state s { action { speed = 50; inner(v = @v + 1); q1 = @v; } } }
    inner.xabsl: |
      option inner { float @v; initial state s { action { q2 = @v; } } }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}], watch: [speed, q1, q2]}
  run:
    - {tick: 1, type: watch, values: {speed: 50, q1: 1, q2: 2}}

- name: option_called_twice_in_a_tick_is_an_error_and_runs_again
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "wheel.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen;
      }
    main.xabsl: |
      option main {
        initial state once { decision { if (seen) goto twice; else stay; } action { wheel(); } }
        state twice { decision { goto once; } action { wheel(); wheel(); } }
      }
    wheel.xabsl: |
      option wheel {
        initial state a { decision { goto b; } action {} }
        state b { decision { goto c; } action {} }
        state c { decision { goto a; } action {} }
      }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {seen: false}}]
    timeline: [{tick: 2, set: {seen: true}}, {tick: 3, set: {seen: false}}]
  run:
    - {tick: 1, type: active, states: [main/once, wheel/b]}
    - {tick: 2, type: error, mentions: [wheel]}
    - {tick: 2, type: active, states: [main/twice, wheel/c, wheel/a]}
    - {tick: 3, type: active, states: [main/once, wheel/b]}

- name: any_option_can_be_spawned
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "drive.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed;
      }
    main.xabsl: |
      option main { initial state s { action { drive(v = 7); } } }
    drive.xabsl: |
      option drive { float @v; initial state s { action { speed = @v + 1; } } }
  path: agents.xabsl
  scenario: {agents: [{spawn: drive}], watch: [speed]}
  run:
    - {tick: 1, type: active, states: [drive/s]}
    - {tick: 1, type: watch, values: {speed: 1}}

- name: agents_share_no_state
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "spare.xabsl";
      agent npc("NPC", main);
      agent dummy("Dummy", spare);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        bool input seen; float internal count;
      }
    main.xabsl: |
      option main {
        initial state idle { decision { if (seen) goto alert; else stay; } action { count = count + 1; } }
        state alert { action { count = count + 10; } }
      }
    spare.xabsl: |
      option spare { initial state s { action { count = count - 1; } } }
  path: agents.xabsl
  scenario:
    ticks: 2
    agents: [{id: ann, spawn: npc, set: {seen: false}}, {id: bob, spawn: npc, set: {seen: false}}, {spawn: dummy}]
    watch: [count]
    timeline: [{tick: 2, agent: bob, set: {seen: true}}]
  run:
    - {tick: 1, agent: ann, type: watch, values: {count: 1}}
    - {tick: 1, agent: bob, type: watch, values: {count: 1}}
    - {tick: 1, agent: dummy, type: watch, values: {count: -1}}
    - {tick: 2, agent: ann, type: watch, values: {count: 2}}
    - {tick: 2, agent: bob, type: watch, values: {count: 11}}
    - {tick: 2, agent: dummy, type: watch, values: {count: -2}}
