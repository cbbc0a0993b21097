; Where two patterns capture one node, the later wins.

(identifier) @variable
(path (identifier) @module . "::")
(use (identifier) @module . "::")

(_ name: (identifier) @type)
(character species: (path (identifier) @type .))
(bases (path (identifier) @type .))
(variant) @constant

(field name: (identifier) @property)
(member name: (identifier) @property)
(removal (identifier) @property)

(behavior name: (identifier) @function)
(subtree (path (identifier) @function .))
(action name: (identifier) @function.call)
(action name: (path (identifier) @function.call .))
(call function: (path (identifier) @function.call .))

(state name: (identifier) @label)
(transition target: (identifier) @label)
(composite label: (identifier) @label)
(block name: (identifier) @label)
(participant role: (identifier) @label)

[
  "character" "template" "species" "institution" "location" "relationship" "enum" "behavior" "life_arc" "schedule"
  "from" "strict" "includes" "extends" "uses" "behaviors" "schedules" "life_arcs"
  "as" "other" "with" "remove" "append"
  "state" "on" "enter" "block" "recurs" "season" "day" "month" "dates"
  "then" "choose" "parallel" "score" "retry" "timeout" "cooldown" "wait" "invert" "succeed_always" "fail_always"
] @keyword
["use" "include"] @keyword.import
["if" "when"] @keyword.conditional
"repeat" @keyword.repeat
["and" "or" "not" "is" "forall" "exists" "in"] @keyword.operator
["best" "random" "all" "any"] @constant.builtin

["==" "!=" "<" "<=" ">" ">=" "+" "-" "*" "/" "%" ".." "->"] @operator
["{" "}" "[" "]" "(" ")"] @punctuation.bracket
["," ":" "::" ";" "."] @punctuation.delimiter

(self) @variable.builtin
(boolean) @boolean
[(number) (time) (duration)] @number
(string) @string
(escape) @string.escape
(prose) @string.documentation
(tag) @tag
(comment) @comment
