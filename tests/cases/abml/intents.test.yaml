# ABML intents and behavior layers.

- name: intents_are_held_and_filled_in
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - emit_intent: {action: wave, hand: left}
          - emit_intent: {channel: face, action: twitch, urgency: 0}
          - log: first
  scenario:
    ticks: 2
    actions: {emit_intent: [failure]}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: log, message: first}
  - {tick: 1, type: call, name: emit_intent, args: {channel: action, action: wave, urgency: 1, hand: left}}

- name: most_urgent_run_wins_each_channel
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        stroll:
          triggers: [{condition: "true"}]
          actions:
            - emit_intent: {channel: legs, action: amble, urgency: 0.3}
            - emit_intent: {channel: eyes, action: drift, urgency: 0.2}
        bolt:
          triggers: [{event: bang}]
          actions:
            - emit_intent: {channel: legs, action: crouch, urgency: 0.1}
            - emit_intent: {channel: legs, action: sprint, urgency: 0.9}
  scenario:
    ticks: 2
    timeline:
    - {tick: 2, event: {name: bang}}
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: emit_intent, args: {channel: legs, action: amble, urgency: 0.3}}
  - {tick: 1, type: call, name: emit_intent, args: {channel: eyes, action: drift, urgency: 0.2}}
  - {tick: 2, type: call, name: emit_intent, args: {channel: legs, action: crouch, urgency: 0.1}}
  - {tick: 2, type: call, name: emit_intent, args: {channel: legs, action: sprint, urgency: 0.9}}
  - {tick: 2, type: call, name: emit_intent, args: {channel: eyes, action: drift, urgency: 0.2}}

- name: equal_urgency_goes_to_the_first
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        main: [{emit_intent: {action: late, urgency: 0.5}}]
        early:
          triggers: [{condition: "true"}]
          actions: [{emit_intent: {action: early, urgency: 0.5}}]
  scenario:
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: emit_intent, args: {channel: action, action: early, urgency: 0.5}}

- name: layer_category_beats_urgency
  source: docs/abml.md
  files:
    cast/miller.yml: |
      character:
        id: miller
        behaviors:
          - {id: body, category: base, priority: 99, source: parts/body}
          - {id: job, category: professional, priority: 1, source: parts/job, config: {grain: rye}}
          - id: panic
            category: situational
            source: parts/panic
            triggers: [{event: fire.seen}]
            deactivates: [{condition: "${doused}"}]
    parts/body.yml: |
      version: "2.0"
      metadata: {id: body}
      flows:
        main:
          - emit_intent: {channel: hands, action: scratch, urgency: 0.9}
          - emit_intent: {channel: lungs, action: breathe, urgency: 0.1}
    parts/job.abml.yml: |
      version: "2.0"
      metadata: {id: job}
      variables: {grain: wheat}
      flows:
        main: [{emit_intent: {channel: hands, action: "grind_${grain}", urgency: 0.4}}]
    parts/panic.yml: |
      version: "2.0"
      metadata: {id: panic}
      flows:
        main:
          - emit_intent: {channel: hands, action: flail, urgency: 0.2}
          - yell: {await: completion}
  scenario:
    agents: [{spawn: miller}]
  run:
  - {tick: 1, type: call, name: emit_intent, args: {channel: lungs, action: breathe, urgency: 0.1}}
  - {tick: 1, type: call, name: emit_intent, args: {channel: hands, action: grind_rye, urgency: 0.4}}

- name: situational_layer_comes_and_goes
  source: docs/abml.md
  files:
    cast/miller.yml: |
      character:
        id: miller
        behaviors:
          - {id: body, category: base, priority: 99, source: parts/body}
          - {id: job, category: professional, priority: 1, source: parts/job, config: {grain: rye}}
          - id: panic
            category: situational
            source: parts/panic
            triggers: [{event: fire.seen}]
            deactivates: [{condition: "${doused}"}]
    parts/body.yml: |
      version: "2.0"
      metadata: {id: body}
      flows:
        main:
          - emit_intent: {channel: hands, action: scratch, urgency: 0.9}
          - emit_intent: {channel: lungs, action: breathe, urgency: 0.1}
    parts/job.abml.yml: |
      version: "2.0"
      metadata: {id: job}
      variables: {grain: wheat}
      flows:
        main: [{emit_intent: {channel: hands, action: "grind_${grain}", urgency: 0.4}}]
    parts/panic.yml: |
      version: "2.0"
      metadata: {id: panic}
      flows:
        main:
          - emit_intent: {channel: hands, action: flail, urgency: 0.2}
          - yell: {await: completion}
  scenario:
    ticks: 3
    actions: {yell: [running]}
    timeline:
    - {tick: 2, event: {name: fire.seen}}
    - {tick: 3, set: {doused: true}}
    agents: [{spawn: miller}]
  run:
  - {tick: 1, type: call, name: emit_intent, args: {channel: lungs, action: breathe, urgency: 0.1}}
  - {tick: 1, type: call, name: emit_intent, args: {channel: hands, action: grind_rye, urgency: 0.4}}
  - {tick: 2, type: call, name: yell}
  - {tick: 2, type: call, name: emit_intent, args: {channel: lungs, action: breathe, urgency: 0.1}}
  - {tick: 2, type: call, name: emit_intent, args: {channel: hands, action: flail, urgency: 0.2}}
  - {tick: 3, type: cancel, name: yell}
  - {tick: 3, type: call, name: emit_intent, args: {channel: lungs, action: breathe, urgency: 0.1}}
  - {tick: 3, type: call, name: emit_intent, args: {channel: hands, action: grind_rye, urgency: 0.4}}
