- name: basic_behavior_is_called_every_tick_and_its_reply_ignored
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input dist;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior look { float angle; }
      }
    main.xabsl: |
      option main { initial state s { action { look(angle = dist); } } }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {dist: 1}}]
    timeline: [{tick: 3, set: {dist: 2}}]
    actions: {look: [success, failure, running]}
  types: [cancel, done]
  run:
    - {tick: 1, type: call, name: look, args: {angle: 1}, first: true}
    - {tick: 2, type: call, name: look, args: {angle: 1}, first: false}
    - {tick: 3, type: call, name: look, args: {angle: 2}, first: false}

- name: basic_behavior_gets_every_declared_parameter
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum hand { left, right };
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior walk { float x; bool fast; enum hand lead; } behavior wave {}
      }
    main.xabsl: |
      option main { initial state s { action { walk(fast = true); wave(); } } }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: call, name: walk, args: {x: 0, fast: true, lead: left}, first: true}
    - {tick: 1, type: call, name: wave, args: {}, first: true}

- name: cancel_comes_at_the_end_of_the_tick
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum hand { left, right }; bool input hurt;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior walk { float x; bool fast; enum hand lead; } behavior wave {} behavior rest {}
      }
    main.xabsl: |
      option main {
        initial state go { decision { if (hurt) goto stop; else stay; } action { walk(x = 1, lead = right); wave(); } }
        state stop { decision { goto go; } action { rest(); } }
      }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {hurt: false}}]
    timeline: [{tick: 2, set: {hurt: true}}, {tick: 3, set: {hurt: false}}]
    watch: [hurt]
  run:
    - {tick: 1, type: call, name: walk, args: {x: 1, fast: false, lead: right}, first: true}
    - {tick: 1, type: call, name: wave, args: {}, first: true}
    - {tick: 1, type: active, states: [main/go]}
    - {tick: 1, type: watch, values: {hurt: false}}
    - {tick: 2, type: call, name: rest, args: {}, first: true}
    - {tick: 2, type: active, states: [main/stop]}
    - {tick: 2, type: cancel, name: walk}
    - {tick: 2, type: cancel, name: wave}
    - {tick: 2, type: watch, values: {hurt: true}}
    - {tick: 3, type: call, name: walk, args: {x: 1, fast: false, lead: right}, first: true}
    - {tick: 3, type: call, name: wave, args: {}, first: true}
    - {tick: 3, type: active, states: [main/go]}
    - {tick: 3, type: cancel, name: rest}
    - {tick: 3, type: watch, values: {hurt: false}}

- name: basic_behavior_goes_on_across_states
  source: docs/xabsl.md; traced on the reference engine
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
        initial state a { decision { if (state_time > 0) goto b; else stay; } action { look(angle = 1); } }
        state b { action { look(angle = 2); } }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}]}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: look, args: {angle: 1}, first: true}
    - {tick: 2, type: call, name: look, args: {angle: 2}, first: false}

- name: basic_behavior_called_twice_in_a_tick
  source: docs/xabsl.md; traced on the reference engine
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
        initial state a { decision { if (state_time > 0) goto b; else stay; } action { look(angle = 1); look(angle = 2); } }
        state b { action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 2, agents: [{spawn: npc}]}
  run:
    - {tick: 1, type: call, name: look, args: {angle: 1}, first: true}
    - {tick: 1, type: call, name: look, args: {angle: 2}, first: false}
    - {tick: 2, type: cancel, name: look}

- name: outputs_start_at_zero_and_keep_their_value
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; float output speed; bool output lamp; enum mood output face;
      }
    main.xabsl: |
      option main {
        initial state before { decision { if (state_time > 0) goto write; else stay; } action {} }
        state write { decision { goto after; } action { speed = 4; lamp = true; face = angry; } }
        state after { action {} }
      }
  path: agents.xabsl
  scenario: {ticks: 3, agents: [{spawn: npc}], watch: [speed, lamp, face]}
  run:
    - {tick: 1, type: watch, values: {speed: 0, lamp: false, face: calm}}
    - {tick: 2, type: watch, values: {speed: 4, lamp: true, face: angry}}
    - {tick: 3, type: watch, values: {speed: 4, lamp: true, face: angry}}

- name: writes_are_seen_at_once_and_the_last_wins
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl"; include "boost.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float output speed; float output turn; float output q1;
      }
    main.xabsl: |
      option main { initial state s { action { speed = 1; turn = 1; boost(); q1 = speed; turn = 3; } } }
    boost.xabsl: |
      option boost {
        initial state low { decision { if (speed == 1) goto high; else stay; } action {} }
        state high { action { speed = 2; turn = 2; } }
      }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}], watch: [speed, turn, q1]}
  run:
    - {tick: 1, type: watch, values: {speed: 2, turn: 3, q1: 2}}

