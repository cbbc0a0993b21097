- name: generated_agent_1
  source: docs/xabsl.md; traced on the reference engine, on a randomly generated agent
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl";
      include "top.xabsl"; include "ambush.xabsl"; include "rally.xabsl"; include "regroup.xabsl";
      agent npc("NPC", top);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum stance { calm, wary, angry }; enum side { left, right };
        float input foe.dist; float input hp; float input ammo; bool input foe.seen; bool input alarm;
        enum side input foe.side; enum stance input order;
        float input gap(float a; float b;); bool input covered(enum side at; float r;);
        float output speed; bool output crouch; enum stance output mood;
        float internal count; bool internal flag;
        const near = 4; const bias = -1.5;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior move { float x; bool run; } behavior aim { enum side at; } behavior shout {}
      }
    top.xabsl: |
      option top {
        common decision { if (covered(at = left, r = foe.dist) && (flag && ammo > 6)) goto s1; }
        state s0 { decision { else if (option_time > 250 || covered(r = bias)) goto s1; else if ((!alarm || foe.dist <= 6) && (hp > 4 && ammo < 3)) goto s0; else stay; }
          action { rally(on = speed >= 4); speed = speed / 2; } }
        initial state s1 { decision { else if (crouch || alarm) goto s2; else if (order == calm && count + 7 >= near) { if ((order != angry || foe.seen) && hp * hp <= count) goto s0; else stay; } else if ((mood == wary || foe.dist >= 2) && covered(r = 2.25)) goto s2; else stay; }
          action { rally(on = !alarm); flag = !foe.seen; regroup(dir = foe.side); flag = mood != wary; } }
        target state s2 { decision { else if (state_time >= 1000) goto s0; else stay; }
          action { speed = foe.dist + 3; ambush(); aim(at = left); speed = speed + speed; } }
      }
    ambush.xabsl: |
      option ambush {
        common decision { if (!(count + hp > ammo) && !(ammo + foe.dist < 2.25)) goto s0; else if (foe.side == foe.side && (foe.dist <= 3 || foe.seen)) goto s0; }
        state s0 { decision { else if (action_done && foe.dist >= 3) goto s1; else if ((!crouch || alarm) && (speed >= 3 || flag)) goto s1; else stay; }
          action { rally(on = speed > 7 || foe.seen); crouch = ammo > 2; } }
        initial state s1 { decision { else if (state_time >= 500 || (ammo < 7 ? foe.dist : foe.dist) > ammo) goto s2; else stay; }
          action { count = count + 2; rally(on = 2 - speed > ammo); speed = !alarm ? bias : -foe.dist; } }
        state s2 { decision { else if (state_time > 750 || count - -speed > ammo) goto s0; else stay; }
          action { flag = foe.dist < 4 && !foe.seen; } }
      }
    rally.xabsl: |
      option rally { bool @on;
        initial state s0 { decision { if (state_time > 500) goto s1; else if (foe.seen && option_time / 100 > foe.dist) goto s0; else stay; }
          action { speed = gap(b = -count, a = foe.dist); shout(); speed = foe.dist > 6 ? hp : foe.dist; } }
        target state s1 { decision { if (state_time > 1000 || ammo + ammo <= 5) goto s2; else if (foe.seen && (!foe.seen || !@on)) goto s1; else if ((@on || foe.dist > 7) && -ammo * 2 >= hp) goto s2; else stay; }
          action { move(run = @on, x = 1); mood = angry; } }
        target state s2 { action { shout(); count = gap(b = ammo, a = count); } }
      }
    regroup.xabsl: |
      option regroup { enum side @dir;
        common decision { if (2 % 4 <= ammo && (foe.dist >= 7 || mood != wary)) goto s0; }
        target state s0 { decision { else if (gap(b = -foe.dist, a = -speed) >= ammo) goto s1; else stay; }
          action { crouch = gap(b = 2.25) <= hp; count = ammo * 5; } }
        initial state s1 { decision { else if (state_time > 500 || ammo / 2 < -hp) goto s2; else goto s1; }
          action { aim(); } }
        target state s2 { decision { else if (option_time >= 500 || hp + count <= count) goto s0; else goto s1; }
          action { mood = wary; shout(); mood = !alarm ? calm : mood; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 30
    dt: 0.25
    agents:
      - {spawn: npc, set: {foe.dist: 4, hp: -3, ammo: 6, foe.seen: false, alarm: false, foe.side: right, order: wary}}
    functions: {gap: "abs(a - b)", covered: "at == 'left' && r > 3"}
    timeline:
      - {tick: 4, set: {ammo: -3}}
      - {tick: 5, set: {ammo: 0, foe.dist: 3, foe.side: left}}
      - {tick: 6, set: {foe.dist: 1, ammo: -3}}
      - {tick: 11, set: {foe.seen: true, ammo: 5}}
      - {tick: 13, set: {foe.side: right}}
      - {tick: 14, set: {order: calm, hp: 4, foe.side: left}}
      - {tick: 15, set: {hp: 3}}
      - {tick: 17, set: {hp: 9, order: angry, foe.dist: 2}}
      - {tick: 18, set: {foe.seen: false, foe.dist: 3}}
      - {tick: 20, set: {ammo: 6, order: wary}}
      - {tick: 21, set: {foe.seen: true, foe.side: right}}
      - {tick: 22, set: {alarm: true}}
      - {tick: 28, set: {ammo: 2, alarm: false, foe.seen: false}}
      - {tick: 29, set: {ammo: -3, foe.dist: 4}}
      - {tick: 30, set: {ammo: 1, alarm: true}}
    watch: [speed, crouch, mood, count]
  run:
    - {tick: 1, type: call, name: shout, args: {}, first: true}
    - {tick: 1, type: active, states: [top/s1, rally/s0, regroup/s0]}
    - {tick: 1, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 30}}
    - {tick: 2, type: call, name: shout, args: {}, first: false}
    - {tick: 2, type: active, states: [top/s1, rally/s0, regroup/s0]}
    - {tick: 2, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 30}}
    - {tick: 3, type: call, name: shout, args: {}, first: false}
    - {tick: 3, type: active, states: [top/s1, rally/s0, regroup/s0]}
    - {tick: 3, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 30}}
    - {tick: 4, type: call, name: move, args: {x: 1, run: true}, first: true}
    - {tick: 4, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 4, type: active, states: [top/s1, rally/s1, regroup/s1]}
    - {tick: 4, type: cancel, name: shout}
    - {tick: 4, type: watch, values: {speed: 4, crouch: false, mood: angry, count: 30}}
    - {tick: 5, type: call, name: shout, args: {}, first: true}
    - {tick: 5, type: call, name: shout, args: {}, first: false}
    - {tick: 5, type: active, states: [top/s1, rally/s2, regroup/s2]}
    - {tick: 5, type: cancel, name: move}
    - {tick: 5, type: cancel, name: aim}
    - {tick: 5, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 30}}
    - {tick: 6, type: call, name: shout, args: {}, first: false}
    - {tick: 6, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 6, type: watch, values: {speed: 4, crouch: false, mood: calm, count: -15}}
    - {tick: 7, type: call, name: shout, args: {}, first: false}
    - {tick: 7, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 7, type: active, states: [top/s1, rally/s2, regroup/s1]}
    - {tick: 7, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 12}}
    - {tick: 8, type: call, name: shout, args: {}, first: false}
    - {tick: 8, type: call, name: shout, args: {}, first: false}
    - {tick: 8, type: active, states: [top/s1, rally/s2, regroup/s2]}
    - {tick: 8, type: cancel, name: aim}
    - {tick: 8, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 15}}
    - {tick: 9, type: call, name: shout, args: {}, first: false}
    - {tick: 9, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 9, type: watch, values: {speed: 4, crouch: false, mood: calm, count: -15}}
    - {tick: 10, type: call, name: shout, args: {}, first: false}
    - {tick: 10, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 10, type: active, states: [top/s1, rally/s2, regroup/s1]}
    - {tick: 10, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 12}}
    - {tick: 11, type: call, name: shout, args: {}, first: false}
    - {tick: 11, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 11, type: cancel, name: aim}
    - {tick: 11, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 25}}
    - {tick: 12, type: call, name: shout, args: {}, first: false}
    - {tick: 12, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 12, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 25}}
    - {tick: 13, type: call, name: shout, args: {}, first: false}
    - {tick: 13, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 13, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 25}}
    - {tick: 14, type: call, name: shout, args: {}, first: false}
    - {tick: 14, type: active, states: [top/s0, rally/s2]}
    - {tick: 14, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 20}}
    - {tick: 15, type: call, name: shout, args: {}, first: false}
    - {tick: 15, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 15, type: watch, values: {speed: 2, crouch: true, mood: calm, count: 25}}
    - {tick: 16, type: call, name: shout, args: {}, first: false}
    - {tick: 16, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 16, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 16, type: watch, values: {speed: 8, crouch: true, mood: calm, count: 20}}
    - {tick: 17, type: call, name: shout, args: {}, first: false}
    - {tick: 17, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 17, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 17, type: watch, values: {speed: 10, crouch: true, mood: calm, count: 15}}
    - {tick: 18, type: call, name: shout, args: {}, first: false}
    - {tick: 18, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 18, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 18, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 10}}
    - {tick: 19, type: call, name: shout, args: {}, first: false}
    - {tick: 19, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 19, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 19, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 5}}
    - {tick: 20, type: call, name: shout, args: {}, first: false}
    - {tick: 20, type: active, states: [top/s0, rally/s2]}
    - {tick: 20, type: cancel, name: aim}
    - {tick: 20, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 1}}
    - {tick: 21, type: call, name: shout, args: {}, first: false}
    - {tick: 21, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 21, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 30}}
    - {tick: 22, type: call, name: shout, args: {}, first: false}
    - {tick: 22, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 22, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 22, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 24}}
    - {tick: 23, type: call, name: shout, args: {}, first: false}
    - {tick: 23, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 23, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 23, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 18}}
    - {tick: 24, type: call, name: shout, args: {}, first: false}
    - {tick: 24, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 24, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 24, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 12}}
    - {tick: 25, type: call, name: shout, args: {}, first: false}
    - {tick: 25, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 25, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 25, type: watch, values: {speed: 12, crouch: true, mood: calm, count: 6}}
    - {tick: 26, type: call, name: shout, args: {}, first: false}
    - {tick: 26, type: active, states: [top/s0, rally/s2]}
    - {tick: 26, type: cancel, name: aim}
    - {tick: 26, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 0}}
    - {tick: 27, type: call, name: shout, args: {}, first: false}
    - {tick: 27, type: active, states: [top/s1, rally/s2, regroup/s0]}
    - {tick: 27, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 30}}
    - {tick: 28, type: call, name: shout, args: {}, first: false}
    - {tick: 28, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 28, type: active, states: [top/s2, ambush/s0, rally/s2]}
    - {tick: 28, type: watch, values: {speed: 12, crouch: false, mood: calm, count: 28}}
    - {tick: 29, type: call, name: shout, args: {}, first: false}
    - {tick: 29, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 29, type: active, states: [top/s2, ambush/s1, rally/s2]}
    - {tick: 29, type: watch, values: {speed: -3, crouch: false, mood: calm, count: 33}}
    - {tick: 30, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 30, type: active, states: [top/s2, ambush/s2]}
    - {tick: 30, type: cancel, name: shout}
    - {tick: 30, type: watch, values: {speed: 14, crouch: false, mood: calm, count: 33}}

