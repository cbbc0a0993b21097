version: "2.0"
metadata: {id: ferry}
flows:
  start:
    - speak: {dialogue_ref: lines/toll, toll: 4}
    - choice:
        options:
          - label: Pay
            then: [{return: paid}]
          - label: Bribe
            condition: "${coins > 100}"
            then: [{return: bribed}]
          - label: Swim
            then:
              - speak: {line_id: farewell, text: "Mind the eels, {{ name }}."}
              - return: swam
