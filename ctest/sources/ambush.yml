version: "2.0"
metadata: {id: ambush}
channels:
  archer:
    - draw_bow: {await: completion}
    - emit: loosed
  hero:
    - wait_for: "@archer.loosed"
    - qte:
        key: "${args?.key ?? 'space'}"
        timeout: 2s
        on_success: [dodge]
        on_failure: [bleed]
