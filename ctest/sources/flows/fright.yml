version: "2.0"
metadata: {id: fright}
flows:
  on_tick:
    - emit_intent: {action: "${reflex}"}
