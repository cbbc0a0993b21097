# Everyday queries: followers, surroundings, inventories and equipment.

- name: followers
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {followers: [ann, bob]}, ann: {}, bob: {}, cy: {}}}
  query: {text: "actor.followers[]", actor: hero, value: [ann, bob]}

- name: nearby_items
  source: docs/scope.md
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query: {text: "actor.inventory.items[] + location.entities(core:item)[]", actor: hero, value: [sword, coin]}

- name: environment
  source: docs/scope.md
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query:
    text: 'location.entities(core:entity)[][{"!=": [{"var": "entity.id"}, {"var": "actor.id"}]}]'
    actor: hero
    value: [ann, coin]

- name: non_items_include_the_actor
  source: docs/scope.md
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query:
    text: 'location.entities(core:entity)[][{"==": [{"var": "entity.components.core:item"}, null]}]'
    actor: hero
    value: [hero, ann]

- name: unlocked_exits
  source: docs/scope.md
  scenario:
    entities:
      hero: {"core:position": {locationId: hall}}
      hall: {"core:exits": [north, south, gap]}
      north: {"core:exit": {locked: true}}
      south: {"core:exit": {locked: false}}
      gap: {"core:exit": {}}
  query:
    text: 'location.exits[][{"==": [{"var": "entity.components.core:exit.locked"}, false]}]'
    actor: hero
    value: [south]

- name: location_is_the_actors
  source: docs/scope.md; the original engine agrees
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query: {text: location, actor: hero, value: [hall]}

- name: location_of_target
  source: docs/scope.md
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query: {text: "location(target)", actor: hero, target: bob, value: [yard]}

- name: entities_with_component
  source: docs/scope.md; the original engine agrees
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query: {text: "entities(core:item)", actor: hero, value: [sword, coin, rake]}

- name: only_weapons
  source: docs/scope.md; the original engine agrees
  scenario:
    entities:
      hero: {}
      sword: {"core:item": {type: weapon}}
      apple: {"core:item": {type: food}}
      rock: {"core:item": {}}
  query:
    text: 'entities(core:item)[][{"==": [{"var": "entity.components.core:item.type"}, "weapon"]}]'
    actor: hero
    value: [sword]

- name: comments_and_white_space
  source: docs/scope.md; the original engine agrees
  scenario:
    entities:
      hall: {}
      yard: {}
      hero: {"core:position": {locationId: hall}, "core:inventory": {items: [sword]}, followers: [ann]}
      sword: {"core:item": {}}
      ann: {"core:position": {locationId: hall}}
      coin: {"core:position": {locationId: hall}, "core:item": {}}
      bob: {"core:position": {locationId: yard}}
      rake: {"core:position": {locationId: yard}, "core:item": {}}
  query:
    text: "actor . core:inventory\t.items [ ] // what is carried\n+ location.entities(core:item)[] // and what lies here"
    actor: hero
    value: [sword, coin]

- name: depth_three
  source: docs/scope.md
  scenario:
    entities: {hero: {"core:inventory": {items: [sword]}}, sword: {"core:stats": {attributes: {strength: 7}}}}
  query: {text: "actor.inventory.items[].components.core:stats", actor: hero, value: [{attributes: {strength: 7}}]}

- name: depth_five_is_refused
  source: docs/scope.md
  scenario:
    entities: {hero: {"core:inventory": {items: [sword]}}, sword: {"core:stats": {attributes: {strength: 7}}}}
  query: {text: "actor.inventory.items[].components.core:stats.attributes.strength", actor: hero, error: true}

- name: missing_component_gives_nothing
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {}}}
  query: {text: "actor.core:inventory.items[]", actor: hero, value: []}
