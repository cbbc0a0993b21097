# One language runs another.

- name: tree_waits_for_a_flow
  source: docs/architecture.md
  files:
    shop.sb: |
      behavior Shop { then { run_behavior(name: "haggle.offer", price: 9) Bow } }
    haggle.abml: |
      version: "2.0"
      metadata: {id: haggle}
      flows:
        offer:
          - speak: {text: "{{ args.price }} coins", await: completion}
  scenario: {ticks: 2, agents: [{spawn: Shop}], actions: {speak: [running, success]}}
  run:
    - {tick: 1, type: call, name: speak, first: true, args: {text: 9 coins}}
    - {tick: 2, type: call, name: speak, first: false}
    - {tick: 2, type: call, name: Bow}
    - {tick: 2, type: done, status: success}

- name: cancel_passes_down_into_a_flow
  source: docs/architecture.md
  files:
    shop.sb: |
      behavior Shop { choose { if(fire) { Flee } run_behavior(name: "haggle") } }
    haggle.abml: |
      version: "2.0"
      metadata: {id: haggle}
      flows:
        start:
          - speak: {text: Well, await: completion}
  scenario:
    ticks: 2
    agents: [{spawn: Shop, set: {fire: false}}]
    actions: {speak: [running]}
    timeline: [{tick: 2, set: {fire: true}}]
  run:
    - {tick: 1, type: call, name: speak}
    - {tick: 2, type: cancel, name: speak}
    - {tick: 2, type: call, name: Flee}

- name: unknown_name_is_a_load_error
  source: docs/architecture.md
  files:
    a.sb: |
      behavior A { run_behavior(name: "nobody") }
  check: {error: {line: 1, mentions: [nobody]}}