- name: generated_agent_2
  source: docs/xabsl.md; traced on the reference engine, on a randomly generated agent
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl";
      include "top.xabsl"; include "rally.xabsl"; include "cover.xabsl"; include "engage.xabsl";
      agent npc("NPC", top);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum stance { calm, wary, angry }; enum side { left, right };
        float input foe.dist; float input hp; float input ammo; bool input foe.seen; bool input alarm;
        enum side input foe.side; enum stance input order;
        float input gap(float a; float b;); bool input covered(enum side at; float r;);
        float output speed; bool output crouch; enum stance output mood;
        float internal count; bool internal flag;
        const near = 4; const bias = -1.5;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior move { float x; bool run; } behavior aim { enum side at; } behavior shout {}
      }
    top.xabsl: |
      option top {
        initial state s0 { decision { if (action_done && !foe.seen) goto s1; else if (alarm && (order == angry || ammo > 3)) goto s2; else goto s2; }
          action { rally(); speed = (foe.dist + 5) * hp; flag = order != calm; engage(); } }
        state s1 { decision { if (action_done || state_time > 250) goto s2; else if (!crouch && (foe.seen || order != angry)) { if (!foe.seen && ammo > 7 && 1 + -foe.dist < ammo) goto s0; else stay; } else if ((alarm || ammo > 6) && foe.dist - ammo < ammo) goto s2; else stay; }
          action { speed = gap(a = -ammo, b = 2); mood = wary; engage(); } }
        target state s2 { decision { if (action_done) goto s0; else stay; }
          action { rally(); mood = angry; } }
      }
    rally.xabsl: |
      option rally {
        common decision { if (foe.dist < 2 && (foe.seen || flag)) goto s1; }
        initial state s0 { decision { else if (state_time > 50 || (!flag || !foe.seen)) goto s1; else stay; }
          action { crouch = mood != order; crouch = foe.side == right; cover(dir = hp <= 5 ? left : left, k = order != wary ? foe.dist : hp); } }
        state s1 { decision { else if (foe.side != left || order == wary) goto s2; else goto s3; }
          action { cover(k = 0.5, dir = left); } }
        state s2 { decision { else if (!(foe.seen || foe.dist >= 6)) goto s3; else if (hp >= 2 && hp <= 4 && (foe.dist < 4 && foe.side != right)) goto s3; else if (flag && (!alarm && flag)) goto s2; else stay; }
          action { move(run = covered(at = foe.side, r = hp), x = 0.5 % 4); flag = hp < 2; flag = !alarm; } }
        target state s3 { decision { else if (option_time > 150) goto s0; else if (covered() && (mood != angry || order != angry)) goto s2; else if (!!!(foe.dist / 4 > hp) && covered(r = -count, at = right)) goto s3; else stay; }
          action { count = count + 1; cover(k = 5, dir = foe.side); } }
      }
    cover.xabsl: |
      option cover { float @k; enum side @dir;
        common decision { if (!alarm && (foe.dist <= 6 || crouch)) goto s1; else if (!alarm && count % 4 > -ammo) goto s0; }
        common action { speed = 2.25 / 4 - (@k - 2); }
        initial state s0 { decision { else if (@k >= 2 && hp < 7) goto s1; else if (@dir != right && (@k < 7 && count >= 6)) { if (@k >= 2 && (alarm || foe.seen)) goto s1; else stay; } else if (order == angry && -hp - 7 >= @k) goto s0; else goto s2; }
          action { mood = order != order ? order : angry; } }
        target state s1 { action { count = count + 1; speed = near - ammo + 7; } }
        target state s2 { action { crouch = speed > 2; } }
      }
    engage.xabsl: |
      option engage {
        initial state s0 { decision { if (state_time > 50 || hp + hp > hp) goto s1; else if (alarm && (ammo > 3 && crouch)) goto s1; else if (ammo > 2 && hp - foe.dist < foe.dist) goto s1; else stay; }
          action { aim(at = left); } }
        target state s1 { decision { if (5 + count > count) goto s0; else if (foe.seen && covered(r = 5, at = left)) goto s0; else stay; }
          action { speed = !(hp + 1 >= ammo) ? 2.25 + bias : 2; aim(); } }
      }
  path: agents.xabsl
  scenario:
    ticks: 30
    dt: 0.05
    agents:
      - {spawn: npc, set: {foe.dist: 6, hp: 9, ammo: 3, foe.seen: false, alarm: false, foe.side: left, order: angry}}
    functions: {gap: "abs(a - b)", covered: "at == 'left' && r > 3"}
    timeline:
      - {tick: 5, set: {alarm: true}}
      - {tick: 6, set: {ammo: 6, hp: -3, foe.dist: 8}}
      - {tick: 9, set: {foe.dist: 9, order: wary}}
      - {tick: 12, set: {foe.dist: 6, alarm: false, order: calm}}
      - {tick: 15, set: {foe.dist: 8, order: wary}}
      - {tick: 16, set: {foe.side: right, ammo: 2, alarm: true}}
      - {tick: 17, set: {foe.seen: true}}
      - {tick: 19, set: {ammo: 0}}
      - {tick: 20, set: {ammo: -3, foe.dist: 1, hp: 0}}
      - {tick: 21, set: {foe.side: left}}
      - {tick: 22, set: {foe.side: right}}
      - {tick: 24, set: {ammo: 1, alarm: false}}
    watch: [speed, crouch, mood, count]
  run:
    - {tick: 1, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 1, type: watch, values: {speed: 8, crouch: false, mood: angry, count: 1}}
    - {tick: 2, type: active, states: [top/s2, rally/s3, cover/s1]}
    - {tick: 2, type: watch, values: {speed: 8, crouch: false, mood: angry, count: 3}}
    - {tick: 3, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 3, type: active, states: [top/s0, rally/s3, cover/s1, engage/s1]}
    - {tick: 3, type: watch, values: {speed: 2, crouch: false, mood: angry, count: 5}}
    - {tick: 4, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 4, type: active, states: [top/s1, engage/s0]}
    - {tick: 4, type: watch, values: {speed: 5, crouch: false, mood: wary, count: 5}}
    - {tick: 5, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 5, type: active, states: [top/s1, engage/s1]}
    - {tick: 5, type: watch, values: {speed: 2, crouch: false, mood: wary, count: 5}}
    - {tick: 6, type: active, states: [top/s2, rally/s1, cover/s2]}
    - {tick: 6, type: cancel, name: aim}
    - {tick: 6, type: watch, values: {speed: 2.0625, crouch: true, mood: angry, count: 5}}
    - {tick: 7, type: active, states: [top/s2, rally/s3, cover/s2]}
    - {tick: 7, type: watch, values: {speed: -2.4375, crouch: false, mood: angry, count: 6}}
    - {tick: 8, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 8, type: active, states: [top/s0, rally/s3, cover/s2, engage/s1]}
    - {tick: 8, type: watch, values: {speed: 0.75, crouch: false, mood: angry, count: 7}}
    - {tick: 9, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 9, type: active, states: [top/s1, engage/s0]}
    - {tick: 9, type: watch, values: {speed: 8, crouch: false, mood: wary, count: 7}}
    - {tick: 10, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 10, type: active, states: [top/s1, engage/s1]}
    - {tick: 10, type: watch, values: {speed: 0.75, crouch: false, mood: wary, count: 7}}
    - {tick: 11, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 11, type: cancel, name: aim}
    - {tick: 11, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 7}}
    - {tick: 12, type: active, states: [top/s2, rally/s3, cover/s1]}
    - {tick: 12, type: watch, values: {speed: 5, crouch: false, mood: angry, count: 9}}
    - {tick: 13, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 13, type: active, states: [top/s0, rally/s3, cover/s1, engage/s1]}
    - {tick: 13, type: watch, values: {speed: 0.75, crouch: false, mood: angry, count: 11}}
    - {tick: 14, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 14, type: active, states: [top/s1, engage/s0]}
    - {tick: 14, type: watch, values: {speed: 8, crouch: false, mood: wary, count: 11}}
    - {tick: 15, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 15, type: active, states: [top/s1, engage/s1]}
    - {tick: 15, type: watch, values: {speed: 0.75, crouch: false, mood: wary, count: 11}}
    - {tick: 16, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 16, type: cancel, name: aim}
    - {tick: 16, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 17, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 17, type: active, states: [top/s2, rally/s2]}
    - {tick: 17, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 18, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 18, type: active, states: [top/s2, rally/s2]}
    - {tick: 18, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 19, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 19, type: active, states: [top/s2, rally/s2]}
    - {tick: 19, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 20, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 20, type: cancel, name: move}
    - {tick: 20, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 21, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 21, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 22, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 22, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 23, type: active, states: [top/s2, rally/s1, cover/s0]}
    - {tick: 23, type: watch, values: {speed: 2.0625, crouch: false, mood: angry, count: 11}}
    - {tick: 24, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 24, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 12}}
    - {tick: 25, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 25, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 13}}
    - {tick: 26, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 26, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 14}}
    - {tick: 27, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 27, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 15}}
    - {tick: 28, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 28, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 16}}
    - {tick: 29, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 29, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 17}}
    - {tick: 30, type: active, states: [top/s2, rally/s1, cover/s1]}
    - {tick: 30, type: watch, values: {speed: 10, crouch: false, mood: angry, count: 18}}

