# ABML triggers and events.

- name: condition_is_level_triggered
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        pant:
          triggers: [{condition: "${heat > 5}"}]
          actions: [{log: pant}]
  scenario:
    ticks: 4
    timeline:
    - {tick: 2, set: {heat: 9}}
    - {tick: 4, set: {heat: 1}}
    agents: [{spawn: npc, set: {heat: 0}}]
  run:
  - {tick: 2, type: log, message: pant}
  - {tick: 3, type: log, message: pant}

- name: busy_flow_is_not_restarted
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        doze:
          triggers: [{condition: "true"}]
          actions: [{log: doze}, {goto: snore}]
        snore: [{wait: 2s}, {log: wake}]
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: doze}
  - {tick: 3, type: log, message: wake}
  - {tick: 4, type: log, message: doze}

- name: items_are_alternatives_keys_combine
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        bark:
          triggers:
            - {event: gate.creak, condition: "${event.loud}"}
            - {event: cat.seen}
          actions: [{log: "${event.name}"}]
  scenario:
    ticks: 3
    timeline:
    - {tick: 1, event: {name: gate.creak, data: {loud: false}}}
    - {tick: 2, event: {name: gate.creak, data: {loud: true}}}
    - {tick: 3, event: {name: cat.seen}}
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: gate.creak}
  - {tick: 3, type: log, message: cat.seen}

- name: failing_condition_is_false
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        chase:
          triggers: [{condition: "${prey.near}"}]
          actions: [{log: chase}]
  scenario:
    ticks: 2
    timeline:
    - {tick: 2, set: {prey: {near: true}}}
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: chase}

- name: time_range_once_per_stay
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        lamp:
          triggers: [{time_range: "23:00-01:00"}]
          actions: [{log: "lit ${time.hour}"}]
  scenario:
    ticks: 6
    dt: 3600
    clock: {time: "22:00"}
    timeline:
    - {tick: 6, clock: {time: "00:30"}}
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: lit 23}
  - {tick: 6, type: log, message: lit 0}

- name: time_range_waits_for_its_condition
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        bake:
          triggers: [{time_range: "04:00-07:00", condition: "${flour}"}]
          actions: [{log: bake}]
        late:
          triggers: [{time_range: "03:00-05:00", condition: "${flour}"}]
          actions: [{log: never}]
  scenario:
    ticks: 3
    dt: 3600
    clock: {time: "04:00"}
    timeline:
    - {tick: 2, set: {flour: true}}
    agents: [{spawn: npc}]
  run:
  - {tick: 2, type: log, message: bake}

- name: cron_once_per_minute
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        chime:
          triggers: [{schedule: "*/2 8 * * *"}]
          actions: [{log: "${time.minute}"}]
  scenario:
    ticks: 8
    dt: 30
    clock: {time: "07:59"}
    agents: [{spawn: npc}]
  run:
  - {tick: 3, type: log, message: '0'}
  - {tick: 7, type: log, message: '2'}

- name: cron_day_fields
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        weekday:
          triggers: [{schedule: "30 6 * * TUE-SAT"}]
          actions: [{log: never}]
        sunday:
          triggers: [{schedule: "30 6 * MAR,APR 7"}]
          actions: [{log: sunday}]
        either:
          triggers: [{schedule: "30 6 12 * MON"}]
          actions: [{log: either}]
  scenario:
    clock: {time: "06:30", day: sunday, day_of_month: 12, month: april}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: sunday}
  - {tick: 1, type: log, message: either}

- name: event_patterns
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events:
        - {pattern: "farm.*", handler: any}
        - {pattern: "*.hen.lost", handler: hen}
      flows:
        any: [{log: "any ${event.type}"}]
        hen: [{log: "hen ${event.n}"}]
  scenario:
    ticks: 3
    timeline:
    - {tick: 1, event: {name: farm.hen.lost, data: {n: 2}}}
    - {tick: 2, event: {name: farm}}
    - {tick: 2, event: {name: old.mill.hen.lost, data: {n: 3}}}
    - {tick: 3, event: {name: farm.rain}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: any farm.hen.lost}
  - {tick: 1, type: log, message: hen 2}
  - {tick: 3, type: log, message: any farm.rain}

- name: event_condition_and_goto
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events:
        - {pattern: coin.tossed, handler: look, condition: "${event.to == agent.id}"}
      flows:
        look: [{goto: grab}]
        grab: [{log: "grab ${event.worth}"}]
  scenario:
    timeline:
    - {tick: 1, event: {name: coin.tossed, data: {to: b, worth: 5}}}
    agents: [{id: a, spawn: npc}, {id: b, spawn: npc}]
  run:
  - {tick: 1, type: log, message: grab 5, agent: b}

