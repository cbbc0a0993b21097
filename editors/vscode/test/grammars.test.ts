// Runs the TextMate grammars in the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

type Contribution = { scopeName: string; path: string };
const grammars: Contribution[] = JSON.parse(readFileSync("package.json", "utf8")).contributes.grammars;

const engine = loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new Registry({
  onigLib: engine.then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: async (scope) => {
    const path = grammars.find((grammar) => grammar.scopeName === scope)?.path;
    return path ? parseRawGrammar(readFileSync(path, "utf8"), path) : null;
  },
});

/** Checks the innermost scope at the first place where each key of `expected` stands in `text`. */
async function check(language: string, text: string, expected: Record<string, string>): Promise<void> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  const scopes: (string | undefined)[] = [];
  let state = INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (let at = 0; at <= line.length; at++) {
      scopes.push(tokens.find((token) => at < token.endIndex)?.scopes.at(-1));
    }
    state = ruleStack;
  }
  const found = Object.keys(expected).map((word) => [word, scopes[text.indexOf(word)]]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

test("Storybook", () =>
  check(
    "storybook",
    `character Ida { on: 06:30
      ---about
      She said "if // only
      ---
      ---brief short --- age: 1h30m }
    behavior Nap { choose(best) { when tired and true } }`,
    {
      Ida: "entity.name.type",
      "on:": "variable.other.property",
      "06:30": "constant.numeric",
      only: "string.unquoted.prose",
      age: "variable.other.property",
      "1h30m": "constant.numeric",
      Nap: "entity.name.function",
      best: "constant.language",
      when: "keyword.control",
    },
  ));

test("ABML", () =>
  check(
    "abml",
    `flows: # the inn's
  start:
    - narrate: |
        kept: {{ ale | upcase }}
      mood: it's late
    - speak: "\${max(coins, 'x}')} # left"
    - wait: 2s
    - wait_for: @door.open`,
    {
      flows: "keyword.other",
      inn: "comment.line.number-sign",
      kept: "string.unquoted.block",
      upcase: "support.function",
      mood: "entity.name.tag",
      coins: "variable.other",
      left: "string.quoted.double",
      wait: "keyword.control",
      "2s": "constant.numeric",
      "@door": "variable.other.signal",
    },
  ));

test("XABSL", () =>
  check("xabsl", "/** Sits */ option dog { initial state sit { decision { if (cat.target < @near) goto run; } } }", {
    Sits: "comment.block.documentation",
    dog: "entity.name.function",
    initial: "storage.modifier",
    target: "variable.other",
    "@near": "variable.parameter",
    run: "entity.name.type",
  }));

test("Scope-DSL", () =>
  check("scope-dsl", 'camp:loot := actor.bag[{"==": ["a//b", 1\ncamp:all := entities(core:item) // any', {
    "camp:loot": "entity.name.function",
    actor: "variable.language",
    "==": "support.type.property-name",
    "//b": "string.quoted.double",
    "camp:all": "entity.name.function",
    "core:item": "entity.name.type",
    any: "comment.line.double-slash",
  }));