- name: generated_agent_3
  source: docs/xabsl.md; traced on the reference engine, on a randomly generated agent
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl";
      include "top.xabsl"; include "retreat.xabsl"; include "search.xabsl"; include "regroup.xabsl"; include "scout.xabsl";
      agent npc("NPC", top);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum stance { calm, wary, angry }; enum side { left, right };
        float input foe.dist; float input hp; float input ammo; bool input foe.seen; bool input alarm;
        enum side input foe.side; enum stance input order;
        float input gap(float a; float b;); bool input covered(enum side at; float r;);
        float output speed; bool output crouch; enum stance output mood;
        float internal count; bool internal flag;
        const near = 4; const bias = -1.5;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior move { float x; bool run; } behavior aim { enum side at; } behavior shout {}
      }
    top.xabsl: |
      option top {
        common action { retreat(dir = hp >= 5 ? left : right); }
        state s0 { decision { if (action_done && alarm) goto s1; else stay; }
          action { scout(k = foe.dist); crouch = foe.seen; crouch = alarm; } }
        initial state s1 { decision { if (action_done || state_time > 100) goto s2; else if (!(ammo < 2 && foe.seen) && ammo + ammo >= foe.dist) { if (!covered(r = hp) && !!(foe.side != left && hp >= 7)) goto s2; else stay; } else if ((order == angry || foe.side != right) && (hp <= 7 || alarm)) goto s2; else stay; }
          action { speed = speed + ammo > ammo ? ammo % 3 : foe.dist; scout(k = foe.dist % 7); move(run = -count - count > hp); } }
        state s2 { decision { if (state_time >= 40 || (crouch || hp >= 5)) goto s0; else stay; }
          action { scout(k = 2 * hp); move(run = (foe.seen ? count : foe.dist) < foe.dist, x = 0.5 * speed); speed = gap(a = ammo); } }
      }
    retreat.xabsl: |
      option retreat { enum side @dir;
        initial state s0 { decision { if (action_done || state_time > 100) goto s1; else stay; }
          action { speed = state_time / 100; search(); } }
        target state s1 { decision { if (option_time >= 60) goto s2; else if (foe.seen && gap(b = hp, a = hp) < speed) goto s2; else stay; }
          action { crouch = foe.dist > 2; regroup(); } }
        target state s2 { action { aim(at = right); } }
      }
    search.xabsl: |
      option search {
        initial state s0 { decision { if (state_time >= 80) goto s1; else stay; }
          action { mood = mood; aim(at = foe.side); } }
        state s1 { decision { if (state_time >= 20 || gap(b = ammo, a = ammo) > hp) goto s2; else stay; }
          action { move(run = (foe.side == foe.side ? speed : ammo) > hp, x = 0.5 % 7); } }
        state s2 { decision { if (option_time > 60) goto s3; else if (speed >= 6 && (ammo < 7 && alarm)) goto s1; else stay; }
          action { mood = calm; count = count + near + (order == mood ? 3 : count); } }
        target state s3 { action { crouch = !alarm || order != wary; speed = hp - 1 - speed; } }
      }
    regroup.xabsl: |
      option regroup {
        common action { crouch = -speed - 3 <= bias; }
        target state s0 { action { speed = option_time / 50; mood = order; } }
        initial state s1 { decision { if (state_time >= 40 || ammo + bias >= foe.dist) goto s0; else stay; }
          action { flag = crouch || flag; move(x = state_time / 100, run = covered(r = foe.dist)); } }
      }
    scout.xabsl: |
      option scout { float @k;
        state s0 { decision { if (covered(r = 2.25, at = right)) goto s1; else stay; }
          action { count = count + 2; } }
        initial state s1 { decision { if (option_time > 60) goto s2; else if (!alarm && (order != calm && foe.dist > 7)) { if (foe.side == left && covered(at = right)) goto s0; else stay; } else if (foe.seen && !!(@k % 7 > foe.dist)) goto s1; else stay; }
          action { move(x = -ammo * @k, run = ammo > 3 || flag); count = @k % 3; } }
        state s2 { decision { if (state_time >= 80 || (@k <= 6 || hp <= 3)) goto s3; else if (hp < 2 && (ammo >= 6 || foe.side != right)) { if (ammo - speed > 5 && (@k >= 5 || crouch)) goto s2; else goto s1; } else if (foe.seen && (@k > 5 && !alarm)) goto s2; else stay; }
          action { shout(); } }
        state s3 { decision { if (state_time > 80 || (!crouch || order == order)) goto s0; else stay; }
          action { speed = alarm ? 5 : bias; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 30
    dt: 0.02
    agents:
      - {spawn: npc, set: {foe.dist: 2.5, hp: 1, ammo: 2, foe.seen: true, alarm: true, foe.side: right, order: calm}}
    functions: {gap: "abs(a - b)", covered: "at == 'left' && r > 3"}
    timeline:
      - {tick: 3, set: {foe.dist: 0, hp: 0}}
      - {tick: 6, set: {hp: 6, ammo: 2.5, foe.dist: 8}}
      - {tick: 9, set: {hp: 2.5, ammo: 1, foe.dist: 6}}
      - {tick: 12, set: {ammo: 3, foe.dist: 1}}
      - {tick: 13, set: {foe.dist: 2, order: wary}}
      - {tick: 15, set: {foe.seen: false, foe.dist: 4, foe.side: left}}
      - {tick: 16, set: {hp: 3, foe.dist: 2}}
      - {tick: 19, set: {ammo: 6}}
      - {tick: 20, set: {order: calm, foe.seen: true}}
      - {tick: 21, set: {foe.dist: 3}}
      - {tick: 22, set: {foe.dist: 6}}
      - {tick: 25, set: {foe.side: right, ammo: 1}}
      - {tick: 26, set: {foe.seen: false}}
      - {tick: 27, set: {order: angry, foe.side: left}}
      - {tick: 28, set: {foe.seen: true}}
      - {tick: 29, set: {ammo: 6, hp: 6, foe.dist: 1}}
      - {tick: 30, set: {foe.seen: false, hp: 8}}
    watch: [speed, crouch, mood, count]
  run:
    - {tick: 1, type: call, name: aim, args: {at: right}, first: true}
    - {tick: 1, type: call, name: move, args: {x: -4, run: false}, first: true}
    - {tick: 1, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 1, type: active, states: [top/s1, retreat/s0, search/s0, scout/s1]}
    - {tick: 1, type: watch, values: {speed: 2.5, crouch: false, mood: calm, count: 2}}
    - {tick: 2, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 2, type: call, name: move, args: {x: -4, run: false}, first: false}
    - {tick: 2, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 2, type: active, states: [top/s1, retreat/s0, search/s0, scout/s1]}
    - {tick: 2, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 2}}
    - {tick: 3, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 3, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 3, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 3, type: active, states: [top/s1, retreat/s0, search/s0, scout/s1]}
    - {tick: 3, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 0}}
    - {tick: 4, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 4, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 4, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 4, type: active, states: [top/s1, retreat/s0, search/s0, scout/s1]}
    - {tick: 4, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 0}}
    - {tick: 5, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 5, type: call, name: shout, args: {}, first: true}
    - {tick: 5, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 5, type: active, states: [top/s1, retreat/s0, search/s1, scout/s2]}
    - {tick: 5, type: cancel, name: aim}
    - {tick: 5, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 0}}
    - {tick: 6, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 6, type: active, states: [top/s1, retreat/s0, search/s2, scout/s3]}
    - {tick: 6, type: cancel, name: shout}
    - {tick: 6, type: watch, values: {speed: 5, crouch: false, mood: calm, count: 7}}
    - {tick: 7, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 7, type: call, name: move, args: {x: 2.5, run: false}, first: false}
    - {tick: 7, type: active, states: [top/s2, retreat/s1, regroup/s1, scout/s0]}
    - {tick: 7, type: watch, values: {speed: 2.5, crouch: true, mood: calm, count: 9}}
    - {tick: 8, type: call, name: aim, args: {at: right}, first: true}
    - {tick: 8, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 8, type: cancel, name: move}
    - {tick: 8, type: watch, values: {speed: 2.5, crouch: true, mood: calm, count: 11}}
    - {tick: 9, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 9, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 9, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 9, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 13}}
    - {tick: 10, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 10, type: call, name: move, args: {x: 0.5, run: false}, first: false}
    - {tick: 10, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 10, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 15}}
    - {tick: 11, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 11, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 11, type: cancel, name: move}
    - {tick: 11, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 17}}
    - {tick: 12, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 12, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 12, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 12, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 19}}
    - {tick: 13, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 13, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 13, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 13, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 21}}
    - {tick: 14, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 14, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 14, type: cancel, name: move}
    - {tick: 14, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 23}}
    - {tick: 15, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 15, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 15, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 15, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 25}}
    - {tick: 16, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 16, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 16, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 16, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 27}}
    - {tick: 17, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 17, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 17, type: cancel, name: move}
    - {tick: 17, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 29}}
    - {tick: 18, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 18, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 18, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 18, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 31}}
    - {tick: 19, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 19, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 19, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 19, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 33}}
    - {tick: 20, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 20, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 20, type: cancel, name: move}
    - {tick: 20, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 35}}
    - {tick: 21, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 21, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 21, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 21, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 37}}
    - {tick: 22, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 22, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 22, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 22, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 39}}
    - {tick: 23, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 23, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 23, type: cancel, name: move}
    - {tick: 23, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 41}}
    - {tick: 24, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 24, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 24, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 24, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 43}}
    - {tick: 25, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 25, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 25, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 25, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 45}}
    - {tick: 26, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 26, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 26, type: cancel, name: move}
    - {tick: 26, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 47}}
    - {tick: 27, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 27, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 27, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 27, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 49}}
    - {tick: 28, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 28, type: call, name: move, args: {x: 0.5, run: false}, first: false}
    - {tick: 28, type: active, states: [top/s2, retreat/s2, scout/s0]}
    - {tick: 28, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 51}}
    - {tick: 29, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 29, type: active, states: [top/s0, retreat/s2, scout/s0]}
    - {tick: 29, type: cancel, name: move}
    - {tick: 29, type: watch, values: {speed: 1, crouch: true, mood: calm, count: 53}}
    - {tick: 30, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 30, type: call, name: move, args: {x: 0, run: false}, first: true}
    - {tick: 30, type: active, states: [top/s1, retreat/s2, scout/s0]}
    - {tick: 30, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 55}}