- name: on_flows_by_name
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        on_cart_stuck: [{log: cart}]
        on_stuck: [{log: plain}]
  scenario:
    ticks: 3
    timeline:
    - {tick: 1, event: {name: cart.stuck}}
    - {tick: 2, event: {name: cart.17.stuck}}
    - {tick: 3, event: {name: boat.stuck}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: cart}
  - {tick: 2, type: log, message: cart}
  - {tick: 3, type: log, message: plain}

- name: handler_interrupts_triggered_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events: [{pattern: bell, handler: answer}]
      flows:
        knit:
          triggers: [{condition: "true"}]
          actions: [{stitch: {await: completion}}]
        answer: [open_door, {wait: 1s}]
  scenario:
    ticks: 3
    dt: 1
    actions: {stitch: [running]}
    timeline:
    - {tick: 2, event: {name: bell}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: stitch, first: true}
  - {tick: 2, type: cancel, name: stitch}
  - {tick: 2, type: call, name: open_door}
  - {tick: 3, type: done, status: success}
  - {tick: 3, type: call, name: stitch, first: true}

- name: handler_replaces_handler_but_not_entry_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events: [{pattern: order, handler: cook}]
      flows:
        start: [{wait: 2s}, {log: still here}]
        cook: [{wait: 2s}, {log: "${event.dish}"}]
  scenario:
    ticks: 4
    dt: 1
    timeline:
    - {tick: 1, event: {name: order, data: {dish: soup}}}
    - {tick: 2, event: {name: order, data: {dish: pie}}}
    agents: [{spawn: npc}]
  run:
  - {tick: 3, type: log, message: still here}
  - {tick: 4, type: log, message: pie}

- name: event_trigger_runs_alongside_and_drops_repeats
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        hum:
          triggers: [{condition: "true"}]
          actions: [{log: hum}]
        wince:
          triggers: [{event: poke}]
          actions: [{log: "ow ${event.n}"}, {wait: 2s}, {log: better}]
  scenario:
    ticks: 3
    dt: 1
    timeline:
    - {tick: 1, event: {name: poke, data: {n: 1}}}
    - {tick: 2, event: {name: poke, data: {n: 2}}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: ow 1}
  - {tick: 1, type: log, message: hum}
  - {tick: 2, type: log, message: hum}
  - {tick: 3, type: log, message: better}
  - {tick: 3, type: log, message: hum}

- name: goto_takes_over_a_running_flow
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start: [{goto: march}]
        march: [{step: {await: completion}}]
        on_horn: [{goto: march}]
  scenario:
    ticks: 3
    actions: {step: [running]}
    timeline:
    - {tick: 2, event: {name: horn}}
    agents: [{spawn: npc}]
  types: [done]
  run:
  - {tick: 1, type: call, name: step, first: true}
  - {tick: 2, type: cancel, name: step}
  - {tick: 2, type: call, name: step, first: true}
  - {tick: 3, type: call, name: step, first: false}

- name: perceptions_are_this_ticks_events
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        main:
          - log: "{% for p in perceptions %}{{ p.type }}={{ p.v }};{% endfor %}${perceptions.length}"
  scenario:
    ticks: 2
    timeline:
    - {tick: 1, event: {name: a, data: {v: 1}}}
    - {tick: 1, event: {name: b, data: {v: 2}}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: a=1;b=2;2}
  - {tick: 2, type: log, message: '0'}

- name: publish_forms_and_delivery
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      events: [{pattern: well.dry, handler: hear}]
      flows:
        start:
          - publish: {topic: well.dry, payload: {depth: "${3 * 3}"}}
          - publish: {event: BucketLost, data: {count: 1}}
          - emit_event: {template: rope_cut, by: me}
        hear: [{log: "depth ${event.depth}"}]
  scenario:
    ticks: 3
    agents: [{spawn: npc}]
  types: [call]
  run:
  - {tick: 1, type: publish, topic: well.dry, payload: {depth: 9}}
  - {tick: 1, type: publish, topic: BucketLost, payload: {count: 1}}
  - {tick: 1, type: publish, topic: rope_cut, payload: {by: me}}
  - {tick: 2, type: log, message: depth 9}

- name: scheduled_events_and_perceptions
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - schedule_event: {event_type: egg_done, delay_ms: 1500, data: {eggs: 2}}
          - emit_perception: {target_character: dog, perception_type: smell, data: {of: egg}}
        on_egg_done: [{log: "eggs ${event.eggs}"}]
        on_smell: [{log: never}]
    dog.yml: |
      version: "2.0"
      metadata: {id: dog}
      flows:
        on_smell: [{log: "sniff ${event.of}"}]
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: npc}, {spawn: dog}]
  types: [call]
  run:
  - {tick: 2, type: log, message: sniff egg, agent: dog}
  - {tick: 3, type: log, message: eggs 2, agent: npc}
