# Sources, steps, unions and references.

- name: union_drops_duplicates
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {"g:social": {friends: [ann, bob, ann], kin: [bob, cy]}}}}
  query: {text: "actor.g:social.friends[] | actor.g:social.kin[] + actor", actor: hero, value: [ann, bob, cy, hero]}

- name: entities_without_component
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {}, sword: {"core:item": {}}, ann: {"g:hp": {now: 1}}}}
  query: {text: "entities(!core:item)", actor: hero, value: [hero, ann]}

- name: located_without_component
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
  query: {text: "location.entities(!core:item)", actor: hero, value: [hero, ann]}

- name: short_name_in_entities
  source: docs/scope.md
  scenario: {entities: {hero: {}, orc: {enemy: {}}, imp: {"war:enemy": {}}, ann: {"war:archenemy": {}}}}
  query: {text: "entities(enemy)", actor: hero, value: [orc, imp]}

- name: self_and_none
  source: docs/scope.md
  scenario: {entities: {hero: {}}}
  query: {text: "self | none", actor: hero, value: [hero]}

- name: no_target_gives_nothing
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {}}}
  query: {text: target, actor: hero, value: []}

- name: lone_target_is_primary
  source: docs/scope.md
  scenario: {entities: {hero: {}, ann: {}}}
  query: {text: "targets.primary", actor: hero, target: ann, value: [ann]}

- name: nowhere_has_no_neighbours
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {}, sword: {"core:item": {}}}}
  query: {text: "location.entities(core:item)", actor: hero, value: []}

- name: short_name_prefers_core
  source: docs/scope.md
  scenario: {entities: {hero: {"a:inventory": {items: [x]}, "core:inventory": {items: ["y"]}}}}
  query: {text: "actor.inventory.items[]", actor: hero, value: ["y"]}

- name: field_of_any_component
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {"core:position": {locationId: hall}, "party:leading": {followers: [ann]}}, ann: {}}}
  query: {text: "actor.followers[]", actor: hero, value: [ann]}

- name: components_with_hyphens
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {"personal-space:close-by": {partners: [ann]}}, ann: {}}}
  query: {text: "actor.components.personal-space:close-by.partners[]", actor: hero, value: [ann]}

- name: ids_are_followed_and_others_stay
  source: docs/scope.md; the original engine agrees
  scenario: {entities: {hero: {"g:bag": {items: [box, gone]}}, box: {"g:bag": {items: [gem, lost]}}, gem: {}}}
  query: {text: "actor.g:bag.items[] | target.g:bag.items[]", actor: hero, target: box, value: [box, gone, gem, lost]}

- name: step_through_ids
  source: docs/scope.md; the original engine agrees
  scenario:
    entities: {hero: {"g:party": {members: [ann, gone, bob]}}, ann: {"g:hp": {now: 3}}, bob: {"g:hp": {now: 0}}}
  query: {text: "actor.g:party.members[].g:hp.now", actor: hero, value: [3, 0]}

- name: brackets_are_optional
  source: docs/scope.md
  scenario: {entities: {hero: {"g:grid": {rows: [[a, null], [b, [c]]]}}}}
  query: {text: "actor.g:grid.rows", actor: hero, value: [a, b, c]}

- name: depth_four_and_free_parts
  source: docs/scope.md
  scenario:
    entities: {hero: {"core:inventory": {items: [sword]}}, sword: {"core:stats": {attributes: {strength: 7}}}}
  query:
    text: 'actor.components.core:inventory.items[][{"!=": [{"var": "entity.id"}, {"var": "actor.id"}]}][].components.core:stats.attributes'
    actor: hero
    value: [{strength: 7}]

- name: legacy_environment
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
  query: {text: environment, actor: hero, value: [ann, coin]}

- name: legacy_nearby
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
  query: {text: nearby, actor: hero, value: [sword, coin]}

- name: reference_with_filter_in_later_file
  source: docs/scope.md; the original engine agrees
  files:
    a.scope: |
      g:hurt := g:others[{"<": [{"var": "entity.components.g:hp.now"}, 5]}]
    sub/b.scope: |
      // two definitions
      g:alive := entities(g:hp)

      g:others :=
        g:alive
        [{"!=": [{"var": "entity.id"}, {"var": "actor.id"}]}]
  scenario: {entities: {hero: {"g:hp": {now: 9}}, ann: {"g:hp": {now: 2}}, bob: {"g:hp": {now: 8}}}}
  query: {text: "g:hurt", actor: hero, value: [ann]}

- name: unknown_actor
  source: docs/scope.md
  scenario: {entities: {hero: {}}}
  query: {text: actor, actor: nobody, error: true}