- name: generated_agent_4
  source: docs/xabsl.md; traced on the reference engine, on a randomly generated agent
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl";
      include "top.xabsl"; include "patrol.xabsl"; include "flank.xabsl"; include "retreat.xabsl"; include "search.xabsl";
      agent npc("NPC", top);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum stance { calm, wary, angry }; enum side { left, right };
        float input foe.dist; float input hp; float input ammo; bool input foe.seen; bool input alarm;
        enum side input foe.side; enum stance input order;
        float input gap(float a; float b;); bool input covered(enum side at; float r;);
        float output speed; bool output crouch; enum stance output mood;
        float internal count; bool internal flag;
        const near = 4; const bias = -1.5;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior move { float x; bool run; } behavior aim { enum side at; } behavior shout {}
      }
    top.xabsl: |
      option top {
        common decision { if (!crouch && (ammo >= 3 && foe.seen)) goto s1; }
        state s0 { decision { else if (state_time >= 60 || foe.side == foe.side && foe.dist > 6) goto s1; else stay; }
          action { patrol(dir = right); search(on = ammo >= 5); speed = 5 * foe.dist - (speed + count); } }
        initial state s1 { decision { else if (action_done || state_time > 100) goto s2; else stay; }
          action { shout(); crouch = foe.dist >= 6; patrol(dir = foe.side); } }
        target state s2 { decision { else if (foe.seen || ammo <= 4) goto s0; else if (count + 5 < -speed && 3 % 4 < hp) goto s1; else stay; }
          action { crouch = foe.seen; patrol(dir = foe.side); } }
      }
    patrol.xabsl: |
      option patrol { enum side @dir;
        target state s0 { decision { if (action_done && @dir == left) goto s1; else if (foe.side != left && hp + 0.5 > hp) goto s2; else if (count >= 6 && covered(r = count, at = right)) goto s2; else stay; }
          action { flag = !!(1 - foe.dist > foe.dist); flank(on = (!flag ? 3 : hp) <= hp); } }
        initial state s1 { decision { if (@dir != foe.side || alarm) goto s2; else stay; }
          action { shout(); speed = 7 % 7 - (1 + ammo); } }
        target state s2 { decision { if (action_done || state_time > 100) goto s3; else if (ammo / 2 < foe.dist && ammo / 4 >= foe.dist) { if (@dir == right && (foe.dist < 6 || foe.seen)) goto s2; else stay; } else if (foe.seen && option_time / 50 > speed) goto s3; else stay; }
          action { count = (foe.seen ? near : near) % 3; flank(on = flag); } }
        state s3 { decision { if (option_time >= 40 || !(order == order && ammo <= 4)) goto s0; else if (alarm && (flag && alarm)) { if (crouch && (speed > 4 && hp < 6)) goto s0; else stay; } else if (gap(b = near, a = hp) < 2.25 && (order != calm || @dir == right)) goto s2; else stay; }
          action { speed = hp - 5 - count; flag = (!alarm ? hp : bias) >= 1; shout(); } }
      }
    flank.xabsl: |
      option flank { bool @on;
        initial state s0 { decision { if (action_done && foe.side == left) goto s1; else stay; }
          action { flag = foe.side != left; aim(at = foe.side); speed = 2 + count; retreat(); } }
        target state s1 { action { mood = calm; speed = option_time / 100; aim(); } }
        state s2 { decision { if (state_time > 20) goto s3; else if (foe.side == foe.side && covered(r = 2.25)) { if (ammo <= 2 && 7 / 4 >= bias) goto s0; else stay; } else if (foe.dist % 4 <= bias && covered(at = left, r = bias)) goto s2; else stay; }
          action { shout(); count = count + 2; } }
        target state s3 { decision { if (state_time >= 60) goto s0; else if ((!foe.seen ? ammo : foe.dist) <= speed && covered(r = ammo, at = foe.side)) goto s1; else if (hp > 7 && order == angry && 7 * near <= bias) goto s3; else stay; }
          action { shout(); } }
      }
    retreat.xabsl: |
      option retreat {
        state s0 { decision { if (ammo % 7 < 1) goto s1; else if (alarm && (foe.seen && speed < 5)) goto s0; else if (alarm && covered(r = hp, at = left)) goto s0; else goto s1; }
          action { count = count + 1; } }
        initial state s1 { decision { if (state_time >= 20) goto s0; else stay; }
          action { crouch = mood == calm || hp >= 5; } }
      }
    search.xabsl: |
      option search { bool @on;
        initial state s0 { decision { if (@on || !@on) goto s1; else if (!(flag || !crouch) && foe.dist + bias <= count) goto s0; else stay; }
          action { aim(at = foe.side); } }
        target state s1 { action { shout(); } }
      }
  path: agents.xabsl
  scenario:
    ticks: 30
    dt: 0.02
    agents:
      - {spawn: npc, set: {foe.dist: 3, hp: -3, ammo: 9, foe.seen: false, alarm: false, foe.side: left, order: wary}}
    functions: {gap: "abs(a - b)", covered: "at == 'left' && r > 3"}
    timeline:
      - {tick: 5, set: {foe.dist: 8}}
      - {tick: 7, set: {foe.dist: 0, order: angry, ammo: 0}}
      - {tick: 11, set: {hp: 5}}
      - {tick: 13, set: {order: calm, alarm: true}}
      - {tick: 15, set: {foe.dist: -3}}
      - {tick: 16, set: {ammo: 9, foe.seen: true}}
      - {tick: 17, set: {foe.dist: 9, foe.side: right}}
      - {tick: 18, set: {order: wary}}
      - {tick: 19, set: {foe.seen: false, foe.dist: 1, ammo: 5}}
      - {tick: 20, set: {foe.dist: 4, ammo: -3}}
      - {tick: 23, set: {foe.side: left, ammo: 3, foe.seen: true}}
      - {tick: 24, set: {foe.seen: false, hp: 2}}
      - {tick: 25, set: {foe.dist: 9}}
      - {tick: 27, set: {foe.dist: 5}}
      - {tick: 29, set: {hp: 6, ammo: 6, foe.seen: true}}
    watch: [speed, crouch, mood, count]
  run:
    - {tick: 1, type: call, name: shout, args: {}, first: true}
    - {tick: 1, type: call, name: shout, args: {}, first: false}
    - {tick: 1, type: active, states: [top/s1, patrol/s1]}
    - {tick: 1, type: watch, values: {speed: -10, crouch: false, mood: calm, count: 0}}
    - {tick: 2, type: call, name: shout, args: {}, first: false}
    - {tick: 2, type: call, name: shout, args: {}, first: false}
    - {tick: 2, type: active, states: [top/s1, patrol/s1]}
    - {tick: 2, type: watch, values: {speed: -10, crouch: false, mood: calm, count: 0}}
    - {tick: 3, type: call, name: shout, args: {}, first: false}
    - {tick: 3, type: call, name: shout, args: {}, first: false}
    - {tick: 3, type: active, states: [top/s1, patrol/s1]}
    - {tick: 3, type: watch, values: {speed: -10, crouch: false, mood: calm, count: 0}}
    - {tick: 4, type: call, name: shout, args: {}, first: false}
    - {tick: 4, type: call, name: shout, args: {}, first: false}
    - {tick: 4, type: active, states: [top/s1, patrol/s1]}
    - {tick: 4, type: watch, values: {speed: -10, crouch: false, mood: calm, count: 0}}
    - {tick: 5, type: call, name: shout, args: {}, first: false}
    - {tick: 5, type: call, name: shout, args: {}, first: false}
    - {tick: 5, type: active, states: [top/s1, patrol/s1]}
    - {tick: 5, type: watch, values: {speed: -10, crouch: true, mood: calm, count: 0}}
    - {tick: 6, type: call, name: shout, args: {}, first: false}
    - {tick: 6, type: call, name: shout, args: {}, first: false}
    - {tick: 6, type: active, states: [top/s1, patrol/s1]}
    - {tick: 6, type: watch, values: {speed: -10, crouch: true, mood: calm, count: 0}}
    - {tick: 7, type: call, name: shout, args: {}, first: false}
    - {tick: 7, type: active, states: [top/s2, patrol/s1]}
    - {tick: 7, type: watch, values: {speed: -1, crouch: false, mood: calm, count: 0}}
    - {tick: 8, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 8, type: call, name: shout, args: {}, first: false}
    - {tick: 8, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s1, search/s1]}
    - {tick: 8, type: watch, values: {speed: -4, crouch: true, mood: calm, count: 1}}
    - {tick: 9, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 9, type: call, name: shout, args: {}, first: false}
    - {tick: 9, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s0, search/s1]}
    - {tick: 9, type: watch, values: {speed: -5, crouch: true, mood: calm, count: 2}}
    - {tick: 10, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 10, type: call, name: shout, args: {}, first: false}
    - {tick: 10, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s1, search/s1]}
    - {tick: 10, type: watch, values: {speed: -4, crouch: true, mood: calm, count: 1}}
    - {tick: 11, type: call, name: shout, args: {}, first: false}
    - {tick: 11, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 11, type: active, states: [top/s1, patrol/s2, flank/s0, retreat/s0]}
    - {tick: 11, type: watch, values: {speed: 3, crouch: false, mood: calm, count: 2}}
    - {tick: 12, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 12, type: active, states: [top/s2, patrol/s2, flank/s0, retreat/s1]}
    - {tick: 12, type: cancel, name: shout}
    - {tick: 12, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 1}}
    - {tick: 13, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 13, type: call, name: shout, args: {}, first: true}
    - {tick: 13, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s0, search/s1]}
    - {tick: 13, type: watch, values: {speed: -5, crouch: true, mood: calm, count: 2}}
    - {tick: 14, type: call, name: shout, args: {}, first: false}
    - {tick: 14, type: call, name: shout, args: {}, first: false}
    - {tick: 14, type: active, states: [top/s0, patrol/s3, search/s1]}
    - {tick: 14, type: cancel, name: aim}
    - {tick: 14, type: watch, values: {speed: 0, crouch: true, mood: calm, count: 2}}
    - {tick: 15, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 15, type: call, name: shout, args: {}, first: false}
    - {tick: 15, type: active, states: [top/s0, patrol/s0, flank/s0, retreat/s1, search/s1]}
    - {tick: 15, type: watch, values: {speed: -21, crouch: true, mood: calm, count: 2}}
    - {tick: 16, type: call, name: shout, args: {}, first: false}
    - {tick: 16, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 16, type: active, states: [top/s1, patrol/s0, flank/s0, retreat/s0]}
    - {tick: 16, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 3}}
    - {tick: 17, type: call, name: shout, args: {}, first: false}
    - {tick: 17, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 17, type: active, states: [top/s1, patrol/s2, flank/s0, retreat/s0]}
    - {tick: 17, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 2}}
    - {tick: 18, type: call, name: shout, args: {}, first: false}
    - {tick: 18, type: active, states: [top/s2, patrol/s3]}
    - {tick: 18, type: cancel, name: aim}
    - {tick: 18, type: watch, values: {speed: -2, crouch: true, mood: calm, count: 2}}
    - {tick: 19, type: call, name: aim, args: {at: right}, first: true}
    - {tick: 19, type: active, states: [top/s2, patrol/s0, flank/s0, retreat/s1]}
    - {tick: 19, type: cancel, name: shout}
    - {tick: 19, type: watch, values: {speed: 4, crouch: true, mood: calm, count: 2}}
    - {tick: 20, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 20, type: call, name: shout, args: {}, first: true}
    - {tick: 20, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s0, search/s1]}
    - {tick: 20, type: watch, values: {speed: 15, crouch: true, mood: calm, count: 2}}
    - {tick: 21, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 21, type: call, name: shout, args: {}, first: false}
    - {tick: 21, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s1, search/s1]}
    - {tick: 21, type: watch, values: {speed: 16, crouch: true, mood: calm, count: 1}}
    - {tick: 22, type: call, name: aim, args: {at: right}, first: false}
    - {tick: 22, type: call, name: shout, args: {}, first: false}
    - {tick: 22, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s0, search/s1]}
    - {tick: 22, type: watch, values: {speed: 15, crouch: true, mood: calm, count: 2}}
    - {tick: 23, type: call, name: shout, args: {}, first: false}
    - {tick: 23, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 23, type: active, states: [top/s1, patrol/s2, flank/s0, retreat/s0]}
    - {tick: 23, type: watch, values: {speed: 3, crouch: false, mood: calm, count: 2}}
    - {tick: 24, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 24, type: active, states: [top/s2, patrol/s2, flank/s0, retreat/s1]}
    - {tick: 24, type: cancel, name: shout}
    - {tick: 24, type: watch, values: {speed: 3, crouch: true, mood: calm, count: 1}}
    - {tick: 25, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 25, type: call, name: shout, args: {}, first: true}
    - {tick: 25, type: active, states: [top/s0, patrol/s2, flank/s0, retreat/s0, search/s1]}
    - {tick: 25, type: watch, values: {speed: 40, crouch: true, mood: calm, count: 2}}
    - {tick: 26, type: call, name: shout, args: {}, first: false}
    - {tick: 26, type: call, name: shout, args: {}, first: false}
    - {tick: 26, type: active, states: [top/s1, patrol/s3]}
    - {tick: 26, type: cancel, name: aim}
    - {tick: 26, type: watch, values: {speed: -5, crouch: true, mood: calm, count: 2}}
    - {tick: 27, type: call, name: shout, args: {}, first: false}
    - {tick: 27, type: call, name: aim, args: {at: left}, first: true}
    - {tick: 27, type: active, states: [top/s1, patrol/s0, flank/s0, retreat/s1]}
    - {tick: 27, type: watch, values: {speed: 4, crouch: true, mood: calm, count: 2}}
    - {tick: 28, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 28, type: active, states: [top/s2, patrol/s0, flank/s0, retreat/s0]}
    - {tick: 28, type: cancel, name: shout}
    - {tick: 28, type: watch, values: {speed: 4, crouch: false, mood: calm, count: 3}}
    - {tick: 29, type: call, name: shout, args: {}, first: true}
    - {tick: 29, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 29, type: active, states: [top/s1, patrol/s0, flank/s0, retreat/s0]}
    - {tick: 29, type: watch, values: {speed: 5, crouch: false, mood: calm, count: 4}}
    - {tick: 30, type: call, name: shout, args: {}, first: false}
    - {tick: 30, type: call, name: aim, args: {at: left}, first: false}
    - {tick: 30, type: active, states: [top/s1, patrol/s0, flank/s0, retreat/s0]}
    - {tick: 30, type: watch, values: {speed: 6, crouch: false, mood: calm, count: 5}}

