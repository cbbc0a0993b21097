/**
 * @file Storybook for Tree-sitter. After a change, run `cargo xtask editors generate`.
 *
 * It follows core/compiler/src/storybook/parser, but lets through some things that the compiler refuses.
 */

const PRECEDENCE = { quantifier: 1, or: 2, and: 3, comparison: 4, sum: 5, product: 6, unary: 7, postfix: 8 };

/** The keywords that may also name a field, in places where either could come next. */
const SOFT_KEYWORDS = ["uses", "include", "on", "with", "remove", "append", "as", "other"];

// A prose block ends at `---` on its first line, or else at a line that has nothing but `---`.
const PROSE_OPENING = /([^\n-]|-[^\n-]|--[^\n-])*/;
const PROSE_LINE = /[ \t\r]*([^ \t\r\n-][^\n]*|--?([^\n-][^\n]*)?|---[ \t\r]*[^ \t\r\n][^\n]*)?\n/;

/** @type {(brackets: string, item: RuleOrLiteral) => Rule} Commas between items are optional. */
const items = (brackets, item) => seq(brackets.charAt(0), repeat(seq(item, optional(","))), brackets.charAt(1));

/** @type {(separator: string, item: RuleOrLiteral) => Rule} */
const separated = (separator, item) => seq(item, repeat(seq(separator, item)));

/** @type {(item: RuleOrLiteral) => Rule} */
const parameter = (item) => seq("(", item, optional(","), ")");

/** @type {($: GrammarSymbols<string>, ...keywords: string[]) => Rule} */
const asNames = ($, ...keywords) => choice(...keywords.map((keyword) => alias(keyword, $.identifier)));

/** @type {($: GrammarSymbols<string>, keyword: string, header: Rule, member: Rule) => Rule} */
const declaration = ($, keyword, header, member) =>
  seq(keyword, field("name", $.identifier), header, items("{}", choice($.prose, member)));

/** @type {($: GrammarSymbols<string>, ...others: RuleOrLiteral[]) => Rule} */
const clauses = ($, ...others) => repeat(choice(...others, seq($.uses, optional(","))));

