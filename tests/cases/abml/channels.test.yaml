# ABML channels and signals.

- name: channels_take_turns
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        left: [l1, l2, l3]
        mid: [m1]
        right: [r1, r2]
  scenario:
    ticks: 2
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: l1}
  - {tick: 1, type: call, name: m1}
  - {tick: 1, type: call, name: r1}
  - {tick: 1, type: call, name: l2}
  - {tick: 1, type: call, name: r2}
  - {tick: 1, type: call, name: l3}
  - {tick: 1, type: done, status: success}

- name: steering_is_free
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        a:
          - set: n = 1
          - repeat: {times: 2, do: [{cond: {if: "${n}", then: [{log: a}]}}]}
        b: [{log: b1}, {log: b2}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: a}
  - {tick: 1, type: log, message: b1}
  - {tick: 1, type: log, message: a}
  - {tick: 1, type: log, message: b2}

- name: bare_at_signals
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        lights:
          - wait_for: @curtain.raised   # a comment may follow
          - glow
        curtain:
          - lift
          - emit: raised
          - tie
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: lift}
  - {tick: 1, type: signal, channel: curtain, name: raised}
  - {tick: 1, type: call, name: glow}
  - {tick: 1, type: call, name: tie}
  - {tick: 1, type: done, status: success}

- name: signals_latch
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        early: [{emit: set_up}]
        late:
          - wait: 1s
          - wait_for: @early.set_up
          - wait_for: set_up
          - log: through
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: through}
  - {tick: 2, type: done, status: success}

- name: all_of_and_any_of
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        both:
          - wait_for:
              signals:
                - @hare.home
                - @snail.home
          - log: both
        either:
          - wait_for: {signals: [@hare.home, @snail.home], mode: any_of}
          - log: either
        hare: [{wait: 1s}, {emit: home}]
        snail: [{wait: 2s}, {emit: home}]
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: either}
  - {tick: 3, type: log, message: both}
  - {tick: 3, type: done, status: success}

- name: awaited_action_blocks_only_its_channel
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        actor:
          - cross: {await: completion}
          - emit: there
        band: [drum, {wait_for: "@actor.there"}, gong]
  scenario:
    ticks: 3
    actions: {cross: [running, success]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: cross}
  - {tick: 1, type: call, name: drum}
  - {tick: 2, type: call, name: cross, first: false}
  - {tick: 2, type: call, name: gong}
  - {tick: 2, type: done, status: success}

- name: signal_payload
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        dealer: [{emit: {signal: card, payload: "${3 + 4}"}}]
        player:
          - wait_for: {signal: card}
          - log: "${_signal.name} ${_signal.payload} ${_signal.source}"
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: card 7 dealer}

- name: host_event_as_signal
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        scene:
          - wait_for: @skip_pressed
          - log: skipped
  scenario:
    ticks: 3
    timeline:
    - {tick: 3, event: {name: skip_pressed}}
    agents: [{spawn: npc}]
  run:
  - {tick: 3, type: log, message: skipped}
  - {tick: 3, type: done, status: success}

- name: timeout_branches
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        host:
          - wait_for: {all_of: [guest_in], timeout: 2s, on_timeout: alone}
          - log: never
        alone: [{log: alone}]
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 3, type: log, message: alone}
  - {tick: 3, type: done, status: success}

- name: timeout_without_target_goes_on
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        host:
          - wait_for: {any_of: [knock, ring], timeout: 1s}
          - log: onward
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: onward}
  - {tick: 2, type: done, status: success}

- name: branch_keeps_scope_and_name
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        lead:
          - set: step = 4
          - branch: finale
          - log: never
        crowd:
          - wait_for: {all_of: [@lead.bowed, @finale.bowed]}
          - log: cheer
        finale:
          - log: "step ${step}"
          - emit: bowed
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: step 4}
  - {tick: 1, type: signal, channel: lead, name: bowed}
  - {tick: 1, type: log, message: cheer}
  - {tick: 1, type: done, status: success}

- name: qte_branches
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        ledge:
          - qte:
              on_success: {branch: held}
              on_failure: {branch: fell}
        held: [{log: held}, {branch: after}]
        fell: [{log: fell}, {branch: after}]
        after: [{log: after}]
  scenario:
    ticks: 2
    actions: {qte: [running, failure]}
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: fell}
  - {tick: 2, type: log, message: after}
  - {tick: 2, type: done, status: success}

- name: channel_writes_are_private
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      variables: {mood: calm}
      channels:
        a:
          - set: {variable: mood, value: wild}
          - global: {variable: news, value: out}
          - log: "a ${mood}"
        b: [{log: "b ${mood} ${news}"}]
  scenario:
    watch: [mood]
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: a wild}
  - {tick: 1, type: log, message: b calm out}
  - {tick: 1, type: watch, values: {mood: calm}}

- name: sync_barrier
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        quick: [{sync: line}, {log: quick}]
        gone: []
        slow: [{log: coming}, {wait: 1s}, {sync: {point: line}}]
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: coming}
  - {tick: 2, type: log, message: quick}
  - {tick: 2, type: done, status: success}

- name: deadlock_names_the_channels
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      on_error: rescue
      flows:
        rescue: [{log: never}]
      channels:
        piper: [{wait_for: @dancer.ready}, {emit: ready}]
        dancer: [{wait_for: @piper.ready}, {emit: ready}]
        clock: [{wait: 1s}]
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 2, type: error, mentions: [deadlock, piper, dancer]}
  - {tick: 2, type: done, status: failure}

- name: signal_from_wrong_channel
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        usher: [{wait_for: @bride.ready}]
        bride: []
        groom: [{emit: ready}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: error, mentions: [deadlock, usher]}
  - {tick: 1, type: done, status: failure}

- name: error_ends_the_cutscene
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        music: [{play: {await: completion}}]
        stunt: [leap, {log: never}]
  scenario:
    ticks: 2
    actions: {play: [running], leap: [{status: failure, error: tripped}]}
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: call, name: play}
  - {tick: 1, type: call, name: leap}
  - {tick: 1, type: error, mentions: [tripped]}
  - {tick: 1, type: done, status: failure}

- name: transition_ends_the_cutscene
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        music: [{play: {await: completion}}]
        story:
          - transition: {to: docks.abml, pass_context: {coins: "${2 * 4}"}}
          - log: never
  scenario:
    ticks: 2
    actions: {play: [running]}
    agents: [{spawn: npc}]
  types: [log]
  run:
  - {tick: 1, type: call, name: play}
  - {tick: 1, type: call, name: transition, args: {to: docks.abml, pass_context: {coins: 8}}}
  - {tick: 1, type: cancel, name: play}
  - {tick: 1, type: done, status: success}

- name: flows_run_before_channels
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      channels:
        stage: [{log: "stage ${act}"}, {call: bow}]
      flows:
        start: [{set: act = 2}, {log: start}]
        bow: [{log: bow}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: start}
  - {tick: 1, type: done, status: success}
  - {tick: 1, type: log, message: stage 2}
  - {tick: 1, type: log, message: bow}
  - {tick: 1, type: done, status: success}
