//! The XML export.

use super::*;
use crate::xabsl::export_xml;

/// The lines of one exported file, with no indentation, joined.
fn exported(mut sources: Sources, path: &str) -> String {
    let export = export_xml(&mut sources, &Options::default());
    assert_eq!(export.diagnostics, []);
    let (_, bytes) = export.files.into_iter().find(|(name, _)| name == path).unwrap();
    bytes.into_iter().map(char::from).collect::<String>().lines().map(str::trim).collect()
}

#[track_caller]
fn assert_holds(xml: &str, part: &str) {
    assert!(xml.contains(part), "{part}\nis not in\n{xml}");
}

#[test]
fn text_is_escaped_and_written_in_latin_1() {
    let source = "namespace n(\"A & B\") { /** x < \"90°\" → &amp; */ input a [<1] \"°\"; }";
    let xml = exported(sources(&[("n.xabsl", source)]), "Symbols/n.xml");
    assert_holds(&xml, r#"title="A &amp; B""#);
    assert_holds(
        &xml,
        r#"description="x &lt; &quot;90°&quot; &#8594; &amp;amp;" measure="°" range="&lt;1"/>"#,
    );
}

#[test]
fn an_option_lists_only_the_namespaces_that_it_uses() {
    assert_holds(&exported(project(&[&doing("wave;")]), "Options/main.xml"), r#""s">&moves;&options;<state"#);
    assert_holds(
        &exported(project(&[&doing("walk(how = calm);")]), "Options/main.xml"),
        r#""s">&symbols;&moves;&options;"#,
    );
}

#[test]
fn operators_without_an_element_of_their_own_are_rewritten() {
    let option = doing("speed = -dist * -2.50; lamp = order != wary && (seen && conflict);");
    let xml = exported(project(&[&option]), "Options/main.xml");
    assert_holds(
        &xml,
        r#"<minus><decimal-value value="0"/><decimal-input-symbol-ref ref="dist"/></minus><decimal-value value="-2.5"/>"#,
    );
    assert_holds(&xml, "<and><not><enumerated-input-symbol-comparison>");
    assert_holds(&xml, r#"</not><boolean-input-symbol-ref ref="seen"/><conflict/></and>"#);
}

#[test]
fn else_if_nests_and_takes_the_comment_on_its_else() {
    let option = "option main { common decision { if (true) goto s; /** Next */ else if (false) goto s; } common action {}
        initial state s synchronized {} }";
    let branch = |doc: &str, value: bool| {
        format!(
            r#"<if><condition description="{doc}"><boolean-value value="{value}"/></condition><transition-to-state ref="s"/></if>"#
        )
    };
    let (first, second) = (branch("", true), branch("Next", false));
    let expected = format!(
        r#"{first}<else>{second}</else></common-decision-tree><common-action/><state name="s" synchronized="0">"#
    );
    assert_holds(&exported(project(&[option]), "Options/main.xml"), &expected);
}

#[test]
fn several_programs_get_a_folder_each() {
    let files = [
        ("a.xabsl", r#"/*** Title: Ants */ include "main.xabsl"; agent ant("", main);"#),
        ("b.xabsl", r#"include "main.xabsl"; agent bee("", main);"#),
        ("main.xabsl", &doing("")),
    ];
    assert_holds(
        &exported(sources(&files), "a/agents.xml"),
        r#"<title>Ants</title><platform/><software-environment/><agent id="ant""#,
    );
    assert_holds(&exported(sources(&files), "b/agents.xml"), r#"<agent id="bee""#);
}
