# Storybook behavior links and the order within a tick

- name: higher_link_preempts_and_lower_starts_afresh
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          uses behaviors: [{ tree: Fishing }, { tree: Pumping when: leak priority: high }, { tree: Fleeing, priority: critical, when: fire }]
      }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 5
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      Haul: [running]
      Pump: [running]
      Flee: [running]
    timeline:
      - {tick: 2, set: {leak: true}}
      - {tick: 3, set: {fire: true}}
      - {tick: 4, set: {fire: false}}
      - {tick: 5, set: {leak: false}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: cancel, name: Haul}
    - {tick: 2, type: call, name: Pump, first: true}
    - {tick: 3, type: cancel, name: Pump}
    - {tick: 3, type: call, name: Flee, first: true}
    - {tick: 4, type: cancel, name: Flee}
    - {tick: 4, type: call, name: Pump, first: true}
    - {tick: 5, type: cancel, name: Pump}
    - {tick: 5, type: call, name: Bait, first: true}
    - {tick: 5, type: call, name: Haul, first: true}

- name: failure_falls_to_the_next_link
  source: docs/storybook.md
  files:
    a.sb: |
      institution Port { uses behaviors: [{ tree: Fleeing, priority: low }, { tree: Fishing }, { tree: Pumping, priority: high }] }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Port}]
    actions:
      Pump: [failure, success]
      Haul: [running, failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Pump, first: true}
    - {tick: 1, type: done, status: failure}
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 2, type: done, status: failure}
    - {tick: 2, type: call, name: Flee, first: true}
    - {tick: 2, type: done, status: success}
    - {tick: 3, type: call, name: Pump, first: true}
    - {tick: 3, type: done, status: success}

- name: equal_priority_does_not_preempt
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses behaviors: [{ tree: Pumping, when: leak }, { tree: Fishing }] }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      Haul: [running, running, success]
    timeline:
      - {tick: 2, set: {leak: true}}
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 3, type: call, name: Haul, first: false}
    - {tick: 3, type: done, status: success}
    - {tick: 4, type: call, name: Pump, first: true}
    - {tick: 4, type: done, status: success}

- name: gate_of_the_linked_tree_counts
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses behaviors: [{ tree: Alarm, priority: high }, { tree: Fishing }] }
      behavior Alarm { if(fire) { Shout } }
      behavior Fishing { Haul }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      Haul: [running]
    timeline:
      - {tick: 3, set: {fire: true}}
  run:
    - {tick: 1, type: done, status: failure}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 3, type: cancel, name: Haul}
    - {tick: 3, type: call, name: Shout, first: true}
    - {tick: 3, type: done, status: success}

- name: nothing_eligible_is_silent
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses behaviors: [{ tree: Pumping, when: water > 2 }] }
      behavior Pumping { Pump }
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      Pump: [running]
    timeline:
      - {tick: 2, set: {water: 3}}
      - {tick: 3, set: {water: 1}}
  types: [done]
  run:
    - {tick: 2, type: call, name: Pump, first: true}
    - {tick: 3, type: cancel, name: Pump}

- name: template_links_follow_own
  source: docs/storybook.md
  files:
    a.sb: |
      template Hand uses behaviors: Pumping, Fleeing { on_shift: true }
      character Ida from Hand { uses behaviors: [{ tree: Fishing }] }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 1
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      Bait: [failure]
      Pump: [failure]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: done, status: failure}
    - {tick: 1, type: call, name: Pump, first: true}
    - {tick: 1, type: done, status: failure}
    - {tick: 1, type: call, name: Flee, first: true}
    - {tick: 1, type: done, status: success}

- name: missing_tree_is_a_host_action
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses behaviors: [{ tree: deck::scrub }] }
  scenario:
    ticks: 2
    dt: 1
    agents: [{spawn: Ida}]
    actions:
      deck::scrub: [running, success]
  types: [cancel]
  run:
    - {tick: 1, type: call, name: 'deck::scrub', first: true, args: {}}
    - {tick: 2, type: call, name: 'deck::scrub', first: false}
    - {tick: 2, type: done, status: success}

- name: block_ranks_between_high_and_normal
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida {
          uses schedule: Day
          uses behaviors: [{ tree: Fishing }, { tree: Fleeing, when: fire, priority: high }]
      }
      schedule Day { block pumps { 07:00 - 10:00, action: Pumping } }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 5
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "06:00"}
    actions:
      Haul: [running]
      Pump: [running]
      Flee: [running]
    timeline:
      - {tick: 3, set: {fire: true}}
      - {tick: 4, set: {fire: false}}
  types: [done]
  run:
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: block, name: pumps}
    - {tick: 2, type: cancel, name: Haul}
    - {tick: 2, type: call, name: Pump, first: true}
    - {tick: 3, type: cancel, name: Pump}
    - {tick: 3, type: call, name: Flee, first: true}
    - {tick: 4, type: cancel, name: Flee}
    - {tick: 4, type: call, name: Pump, first: true}
    - {tick: 5, type: block, name: null}
    - {tick: 5, type: cancel, name: Pump}
    - {tick: 5, type: call, name: Bait, first: true}
    - {tick: 5, type: call, name: Haul, first: true}

- name: arcs_then_block_then_tree
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses life_arc: Nerve, uses schedule: Day, uses behaviors: [{ tree: Fleeing, when: scared, priority: high }] }
      life_arc Nerve { state calm { on hour >= 7 -> panic } state panic { on enter { scared: true } } }
      schedule Day { block a { 06:00 - 07:00, action: Pumping } block b { 07:00 - 08:00, action: Fishing } }
      behavior Fishing { then { Bait Haul } }
      behavior Pumping { Pump }
      behavior Fleeing { Flee }
  scenario:
    ticks: 3
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "06:00"}
    actions:
      Pump: [running]
      Flee: [running]
  types: [done]
  run:
    - {tick: 1, type: state, machine: Nerve, state: calm}
    - {tick: 1, type: block, name: a}
    - {tick: 1, type: call, name: Pump, first: true}
    - {tick: 2, type: state, machine: Nerve, state: panic}
    - {tick: 2, type: block, name: b}
    - {tick: 2, type: cancel, name: Pump}
    - {tick: 2, type: call, name: Flee, first: true}
    - {tick: 3, type: block, name: null}
    - {tick: 3, type: call, name: Flee, first: false}

- name: default_agents
  source: docs/storybook.md
  files:
    a.sb: |
      institution Port uses behaviors: Pumping {}
      location Quay {}
      behavior Pumping { Pump }
    b.sb: |
      character Zed { uses behaviors: [{ tree: Pumping }] }
      character Abe { uses behaviors: [{ tree: Pumping }] }
  scenario:
    ticks: 1
    dt: 1
  types: [cancel]
  run:
    - {tick: 1, agent: Port, type: call, name: Pump, first: true}
    - {tick: 1, agent: Port, type: done, status: success}
    - {tick: 1, agent: Zed, type: call, name: Pump, first: true}
    - {tick: 1, agent: Zed, type: done, status: success}
    - {tick: 1, agent: Abe, type: call, name: Pump, first: true}
    - {tick: 1, agent: Abe, type: done, status: success}
