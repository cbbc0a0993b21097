# Storybook schedules

- name: start_included_end_excluded
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { block a { 06:00 - 07:00 } block b { 07:00 - 08:00:01 } }
  scenario:
    ticks: 5
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "05:00"}
  run:
    - {tick: 2, type: block, schedule: S, name: a}
    - {tick: 3, type: block, schedule: S, name: b}
    - {tick: 5, type: block, schedule: S, name: null}

- name: three_block_forms
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S {
          block { 06:00 - 07:00, action: deck::scrub, location: "aft", pails: 2 }
          block noon { start: 07:00 end: 08:00 action: eat }
          08:00 -> 09:00: mend { }
      }
  scenario:
    ticks: 3
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "06:00"}
  types: [cancel]
  run:
    - {tick: 1, type: block, name: 'deck::scrub'}
    - {tick: 1, type: call, name: 'deck::scrub', first: true, args: {location: aft, pails: 2}}
    - {tick: 1, type: done, status: success}
    - {tick: 2, type: block, name: noon}
    - {tick: 2, type: call, name: eat, first: true, args: {}}
    - {tick: 2, type: done, status: success}
    - {tick: 3, type: block, name: mend}
    - {tick: 3, type: call, name: mend, first: true, args: {}}
    - {tick: 3, type: done, status: success}

- name: block_change_cancels_even_the_same_tree
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { block a { 06:00 - 09:00, action: Work } block b { 09:00 - 11:00, action: Work } }
      behavior Work { then { Bait Haul } }
  scenario:
    ticks: 4
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "06:00"}
    actions:
      Haul: [running, success, running]
  run:
    - {tick: 1, type: block, name: a}
    - {tick: 1, type: call, name: Bait, first: true}
    - {tick: 1, type: call, name: Haul, first: true}
    - {tick: 2, type: call, name: Haul, first: false}
    - {tick: 2, type: done, status: success}
    - {tick: 3, type: call, name: Bait, first: true}
    - {tick: 3, type: call, name: Haul, first: true}
    - {tick: 4, type: block, name: b}
    - {tick: 4, type: cancel, name: Haul}
    - {tick: 4, type: call, name: Bait, first: true}
    - {tick: 4, type: call, name: Haul, first: true}

- name: midnight_as_an_end
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { block inn { 22:00 - 24:00 on day sunday } block inn { 00:00 - 01:00 on day monday } }
  scenario:
    ticks: 3
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "23:00", day: sunday}
  run:
    - {tick: 1, type: block, name: inn}
    - {tick: 2, type: block, name: inn}
    - {tick: 3, type: block, name: null}

- name: overnight_belongs_to_its_first_day
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { block watch { 22:00 - 06:00 on day friday } }
  scenario:
    ticks: 6
    dt: 21600
    agents: [{spawn: Ida}]
    clock: {time: "04:00", day: friday}
  run:
    - {tick: 4, type: block, name: watch}
    - {tick: 6, type: block, name: null}

- name: overlap_first_wins
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { block work { 09:00 - 12:00 } block tea { 10:00 - 13:00 } }
  scenario:
    ticks: 4
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "09:00"}
  run:
    - {tick: 1, type: block, name: work}
    - {tick: 4, type: block, name: tea}

- name: overlap_more_constraints_win
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S {
          block work { 09:00 - 17:00 }
          block sun { 10:00 - 13:00 on season summer }
          block race { 11:00 - 12:00 on season summer on day saturday on day sunday }
          block ice { 09:00 - 17:00 on season winter on day sunday }
      }
  scenario:
    ticks: 5
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "09:00", day: sunday, season: summer}
  run:
    - {tick: 1, type: block, name: work}
    - {tick: 2, type: block, name: sun}
    - {tick: 3, type: block, name: race}
    - {tick: 4, type: block, name: sun}
    - {tick: 5, type: block, name: work}

- name: recurrence_wins_during_its_blocks
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S {
          block work { 08:00 - 17:00 on day monday on season fall }
          recurs Auction on day monday { block bid { 09:00 - 10:00 } }
          recurs Fair on day tuesday { block fair { 00:00 - 24:00 } }
      }
  scenario:
    ticks: 3
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "08:00", day: monday, season: fall}
  run:
    - {tick: 1, type: block, name: work}
    - {tick: 2, type: block, name: bid}
    - {tick: 3, type: block, name: work}

- name: dates_are_inclusive_and_wrap
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { recurs Yule on dates "Dec 31" .. "January 2" { block feast { 10:00 - 14:00 } } }
  scenario:
    ticks: 5
    dt: 86400
    agents: [{spawn: Ida}]
    clock: {time: "12:00", day_of_month: 30, month: december}
  run:
    - {tick: 2, type: block, name: feast}
    - {tick: 5, type: block, name: null}

- name: nth_weekday_of_month
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule S { recurs Moot on month first_friday { block moot { 18:00 - 20:00 } } }
  scenario:
    ticks: 3
    dt: 604800
    agents: [{spawn: Ida}]
    clock: {time: "19:00", day: friday, day_of_month: 28, month: april}
  run:
    - {tick: 2, type: block, name: moot}
    - {tick: 3, type: block, name: null}

- name: custom_calendar
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      enum DayOfWeek { ebb flow slack }
      enum Weather { wet dry }
      schedule S { block dig { 00:00 - 24:00 on day ebb on season dry } }
  scenario:
    ticks: 3
    dt: 86400
    agents: [{spawn: Ida}]
    clock: {time: "12:00", day: slack, season: dry}
  run:
    - {tick: 2, type: block, name: dig}
    - {tick: 3, type: block, name: null}

- name: extends_replaces_by_name_and_appends
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedule: S }
      schedule Base { block work { 09:00 - 17:00 on day monday } block tea { 07:00 - 09:00 } }
      schedule Mid extends Base { block late { 08:00 - 10:00 } }
      schedule S extends Mid { block work { 06:00 - 08:00 } }
  scenario:
    ticks: 5
    dt: 3600
    agents: [{spawn: Ida}]
    clock: {time: "06:00", day: tuesday}
  run:
    - {tick: 1, type: block, schedule: S, name: work}
    - {tick: 3, type: block, schedule: S, name: tea}
    - {tick: 4, type: block, schedule: S, name: late}
    - {tick: 5, type: block, schedule: S, name: null}

- name: first_schedule_with_a_match
  source: docs/storybook.md
  files:
    a.sb: |
      character Ida { uses schedules: [Rest, Toil] }
      schedule Rest { block nap { 10:00 - 12:00 on day sunday } }
      schedule Toil { block work { 08:00 - 17:00 } }
  scenario:
    ticks: 3
    dt: 1
    agents: [{spawn: Ida}]
    clock: {time: "10:30"}
    timeline:
      - {tick: 2, clock: {day: sunday}}
      - {tick: 3, clock: {time: "09:00"}}
  run:
    - {tick: 1, type: block, schedule: Toil, name: work}
    - {tick: 2, type: block, schedule: Rest, name: nap}
    - {tick: 3, type: block, schedule: Toil, name: work}