- name: generated_agent_5
  source: docs/xabsl.md; traced on the reference engine, on a randomly generated agent
  files:
    agents.xabsl: |
      include "symbols.xabsl"; include "actions.xabsl";
      include "top.xabsl"; include "retreat.xabsl"; include "patrol.xabsl"; include "reload.xabsl"; include "search.xabsl"; include "regroup.xabsl";
      agent npc("NPC", top);
    symbols.xabsl: |
      namespace symbols("Symbols") {
        enum stance { calm, wary, angry }; enum side { left, right };
        float input foe.dist; float input hp; float input ammo; bool input foe.seen; bool input alarm;
        enum side input foe.side; enum stance input order;
        float input gap(float a; float b;); bool input covered(enum side at; float r;);
        float output speed; bool output crouch; enum stance output mood;
        float internal count; bool internal flag;
        const near = 4; const bias = -1.5;
      }
    actions.xabsl: |
      namespace actions("Actions") {
        behavior move { float x; bool run; } behavior aim { enum side at; } behavior shout {}
      }
    top.xabsl: |
      option top {
        initial state s0 { decision { if (action_done) goto s1; else if (covered(at = left, r = speed) && hp * foe.dist <= 5) goto s1; else stay; }
          action { retreat(dir = right); search(); speed = (ammo > 2 ? -hp : foe.dist) - ammo * 1; } }
        target state s1 { decision { if (action_done) goto s0; else if (alarm && speed - near >= ammo) goto s0; else stay; }
          action { speed = gap(b = hp); reload(on = option_time / 100 >= 0.5); } }
      }
    retreat.xabsl: |
      option retreat { float @k; enum side @dir;
        common decision { if ((@k < 4 || order != wary) && (@dir == @dir && !foe.seen)) goto s1; }
        common action { patrol(); }
        target state s0 { decision { else if ((foe.seen ? foe.dist : ammo) < 2.25) goto s1; else stay; }
          action { mood = mood; regroup(on = @k > 2); } }
        initial state s1 { decision { else if (mood == wary && @k >= 6) goto s2; else if (!(!crouch && mood != wary) && (!flag || mood == calm)) goto s2; else stay; }
          action { mood = @dir != left ? mood : angry; } }
        state s2 { decision { else if (action_done || state_time > 100) goto s0; else if (@dir != @dir && foe.dist * count > hp) goto s0; else stay; }
          action { move(run = !((!alarm ? -ammo : 5) <= 3), x = state_time / 100); speed = gap(b = foe.dist, a = @k); regroup(); } }
      }
    patrol.xabsl: |
      option patrol {
        initial state s0 { decision { if (state_time > 80 || (!foe.seen || foe.side == left)) goto s1; else if (speed > 3 && (hp >= 5 || ammo < 7)) { if (covered(at = left, r = 2.25) && gap(b = foe.dist, a = hp) > speed) goto s2; else stay; } else if (hp <= 5 && (count > 5 || foe.dist >= 2)) goto s2; else stay; }
          action { } }
        state s1 { decision { if (ammo + speed <= near) goto s2; else if (foe.side == left && (!alarm || alarm)) goto s1; else goto s3; }
          action { mood = wary; move(run = !foe.seen, x = hp); } }
        target state s2 { action { speed = foe.dist % 4 + -foe.dist; move(run = !alarm); } }
        state s3 { decision { if (!(foe.side != right || order != wary)) goto s0; else stay; }
          action { speed = count + 2; } }
      }
    reload.xabsl: |
      option reload { bool @on;
        common action { flag = speed % 7 > 7; }
        initial state s0 { decision { if (state_time > 40) goto s1; else if (foe.side != left && !covered(r = speed, at = left)) { if (foe.dist / 2 < hp && gap(a = foe.dist) > 2.25) goto s0; else stay; } else if (foe.side == right && ammo - -speed <= foe.dist) goto s2; else stay; }
          action { move(x = order == angry ? ammo : ammo, run = speed < 2 || !@on); mood = calm; } }
        state s1 { decision { if (state_time > 20 || state_time / 100 < 3) goto s2; else if ((foe.seen || !alarm) && covered(at = foe.side, r = foe.dist)) goto s0; else goto s1; }
          action { crouch = order != calm; } }
        target state s2 { decision { if (option_time > 60) goto s0; else if ((foe.side == right || hp <= 7) && (foe.seen && foe.dist <= 3)) goto s1; else if (covered(at = foe.side) && (!alarm || foe.side == left)) goto s0; else stay; }
          action { move(run = foe.side == right, x = ammo); count = 1 - 5 + gap(a = foe.dist, b = speed); } }
      }
    search.xabsl: |
      option search {
        common action { crouch = mood != wary; }
        initial state s0 { decision { if (state_time >= 60 || !(count + speed <= near)) goto s1; else stay; }
          action { speed = foe.dist + -hp + ammo; speed = foe.side == foe.side ? hp : 2.25; } }
        state s1 { decision { if (option_time >= 20 || hp <= 4 && !foe.seen) goto s2; else stay; }
          action { crouch = !foe.seen; shout(); } }
        state s2 { decision { if (covered(at = right, r = 3)) goto s3; else if (foe.side == foe.side && speed < 5 && (foe.side != foe.side && foe.side == right)) goto s1; else if (mood == angry && hp - count >= count) goto s1; else stay; }
          action { flag = order != calm; } }
        target state s3 { action { shout(); crouch = alarm; } }
      }
    regroup.xabsl: |
      option regroup { bool @on;
        common decision { if ((foe.seen || foe.side == left) && foe.dist / 4 >= hp) goto s1; }
        initial state s0 { decision { else if (state_time > 20) goto s1; else stay; }
          action { } }
        target state s1 { decision { else if (state_time > 80) goto s2; else stay; }
          action { speed = 2.25 % 4; mood = !@on ? order : order; shout(); } }
        target state s2 { decision { else if (state_time > 60) goto s0; else stay; }
          action { aim(at = ammo >= 6 ? left : foe.side); speed = hp % 7; flag = foe.dist <= 2; } }
      }
  path: agents.xabsl
  scenario:
    ticks: 32
    dt: 0.02
    agents:
      - {spawn: npc, set: {foe.dist: 1, hp: 0, ammo: 0, foe.seen: false, alarm: false, foe.side: left, order: angry}}
    functions: {gap: "abs(a - b)", covered: "at == 'left' && r > 3"}
    timeline:
      - {tick: 2, set: {hp: -3}}
      - {tick: 3, set: {ammo: 5, foe.dist: 2.5}}
      - {tick: 4, set: {ammo: 0, hp: 8}}
      - {tick: 5, set: {hp: 1, ammo: 2}}
      - {tick: 6, set: {foe.dist: 6}}
      - {tick: 8, set: {foe.dist: 3, ammo: 9}}
      - {tick: 9, set: {foe.seen: true, order: calm}}
      - {tick: 10, set: {ammo: 5, foe.dist: 1, foe.seen: false}}
      - {tick: 11, set: {foe.side: right, hp: 6, ammo: 8}}
      - {tick: 12, set: {foe.seen: true, ammo: 2}}
      - {tick: 14, set: {hp: 3, alarm: true, order: wary}}
      - {tick: 17, set: {foe.side: left, hp: 0}}
      - {tick: 18, set: {foe.dist: -3, order: angry}}
      - {tick: 19, set: {hp: 8, foe.seen: false}}
      - {tick: 20, set: {ammo: 5, foe.side: right}}
      - {tick: 21, set: {order: calm}}
      - {tick: 24, set: {foe.side: left, foe.seen: true}}
      - {tick: 29, set: {order: wary, alarm: false, hp: 2}}
      - {tick: 30, set: {hp: 6, foe.dist: 8}}
      - {tick: 32, set: {alarm: true, foe.dist: 9, ammo: 8}}
    watch: [speed, crouch, mood, count]
  run:
    - {tick: 1, type: call, name: move, args: {x: 0, run: true}, first: true}
    - {tick: 1, type: active, states: [top/s0, retreat/s1, patrol/s1, search/s0]}
    - {tick: 1, type: watch, values: {speed: 1, crouch: false, mood: wary, count: 0}}
    - {tick: 2, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 2, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s0]}
    - {tick: 2, type: watch, values: {speed: 1, crouch: false, mood: wary, count: 0}}
    - {tick: 3, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 3, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s0]}
    - {tick: 3, type: watch, values: {speed: -2, crouch: false, mood: wary, count: 0}}
    - {tick: 4, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 4, type: call, name: shout, args: {}, first: true}
    - {tick: 4, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s1]}
    - {tick: 4, type: watch, values: {speed: 2.5, crouch: true, mood: wary, count: 0}}
    - {tick: 5, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 5, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s2]}
    - {tick: 5, type: cancel, name: shout}
    - {tick: 5, type: watch, values: {speed: 0.5, crouch: false, mood: wary, count: 0}}
    - {tick: 6, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 6, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s2]}
    - {tick: 6, type: watch, values: {speed: 4, crouch: false, mood: wary, count: 0}}
    - {tick: 7, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 7, type: active, states: [top/s0, retreat/s1, patrol/s2, search/s2]}
    - {tick: 7, type: watch, values: {speed: 4, crouch: false, mood: wary, count: 0}}
    - {tick: 8, type: call, name: move, args: {x: 9, run: true}, first: false}
    - {tick: 8, type: active, states: [top/s1, reload/s0]}
    - {tick: 8, type: watch, values: {speed: 1, crouch: false, mood: calm, count: 0}}
    - {tick: 9, type: call, name: move, args: {x: 9, run: true}, first: false}
    - {tick: 9, type: active, states: [top/s1, reload/s0]}
    - {tick: 9, type: watch, values: {speed: 1, crouch: false, mood: calm, count: 0}}
    - {tick: 10, type: call, name: move, args: {x: 5, run: true}, first: false}
    - {tick: 10, type: active, states: [top/s1, reload/s0]}
    - {tick: 10, type: watch, values: {speed: 1, crouch: false, mood: calm, count: 0}}
    - {tick: 11, type: active, states: [top/s1, reload/s1]}
    - {tick: 11, type: cancel, name: move}
    - {tick: 11, type: watch, values: {speed: 6, crouch: false, mood: calm, count: 0}}
    - {tick: 12, type: call, name: move, args: {x: 2, run: true}, first: true}
    - {tick: 12, type: active, states: [top/s1, reload/s2]}
    - {tick: 12, type: watch, values: {speed: 6, crouch: false, mood: calm, count: 1}}
    - {tick: 13, type: call, name: shout, args: {}, first: true}
    - {tick: 13, type: active, states: [top/s0, retreat/s1, patrol/s0, search/s1]}
    - {tick: 13, type: cancel, name: move}
    - {tick: 13, type: watch, values: {speed: -1, crouch: false, mood: calm, count: 1}}
    - {tick: 14, type: active, states: [top/s0, retreat/s1, patrol/s0, search/s2]}
    - {tick: 14, type: cancel, name: shout}
    - {tick: 14, type: watch, values: {speed: -1, crouch: true, mood: calm, count: 1}}
    - {tick: 15, type: call, name: move, args: {x: 0, run: true}, first: true}
    - {tick: 15, type: active, states: [top/s0, retreat/s2, patrol/s0, regroup/s0, search/s2]}
    - {tick: 15, type: watch, values: {speed: -1, crouch: true, mood: calm, count: 1}}
    - {tick: 16, type: call, name: move, args: {x: 0.2, run: true}, first: false}
    - {tick: 16, type: active, states: [top/s0, retreat/s2, patrol/s0, regroup/s0, search/s2]}
    - {tick: 16, type: watch, values: {speed: -1, crouch: true, mood: calm, count: 1}}
    - {tick: 17, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 17, type: call, name: move, args: {x: 0.4, run: true}, first: false}
    - {tick: 17, type: call, name: shout, args: {}, first: true}
    - {tick: 17, type: active, states: [top/s0, retreat/s2, patrol/s1, regroup/s1, search/s2]}
    - {tick: 17, type: watch, values: {speed: -1, crouch: false, mood: wary, count: 1}}
    - {tick: 18, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 18, type: call, name: shout, args: {}, first: false}
    - {tick: 18, type: active, states: [top/s0, retreat/s0, patrol/s2, regroup/s1, search/s2]}
    - {tick: 18, type: watch, values: {speed: -5, crouch: true, mood: angry, count: 1}}
    - {tick: 19, type: call, name: move, args: {x: 2, run: false}, first: false}
    - {tick: 19, type: active, states: [top/s1, reload/s0]}
    - {tick: 19, type: cancel, name: shout}
    - {tick: 19, type: watch, values: {speed: 8, crouch: true, mood: calm, count: 1}}
    - {tick: 20, type: call, name: move, args: {x: 5, run: false}, first: false}
    - {tick: 20, type: active, states: [top/s1, reload/s0]}
    - {tick: 20, type: watch, values: {speed: 8, crouch: true, mood: calm, count: 1}}
    - {tick: 21, type: call, name: move, args: {x: 5, run: false}, first: false}
    - {tick: 21, type: active, states: [top/s1, reload/s0]}
    - {tick: 21, type: watch, values: {speed: 8, crouch: true, mood: calm, count: 1}}
    - {tick: 22, type: active, states: [top/s1, reload/s1]}
    - {tick: 22, type: cancel, name: move}
    - {tick: 22, type: watch, values: {speed: 8, crouch: false, mood: calm, count: 1}}
    - {tick: 23, type: call, name: move, args: {x: 5, run: true}, first: true}
    - {tick: 23, type: active, states: [top/s1, reload/s2]}
    - {tick: 23, type: watch, values: {speed: 8, crouch: false, mood: calm, count: 7}}
    - {tick: 24, type: call, name: move, args: {x: 8, run: false}, first: false}
    - {tick: 24, type: call, name: shout, args: {}, first: true}
    - {tick: 24, type: active, states: [top/s0, retreat/s1, patrol/s1, search/s1]}
    - {tick: 24, type: watch, values: {speed: -13, crouch: false, mood: wary, count: 7}}
    - {tick: 25, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 25, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 25, type: active, states: [top/s0, retreat/s2, patrol/s2, regroup/s0, search/s2]}
    - {tick: 25, type: cancel, name: shout}
    - {tick: 25, type: watch, values: {speed: -13, crouch: false, mood: wary, count: 7}}
    - {tick: 26, type: call, name: move, args: {x: 0, run: false}, first: false}
    - {tick: 26, type: active, states: [top/s0, retreat/s0, patrol/s2, regroup/s0, search/s2]}
    - {tick: 26, type: watch, values: {speed: -13, crouch: false, mood: wary, count: 7}}
    - {tick: 27, type: call, name: move, args: {x: 5, run: false}, first: false}
    - {tick: 27, type: active, states: [top/s1, reload/s0]}
    - {tick: 27, type: watch, values: {speed: 8, crouch: false, mood: calm, count: 7}}
    - {tick: 28, type: call, name: move, args: {x: 5, run: false}, first: false}
    - {tick: 28, type: active, states: [top/s1, reload/s0]}
    - {tick: 28, type: watch, values: {speed: 8, crouch: false, mood: calm, count: 7}}
    - {tick: 29, type: call, name: move, args: {x: 5, run: false}, first: false}
    - {tick: 29, type: active, states: [top/s1, reload/s0]}
    - {tick: 29, type: watch, values: {speed: 2, crouch: false, mood: calm, count: 7}}
    - {tick: 30, type: active, states: [top/s1, reload/s1]}
    - {tick: 30, type: cancel, name: move}
    - {tick: 30, type: watch, values: {speed: 6, crouch: true, mood: calm, count: 7}}
    - {tick: 31, type: call, name: move, args: {x: 5, run: false}, first: true}
    - {tick: 31, type: active, states: [top/s1, reload/s2]}
    - {tick: 31, type: watch, values: {speed: 6, crouch: true, mood: calm, count: -2}}
    - {tick: 32, type: call, name: move, args: {x: 6, run: false}, first: false}
    - {tick: 32, type: call, name: move, args: {x: 0, run: true}, first: false}
    - {tick: 32, type: call, name: shout, args: {}, first: true}
    - {tick: 32, type: active, states: [top/s0, retreat/s2, patrol/s1, regroup/s0, search/s1]}
    - {tick: 32, type: watch, values: {speed: -14, crouch: false, mood: wary, count: -2}}
