# Numbers at the ends of their range, and those that are none.

- name: a_wait_that_is_negative_or_no_number_is_over_at_once
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start: [{wait: "${-5}"}, {wait: "${odd}"}, done_waiting]
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a, set: {odd: .nan}}]}
  run:
    - {tick: 1, type: call, name: done_waiting}

- name: an_endless_wait_does_not_wrap_round
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start: [begin, {wait: "${odd}"}, done_waiting]
    b.sb: |
      behavior Bystander { Wave }
  scenario: {ticks: 3, dt: 31536000, agents: [{spawn: a, set: {odd: .inf}}]}
  run:
    - {tick: 1, type: call, name: begin}

- name: a_negative_count_is_none
  source: docs/limits.md
  files:
    a.yml: |
      version: "2.0"
      metadata: {id: a}
      flows:
        start: [{repeat: {times: "${-1}", do: [step]}}, after]
    b.sb: |
      behavior Bystander { Wave }
  scenario: {agents: [{spawn: a}]}
  run:
    - {tick: 1, type: call, name: after}

- name: nan_is_in_no_order
  source: docs/limits.md
  files:
    a.sb: |
      behavior B { choose { if(odd < 1) { Less } if(odd >= 1) { More } if(odd == odd) { Same } Neither } }
  scenario: {agents: [{spawn: B, set: {odd: .nan}}]}
  run:
    - {tick: 1, type: call, name: Neither}

- name: a_count_past_32_bits_is_refused
  source: docs/limits.md
  files:
    a.sb: |
      behavior B { retry(4294967296) { Go } }
  check: {error: {line: 1, mentions: ["4294967295"]}}