module.exports = grammar({
  name: "storybook",
  word: ($) => $.identifier,
  extras: ($) => [/\s/, $.comment],

  // With optional commas and soft keywords, only the token after the next tells these apart.
  conflicts: ($) => [[$._paths], [$._value, $.override], [$.participant]],

  rules: {
    source_file: ($) => repeat(choice($.use, $._declaration)),

    use: ($) => seq("use", repeat(seq($.identifier, "::")), choice("*", $.identifier, items("{}", $.identifier)), ";"),

    _declaration: ($) =>
      choice(
        $.character,
        $.template,
        $.species,
        $.institution,
        $.location,
        $.relationship,
        $.enum,
        $.behavior,
        $.life_arc,
        $.schedule,
      ),

    character: ($) =>
      declaration(
        $,
        "character",
        seq(optional(seq(":", field("species", $.path))), clauses($, seq("from", $._paths))),
        choice($._member, $.uses),
      ),
    template: ($) => declaration($, "template", clauses($, "strict", $.bases), choice($._member, $.uses, $.bases)),
    species: ($) => declaration($, "species", repeat(seq("includes", $._paths)), $._member),
    institution: ($) => declaration($, "institution", clauses($), choice($._member, $.uses)),
    location: ($) => declaration($, "location", blank(), $._member),
    relationship: ($) => declaration($, "relationship", blank(), choice($._member, $.participant)),
    enum: ($) => declaration($, "enum", blank(), alias($.identifier, $.variant)),
    behavior: ($) => declaration($, "behavior", blank(), $._node),
    life_arc: ($) => declaration($, "life_arc", blank(), $.state),
    schedule: ($) => declaration($, "schedule", optional(seq("extends", $.path)), choice($.block, $.recurrence)),

    bases: ($) => seq("include", $._paths),
    uses: ($) =>
      seq(
        "uses",
        choice("behaviors", "schedule", "schedules", "life_arc", "life_arcs"),
        ":",
        choice($._paths, $.link, items("[]", choice($.path, $.link))),
      ),
    link: ($) => items("{}", $.field),

    participant: ($) =>
      seq($.path, optional(seq("as", field("role", $.identifier))), repeat($.perspective)),
    perspective: ($) => seq(optional(choice($.self, "other")), items("{}", choice($.prose, $._member))),

    // Behavior trees

    _node: ($) => choice($.composite, $.decorator, $.guard, $.condition, $.wait, $.subtree, $.action),
    children: ($) => items("{}", $._node),
    composite: ($) =>
      seq(
        choice(
          "then",
          seq("choose", optional(parameter(choice("best", "random")))),
          seq("parallel", parameter(choice("all", "any"))),
        ),
        optional(field("label", $.identifier)),
        $.children,
      ),
    decorator: ($) =>
      seq(
        choice(
          seq("repeat", optional(parameter($._value))),
          seq(choice("retry", "timeout", "cooldown", "score"), parameter($._expression)),
          "invert",
          "succeed_always",
          "fail_always",
        ),
        $.children,
      ),
    guard: ($) => seq(choice("if", "when"), $._expression, $.children),
    condition: ($) => seq(choice("if", "when"), $._expression),
    wait: ($) => seq("wait", parameter($.duration)),
    subtree: ($) => seq("include", $.path),
    action: ($) =>
      seq(field("name", choice($.path, asNames($, "wait", "score", "parallel"))), optional(items("()", $.field))),

    // Life arcs

    state: ($) => seq("state", field("name", $.identifier), items("{}", choice($.prose, $.on_enter, $.transition))),
    on_enter: ($) => seq("on", alias($.identifier, "enter"), items("{}", $.assignment)),
    assignment: ($) => seq(repeat(seq(choice($.path, $.self), ".")), $.field),
    transition: ($) => seq("on", $._expression, "->", field("target", $.identifier)),

    // Schedules

    block: ($) =>
      seq(
        choice(seq("block", optional(field("name", $.identifier))), seq($.time, "->", $.time, ":", $.path)),
        items("{}", choice($.time_span, $.constraint, $._member)),
      ),
    recurrence: ($) => seq("recurs", field("name", $.identifier), repeat1($.constraint), items("{}", $.block)),
    time_span: ($) => seq($.time, "-", $.time),
    constraint: ($) =>
      seq("on", choice(seq(choice("season", "day", "month"), $.identifier), seq("dates", $.string, "..", $.string))),

    // Values

    field: ($) => seq(field("name", $.identifier), ":", field("value", $._value)),
    _member: ($) => choice($.field, alias($.keyword_field, $.field)),
    keyword_field: ($) => seq(field("name", asNames($, ...SOFT_KEYWORDS)), ":", field("value", $._value)),
    _value: ($) => choice($._expression, $.range, $.override),
    range: ($) => seq($._expression, "..", $._expression),
    override: ($) => seq($._expression, "with", items("{}", choice($._member, $.removal, $.addition))),
    removal: ($) => seq("remove", $.identifier),
    addition: ($) => seq("append", $.field),

    _expression: ($) =>
      choice(
        $.binary,
        $.unary,
        $.quantifier,
        $.member,
        $.call,
        $.parenthesized,
        $.list,
        $.object,
        $.path,
        $.self,
        $.boolean,
        $.number,
        $.time,
        $.duration,
        $.string,
        $.prose,
      ),
    binary: ($) => {
      /** @type {(level: number, operator: RuleOrLiteral) => Rule} */
      const infix = (level, operator) =>
        prec.left(level, seq($._expression, field("operator", operator), $._expression));
      return choice(
        infix(PRECEDENCE.or, "or"),
        infix(PRECEDENCE.and, "and"),
        infix(PRECEDENCE.comparison, choice("==", "!=", "<", "<=", ">", ">=", "is", $.is_not)),
        infix(PRECEDENCE.sum, choice("+", "-")),
        infix(PRECEDENCE.product, choice("*", "/", "%")),
      );
    },
    is_not: () => prec(PRECEDENCE.postfix, seq("is", "not")),
    unary: ($) => prec(PRECEDENCE.unary, seq(choice("not", "-"), $._expression)),
    quantifier: ($) =>
      prec.right(
        PRECEDENCE.quantifier,
        seq(choice("forall", "exists"), field("variable", $.identifier), "in", $._expression, ":", $._expression),
      ),
    member: ($) => prec(PRECEDENCE.postfix, seq($._expression, ".", field("name", $.identifier))),
    call: ($) =>
      prec(
        PRECEDENCE.postfix,
        seq(field("function", choice($.path, $.member)), items("()", choice($.field, $._value))),
      ),
    parenthesized: ($) => seq("(", $._expression, ")"),
    list: ($) => items("[]", $._value),
    object: ($) => items("{}", $._member),

    path: ($) => separated("::", $.identifier),
    _paths: ($) => separated(",", $.path),

    // Tokens

    prose: ($) => seq("---", field("tag", alias(token.immediate(/[A-Za-z_]\w*/), $.tag)), $.prose_text),
    prose_text: () =>
      token.immediate(
        prec(1, seq(optional(seq(/[^\w\n-]/, PROSE_OPENING)), optional(seq(/-{0,2}\n/, repeat(PROSE_LINE), /[ \t]*/)), "---")),
      ),
    string: ($) => seq('"', repeat(choice(token.immediate(prec(1, /[^"\\\n]+/)), $.escape)), token.immediate('"')),
    escape: () => token.immediate(/\\[nrt\\"]/),
    self: () => "self",
    boolean: () => choice("true", "false"),
    number: () => /\d+(\.\d+)?([eE][+-]?\d+)?/,
    time: () => /\d+:\d+(:\d+)?/,
    duration: () => /(\d+(ms|[smhd]))+/,
    identifier: () => /[A-Za-z_]\w*/,
    comment: () => token(choice(/\/\/[^\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
