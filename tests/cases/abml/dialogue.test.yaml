# ABML dialogue files and locales.

- name: exact_locale
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: pt-BR
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Sai por 7.}}

- name: language_fallback
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: pt-PT
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Custa 7.}}

- name: english_fallback_skips_foreign_override
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: fi
    agents: [{spawn: npc, set: {feast: true}}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Fare is 7.}}

- name: override_by_priority
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: pt
    agents: [{spawn: npc, set: {storm: true}}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Double or nothing.}}

- name: override_for_one_language
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: pt-BR
    agents: [{spawn: npc, set: {feast: true}}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Hoje nada.}}

- name: localized_override
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    agents: [{spawn: npc, set: {rider: {friend: true}}}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Hop in.}}

- name: untranslated_override_is_skipped
  source: docs/abml.md
  files:
    people/npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: Pay up.}
    lines/fare.yml: |
      localizations:
        en: "Fare is {{ fare }}."
        pt: "Custa {{ fare }}."
        pt-BR: "Sai por {{ fare }}."
      overrides:
        - {condition: "${storm}", text: No crossing., priority: 1}
        - {condition: "${storm && fare > 5}", text: Double or nothing., priority: 8}
        - {condition: "${feast}", text: Hoje nada., locale: pt}
        - condition: "${rider.friend}"
          localizations: {en: Hop in.}
  scenario:
    locale: pt
    agents: [{spawn: npc, set: {rider: {friend: true}}}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Custa 7.}}

- name: inline_text_when_file_is_missing
  source: docs/abml.md
  files:
    npc.yml: |
      version: "2.0"
      metadata: {id: npc}
      flows:
        start:
          - speak: {dialogue_ref: lines/fare, fare: 7, text: "Pay {{ 3 + 4 }}."}
  scenario:
    locale: pt
    agents: [{spawn: npc}]
  run:
  - {tick: 1, type: call, name: speak, args: {dialogue_ref: lines/fare, fare: 7, text: Pay 7.}}