- name: internal_symbols_persist
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum gear internal { low, high }; float internal count; bool internal latch;
        enum gear internal shift;
      }
    main.xabsl: |
      option main {
        initial state s { action { count = count + 1; latch = !latch; shift = count > 2 ? high : shift; } }
      }
  path: agents.xabsl
  scenario: {ticks: 4, agents: [{spawn: npc}], watch: [count, latch, shift]}
  run:
    - {tick: 1, type: watch, values: {count: 1, latch: true, shift: low}}
    - {tick: 2, type: watch, values: {count: 2, latch: false, shift: low}}
    - {tick: 3, type: watch, values: {count: 3, latch: true, shift: high}}
    - {tick: 4, type: watch, values: {count: 4, latch: false, shift: high}}

- name: host_can_set_an_output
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
      option main { initial state s { action { speed = speed + 1; } } }
  path: agents.xabsl
  scenario:
    ticks: 3
    agents: [{spawn: npc, set: {speed: 10}}]
    timeline: [{tick: 3, set: {speed: 0}}]
    watch: [speed]
  run:
    - {tick: 1, type: watch, values: {speed: 11}}
    - {tick: 2, type: watch, values: {speed: 12}}
    - {tick: 3, type: watch, values: {speed: 1}}

- name: inputs_never_set_read_as_zero
  source: docs/xabsl.md
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; float input dist; bool input seen; enum mood input order;
        float output speed; bool output lamp; enum mood output face;
      }
    main.xabsl: |
      option main { initial state s { action { speed = dist + 1; lamp = !seen; face = order; } } }
  path: agents.xabsl
  scenario: {agents: [{spawn: npc}], watch: [speed, lamp, face]}
  run:
    - {tick: 1, type: watch, values: {speed: 1, lamp: true, face: calm}}

- name: inputs_come_from_the_world_too
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; float input dist; enum mood input order; float output speed;
        enum mood output face;
      }
    main.xabsl: |
      option main { initial state s { action { speed = dist; face = order; } } }
  path: agents.xabsl
  scenario:
    ticks: 2
    agents: [{spawn: npc}]
    watch: [speed, face]
    world: {dist: 3, order: wary}
    timeline: [{tick: 2, world: {dist: 4}}]
  run:
    - {tick: 1, type: watch, values: {speed: 3, face: wary}}
    - {tick: 2, type: watch, values: {speed: 4, face: wary}}

- name: dotted_names_are_single_names
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        float input foe.pos.x; bool input foe.seen; float output head.pan;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            head.pan = foe.seen ? foe.pos.x : 0;
          }
        }
      }
  path: agents.xabsl
  scenario:
    ticks: 2
    agents: [{spawn: npc, set: {foe.seen: true, foe.pos.x: 12}}]
    timeline: [{tick: 2, set: {foe.seen: false}}]
    watch: [head.pan]
  run:
    - {tick: 1, type: watch, values: {head.pan: 12}}
    - {tick: 2, type: watch, values: {head.pan: 0}}

- name: parameterised_inputs_are_host_functions
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum mood { calm, wary, angry }; enum hand { left, right }; float input dist;
        float input gap(float a; float b;); bool input reach(enum hand side; float r; bool armed;);
        enum mood input judge(float threat;); float output q1; float output q2; bool output lamp;
        enum mood output face;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = gap(b = 2, a = dist);
            q2 = gap(a = gap(a = 1, b = 2), b = 1);
            lamp = reach(side = right, r = dist, armed = true);
            face = judge(threat = dist);
          }
        }
      }
  path: agents.xabsl
  scenario:
    ticks: 2
    agents: [{spawn: npc, set: {dist: 5}}]
    functions: {gap: "a * 10 + b", reach: "side == 'right' && r < 3 && armed", judge: "threat > 3 ? 'angry' : 'calm'"}
    timeline: [{tick: 2, set: {dist: 1}}]
    watch: [q1, q2, lamp, face]
  run:
    - {tick: 1, type: watch, values: {q1: 52, q2: 121, lamp: false, face: angry}}
    - {tick: 2, type: watch, values: {q1: 12, q2: 121, lamp: true, face: calm}}

- name: missing_function_parameters_are_zero
  source: docs/xabsl.md; traced on the reference engine
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "main.xabsl";
      agent npc("NPC", main);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum hand { left, right }; float input gap(float a; float b;);
        bool input reach(enum hand side; float r; bool armed;); float output q1; float output q2;
        float output q3; bool output lamp;
      }
    main.xabsl: |
      option main {
        initial state s {
          action {
            q1 = gap(a = 4, b = 5);
            q2 = gap(b = 1);
            q3 = gap;
            lamp = reach();
          }
        }
      }
  path: agents.xabsl
  scenario:
    agents: [{spawn: npc}]
    functions: {gap: "a * 10 + b + 100", reach: "side == 'left' && r == 0 && !armed"}
    watch: [q1, q2, q3, lamp]
  run:
    - {tick: 1, type: watch, values: {q1: 145, q2: 101, q3: 100, lamp: true}}
