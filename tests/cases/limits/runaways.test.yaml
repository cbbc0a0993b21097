# Each runaway ends in an error that names the limit and the place, and the next agent goes on.

- name: nested_repeats
  source: docs/limits.md
  files:
    a.sb: |
      behavior Spin { repeat(2000000000) { repeat(2000000000) { if(true) } } }
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: Spin}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: Spin, type: error, file: a.sb, line: 1, mentions: [step limit]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_tree_that_runs_itself
  source: docs/limits.md
  files:
    a.sb: |
      behavior Echo { run_behavior(name: "Echo") }
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: Echo}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: Echo, type: error, file: a.sb, line: 1, mentions: [nesting limit, Echo]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_flow_that_calls_itself
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start: [{call: start}]
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: a, type: error, file: a.yml, line: 4, mentions: [call limit, "64"]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_function_that_calls_itself
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      functions: {f: {body: return f()}}
      flows: {start: [{log: "${f()}"}]}
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: a, type: error, file: a.yml, line: 3, mentions: [nesting limit]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_local_list_that_doubles_itself
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start:
          - repeat: {times: 99, do: [{local: "s = [s, s]"}]}
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: a, type: error, file: a.yml, line: 5, mentions: [value size limit]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_range_as_long_as_integers_go
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start:
          - log: "{% for n in (-9223372036854775807..9223372036854775807) %}{% endfor %}"
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a}, {spawn: Bystander}]}
  run:
    - {tick: 1, agent: a, type: error, file: a.yml, line: 5, mentions: [value size limit]}
    - {tick: 1, agent: Bystander, type: call, name: Wave}

- name: a_goto_cycle_goes_round_once_a_tick
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start: [step, {goto: start}]
    b.sb: |
      behavior Bystander { Wave }
  scenario: {ticks: 2, agents: [{spawn: a}]}
  run:
    - {tick: 1, type: call, name: step}
    - {tick: 2, type: call, name: step}

- name: yaml_aliases_that_multiply
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      config:
        a: &a [x, x, x, x, x, x, x, x, x, x]
        b: &b [*a, *a, *a, *a, *a, *a, *a, *a, *a, *a]
        c: &c [*b, *b, *b, *b, *b, *b, *b, *b, *b, *b]
        d: &d [*c, *c, *c, *c, *c, *c, *c, *c, *c, *c]
        e: &e [*d, *d, *d, *d, *d, *d, *d, *d, *d, *d]
        f: &f [*e, *e, *e, *e, *e, *e, *e, *e, *e, *e]
  check: {error: {code: BH001, line: 9, mentions: [node limit]}}

- name: includes_that_multiply
  source: docs/limits.md
  files:
    a.sb: |
      behavior A { Go }
      behavior B { then { include A include A include A include A include A include A include A include A } }
      behavior C { then { include B include B include B include B include B include B include B include B } }
      behavior D { then { include C include C include C include C include C include C include C include C } }
      behavior E { then { include D include D include D include D include D include D include D include D } }
      behavior F { then { include E include E include E include E include E include E include E include E } }
      behavior G { then { include F include F include F include F include F include F include F include F } }
      behavior H { then { include G include G include G include G include G include G include G include G } }
  check: {error: {code: BH001, line: 8, mentions: [node limit]}}
