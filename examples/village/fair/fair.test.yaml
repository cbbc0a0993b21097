# Run these with: behavior test .

- name: two_offers_bring_the_lantern_within_reach
  source: haggle.abml
  scenario:
    ticks: 3
    locale: es
    agents: [{spawn: haggle}]
    actions: {choice: [{status: success, result: Offer 11}, {status: success, result: Offer 9}, {status: success, result: Pay 10}]}
  run:
    - {tick: 1, type: call, name: speak}
    - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/price, text: Es tuyo por 14 peniques.}}
    - {tick: 1, type: call, name: choice, args: {prompt: You have 12 pence., options: [Offer 11, Walk away]}}
    - {tick: 2, type: call, name: speak}
    - {tick: 2, type: call, name: choice, args: {prompt: You have 12 pence., options: [Pay 12, Offer 9, Walk away]}}
    - {tick: 3, type: call, name: speak, args: {dialogue_ref: lines/price, text: "10 peniques, y ni uno menos."}}
    - {tick: 3, type: call, name: choice}
    - {tick: 3, type: call, name: speak, args: {dialogue_ref: lines/sold, text: ¡Vendido! No dejes crecer la mecha.}}
    - {tick: 3, type: publish, topic: fair.sold, payload: {item: lantern, price: 10}}
    - {tick: 3, type: done, value: sold}

- name: a_third_offer_offends_the_pedlar
  source: haggle.abml
  scenario:
    ticks: 3
    agents: [{spawn: haggle, set: {purse: 0}}]
  run:
    - {tick: 3, type: done, value: kept}

- name: the_cart_crashes_if_nobody_brakes
  source: runaway_cart.abml
  scenario:
    ticks: 4
    dt: 1
    agents: [{spawn: runaway_cart}]
    actions: {qte: [running]}
  run:
    - {tick: 1, type: call, name: camera.cut_to}
    - {tick: 1, type: call, name: narrate}
    - {tick: 2, type: call, name: qte}
    - {tick: 2, type: call, name: camera.follow}
    - {tick: 3, type: call, name: qte}
    - {tick: 4, type: cancel, name: qte}
    - {tick: 4, type: call, name: camera.shake}
    - {tick: 4, type: call, name: narrate, args: {value: Turnips everywhere.}}
    - {tick: 4, type: call, name: camera.cut_to, args: {shot: ruined_stall}}
    - {tick: 4, type: done, status: success}

- name: hilde_grinds_her_own_when_the_mill_is_out_and_shelters_from_a_storm
  source: pie_seller.abml
  scenario:
    ticks: 6
    agents: [{spawn: pie_seller}]
    actions: {buy: [{status: failure, error: sold out}]}
    timeline: [{tick: 4, world: {storm: true}}, {tick: 6, world: {storm: false}}]
  run:
    - {tick: 1, type: plan, goal: stock_the_stall, steps: [buy_flour, bake]}
    - {tick: 1, type: step_failed, flow: buy_flour, message: sold out}
    - {tick: 2, type: plan, goal: stock_the_stall, steps: [grind_flour, bake]}
    - {tick: 4, type: plan, goal: stay_dry, steps: [go_in]}
    - {tick: 6, type: plan, goal: stay_dry, steps: [go_out]}
