//! Errors: each found once, all in one run, and none by a crash.

use proptest::prelude::*;

use super::*;
use crate::xabsl::export_xml;

#[test]
fn a_slip_gets_one_message_that_names_its_cause() {
    for (actions, expected) in [
        ("speed = dsit;", "did you mean `dist`?"),
        ("face = clam;", "did you mean `calm`?"),
        ("wlak(how = calm);", "did you mean `walk`?"),
        ("walk(@x = 1);", "without `@`"),
        ("walk(1);", "name = value"),
        ("speed = 1e3;", "no exponent"),
        ("speed = .5;", "starts with a digit"),
        ("speed = +1;", "expected an expression"),
        ("speed = 1 – 2;", "typographic dash"),
        ("lamp = seen & seen;", "write `&&`"),
        ("far = 1;", "the constant `far` cannot be assigned"),
        ("speed = speed();", "the output `speed` takes no arguments"),
        ("speed = wave;", "can only be called"),
        ("lamp = mood.calm == order;", "cannot lead a comparison"),
        ("lamp = order < 1;", "expected a decimal"),
        ("lamp = (seen ? dist : seen) == 1;", "`seen` is a boolean"),
        ("walk(x = 1, walk.x = 2);", "given twice"),
        ("wave option();", "unknown option `wave`"),
    ] {
        assert_problems(project(&[&doing(actions)]), &[expected]);
    }
}

#[test]
fn parsing_and_checking_go_on_after_errors() {
    let option = "option main {
        float @a @b;
        initial state one {
            decision { if (dist <) goto two; else stay; }
            action { speed = * 2; lamp = 3;
                wave()
                speed = @a; }
        }
        state two { decision { goto three; } action { wave();
        state three { decision { goto four; } }
    }";
    let expected = [
        "2: expected `;`",
        "4: expected an",
        "5: expected an",
        "5: wrong type",
        "7: expected `;`",
        "10: expected `}`",
        "10: unknown state `four`",
    ];
    assert_problems(project(&[option]), &expected);
}

#[test]
fn uses_of_a_damaged_declaration_are_not_reported() {
    let more = "namespace more(\"More\") {\n enum size { big small };\n enum size input load;\n float input f(a b;);\n bool output done; }";
    let option = doing("done = load == big; speed = f(a = 1);");
    assert_problems(project(&[more, &option]), &["2: expected `,` or `}`", "4: expected `;`"]);
}

#[test]
fn symbols_may_share_a_name_until_a_use_fits_both() {
    let twins = r#"namespace twins("Twins") { float input pan; float output pan; }"#;
    assert_problems(project(&[twins, &doing("pan = pan();")]), &[]);
    assert_problems(project(&[twins, &doing("speed = pan;")]), &["`pan` is ambiguous"]);
}

#[test]
fn some_keywords_may_be_names() {
    let odd =
        r#"namespace odd("") { enumeration; bool output function; enumeration synchronized { capacity }; }"#;
    let option = "option main { initial state capacity capacity 2 { action { function = enumeration > state_time-50; } } }";
    assert_problems(project(&[odd, option]), &[]);
}

#[test]
fn a_namespace_holds_one_kind() {
    let mixed = "namespace mixed(\"\") { behavior sit;\n input x; }";
    assert_problems(project(&[mixed]), &["2: `x` makes the namespace `mixed` hold both"]);
}

#[test]
fn depth_is_limited_on_a_small_stack_but_long_flat_chains_are_not() {
    let decide = |tree: String| format!("option main {{ initial state s {{ decision {{ {tree} }} }} }}");
    let shapes = move |n: usize| {
        [
            doing(&format!("speed = {}1{};", "(".repeat(n), ")".repeat(n))),
            doing(&format!("speed = {}1{};", "gap(a = ".repeat(n), ")".repeat(n))),
            doing(&format!("speed = dist{};", " + 1".repeat(n))),
            doing(&format!("lamp = {}seen;", "!".repeat(n))),
            doing(&format!("speed = {}1;", "seen ? 0 : ".repeat(n))),
            decide(format!("{}stay;{}", "if (seen) ".repeat(n), " else stay;".repeat(n))),
        ]
    };
    let check = move || {
        for source in shapes(125) {
            assert_problems(project(&[&source]), &[]);
            assert_eq!(export_xml(&mut project(&[&source]), &Options::default()).files.len(), 6);
        }
        for source in shapes(5000) {
            assert_problems(project(&[&source]), &["nesting limit"]);
        }
        assert_problems(project(&[&decide("if (seen) stay; else ".repeat(2000) + "stay;")]), &[]);
        assert_problems(project(&[&doing(&format!("lamp = seen{};", " || seen".repeat(2000)))]), &[]);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_chain_of_options_is_limited_in_depth() {
    let link = |n| format!("option o{n} {{ initial state s {{ action {{ o{}(); }} }} }}", n + 1);
    let mut chain: Vec<_> = (0..300).map(link).collect();
    chain.push("option o300 { initial state s {} }".to_owned());
    let chain: Vec<_> = chain.iter().map(String::as_str).collect();
    assert_problems(project(&chain), &["in the options below `o172`"]);
}

#[test]
fn editors_learn_where_each_name_is_declared() {
    let mut sources = project(&[
        "/** Root */ option main { bool @b; initial state s { action { face = @b ? wary : order; } } }",
    ]);
    let index = crate::compile(&mut sources, &Options { index: true, ..Options::default() }).index;
    let main = index.definitions.iter().find(|it| it.name == "main").unwrap();
    assert_eq!(main.description, "```xabsl\noption main\n```\n\nRoot");
    let uses = index.references.iter().filter(|it| it.span.file == main.span.file);
    let targets =
        uses.map(|it| index.definitions.iter().find(|definition| definition.span == it.target).unwrap());
    let targets: Vec<_> = targets.map(|it| (it.kind, it.name.as_str())).collect();
    assert_eq!(targets, [("output", "face"), ("parameter", "b"), ("element", "wary"), ("input", "order")]);
}

proptest! {
    #[test]
    fn a_mangled_file_gives_a_program_or_an_error(edits in prop::collection::vec((0..200_usize, 0..200_usize), 1..5), of_option: bool) {
        let option = "option main { float @p ; common decision { if ( seen ) goto s ; } initial state s { decision { \
            else if ( order == calm ) stay ; else goto s ; } action { walk ( x = seen ? gap ( a = @p ) : - 1 ) ; } } }";
        let mut words: Vec<_> = if of_option { option } else { SYMBOLS }.split(' ').collect();
        for (from, to) in edits {
            let word = words.remove(from % words.len());
            words.insert(to % words.len(), word);
        }
        let mut sources = project(&[option]);
        sources.add(if of_option { "z00000.xabsl" } else { "symbols.xabsl" }, words.join(" ").as_bytes());
        let compiled = compile(&mut sources);
        prop_assert_eq!(compiled.program.is_none(), compiled.diagnostics.iter().any(crate::Diagnostic::is_error));
    }
}
