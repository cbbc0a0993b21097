version: "2.0"
metadata: {id: camper}
goals:
  warm: {conditions: {fire: true}}
  famous: {priority: 10, conditions: {renown: ">= 5"}}
flows:
  buy_coal:
    goap: {preconditions: {coins: ">= 4"}, effects: {fuel: true, coins: "-4"}, cost: 1}
    actions: [{buy: {await: completion}}]
  chop_wood:
    goap: {effects: {fuel: true}, cost: 5}
    actions: [chop]
  kindle:
    goap: {preconditions: {fuel: true}, effects: {fire: true, fuel: false}}
    actions: [strike]
