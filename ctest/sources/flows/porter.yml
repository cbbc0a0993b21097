version: "2.0"
metadata: {id: porter, description: Minds the door}
options:
  chores:
    - {actionId: sweep, preference: "${personality.tidiness / 2}", available: true}
flows:
  on_tick:
    - emit_intent: {action: stand}
  carry:
    - lift: {load: "${load}", result_variable: answer}
    - log: "${answer.weights[1]} stone"
  on_knock:
    - publish: {topic: door.opened, payload: "${event.guest}"}
